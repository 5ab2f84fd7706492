// Reassignment after failure (6.12) and resynchronization (6.14), in classes 1 and 3.
import { startTimer, stopTimer, type Out } from '../events.ts';
import type { Connection, NetworkConnection } from '../state.ts';
import { encodeTpdu } from '../wire/encode.ts';
import { REASON, REJECT_CAUSE, TpduError, type Tpdu } from '../wire/tpdu.ts';
import { assign, reassign } from './assignment.ts';
import { open } from './establishment.ts';
import { sendReject } from './flow-control.ts';
import { abandon, abort, refuseCall } from './release.ts';
import { transmitExpeditedData } from './sending.ts';
import { superviseControl } from './supervision.ts';
import { transmit, transmitControl } from './transfer.ts';

const GAVE_UP = 'The network failed, and the connection could not be recovered in time.';

/** Returns whether the initiator may still try. The responder waits for it (6.14.4.2). */
function begin(connection: Connection, out: Out): boolean {
  const { recovery, sender, initiator } = connection;
  const first = recovery.phase === 'none';
  sender.suspended = connection.established || !initiator;
  if (first) out.count('recoveries');
  stopTimer(connection, 'TS1', out);
  stopTimer(connection, 'TS2', out);
  if (!initiator) {
    if (first) startTimer(connection, 'TWR', recovery.waitTime, out);
    recovery.phase = 'waiting';
    return false;
  }
  if (recovery.expired || out.config.reassignmentTime === 0) {
    abandon(connection, GAVE_UP, out);
    return false;
  }
  if (first) startTimer(connection, 'TTR', out.config.reassignmentTime, out);
  return true;
}

export function recoverFromReset(connection: Connection, _reset: unknown, out: Out): void {
  if (begin(connection, out)) resynchronize(connection, out);
}

export function recoverFromDisconnect(connection: Connection, _disconnect: unknown, out: Out): void {
  if (!begin(connection, out)) return;
  connection.recovery.phase = 'reassigning';
  resynchronizeOn(connection, reassign(connection, out), out);
}

export function retryAssignment(connection: Connection, _timer: unknown, out: Out): void {
  resynchronizeOn(connection, assign(connection, out), out);
}

export function completeAssignment(connection: Connection, _confirm: unknown, out: Out): void {
  if (connection.recovery.phase === 'reassigning') resynchronizeOn(connection, connection.networks[0], out);
}

function resynchronizeOn(connection: Connection, network: NetworkConnection | undefined, out: Out): void {
  if (!network?.open) return;
  resynchronize(connection, out);
  if (connection.terms.receiptConfirmation && !network.receiptConfirmation) {
    abort(connection, REASON.unspecified, 'The new network connection has no receipt confirmation.', out);
  }
}

/** Active resynchronization (6.14.4.1). */
function resynchronize(connection: Connection, out: Out): void {
  connection.recovery.phase = 'resynchronizing';
  if (connection.state === 'open') resynchronizeData(connection, out);
  else repeatControl(connection, out);
}

function repeatControl(connection: Connection, out: Out): void {
  if (!connection.retained) return;
  transmitControl(connection, out);
  superviseControl(connection, out);
}

/** Data resynchronization (6.14.4.3). DTs follow once the peer's RJ has come. */
function resynchronizeData(connection: Connection, out: Out): void {
  transmitExpeditedData(connection, out);
  sendReject(connection, out);
}

/** With a network connection in hand, the initiator still waits for the answer, but not for ever (6.12.3). */
export function stopTrying(connection: Connection, _timer: unknown, out: Out): void {
  if (connection.recovery.phase === 'reassigning') return void abandon(connection, GAVE_UP, out);
  connection.recovery.expired = true;
  startTimer(connection, 'TWR', connection.recovery.waitTime, out);
}

export function stopWaiting(connection: Connection, _timer: unknown, out: Out): 'closed' {
  return abandon(connection, GAVE_UP, out);
}

/** The first TPDU after a failure ends the recovery. The state table takes that TPDU next. */
export function endRecovery(connection: Connection, tpdu: Tpdu, out: Out): void {
  const { recovery } = connection;
  const passive = recovery.phase === 'waiting';
  Object.assign(recovery, { phase: 'none', expired: false, attempts: 0 });
  stopTimer(connection, 'TTR', out);
  stopTimer(connection, 'TWR', out);
  if (passive) resynchronizePassively(connection, tpdu, out);
}

/** 6.14.4.2. */
function resynchronizePassively(connection: Connection, { name, ...tpdu }: Tpdu, out: Out): void {
  const { state, retained, established } = connection;
  if (name === 'DR') {
    // Our own DR may have been lost, so this is no collision.
    const source = 'source' in tpdu ? tpdu.source : 0;
    const confirm = { name: 'DC', destination: source, source: connection.reference, checksum: false } as const;
    if (state === 'closing') transmit(connection, encodeTpdu(confirm), out);
  } else if (name === 'CR' && !established) {
    connection.sender.suspended = false;
    if (retained?.tpdu.name !== 'DR') return repeatControl(connection, out);
    refuseCall(connection, retained.tpdu, out);
  } else if ((name === 'RJ' || name === 'ED') && state !== 'awaitingResponse') {
    connection.established = true;
    if (state === 'closing') return repeatControl(connection, out);
    resynchronizeData(connection, out);
    if (state === 'awaitingAcknowledgement') open(connection, out);
  } else {
    throw new TpduError(`a ${name} cannot begin resynchronization`, 1, REJECT_CAUSE.tpduType);
  }
}
