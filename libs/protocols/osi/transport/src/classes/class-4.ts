import { startTimer, type Out, type Row, type Table } from '../events.ts';
import { acknowledge, giveUpHolding, repeatOpening } from '../procedures/acknowledgement.ts';
import { reassign } from '../procedures/assignment.ts';
import { receiveConfirm, split } from '../procedures/establishment.ts';
import { receiveExpeditedAcknowledgement } from '../procedures/receiving.ts';
import { abandon, abort, close } from '../procedures/release.ts';
import { resequence } from '../procedures/resequencing.ts';
import { receiveAcknowledgement, restartRetransmission, retransmit } from '../procedures/retransmission.ts';
import { send } from '../procedures/sending.ts';
import { mayRetransmit, retransmissionTime } from '../procedures/supervision.ts';
import { transmitControl } from '../procedures/transfer.ts';
import type { Connection } from '../state.ts';
import { REASON } from '../wire/tpdu.ts';
import { acknowledgingConfirm, common, extend, ignore } from './common.ts';

/** Answers a duplicate CR or CC (12.2.2.2 b). */
function answerAgain(connection: Connection, _duplicate: unknown, out: Out): void {
  if (connection.state !== 'open') return transmitControl(connection, out);
  connection.resequencing.confirm = true;
  acknowledge(connection, out);
}

/** Makes the peer aware of a new assignment (Note 69). After a failure it goes on doing so until the peer is heard. */
function announce(connection: Connection, _event: unknown, out: Out): void {
  if (connection.state !== 'open') return transmitControl(connection, out);
  // Successive TPDUs take successive network connections, so this reaches each.
  for (const { open } of connection.networks) if (open) acknowledge(connection, out);
  send(connection, out);
  if (connection.recovery.attempts > 0) startTimer(connection, 'reassign', retransmissionTime(connection, out), out);
}

/** The expiry of T1 for a CR, CC or DR. */
function repeat(giveUp: (connection: Connection, out: Out) => unknown): Row['T1'] {
  return (connection, _timer, out) => {
    if (mayRetransmit(connection, out)) transmitControl(connection, out);
    else giveUp(connection, out);
  };
}

const open: Row = {
  ...common.open,
  CC: answerAgain,
  DT: resequence,
  AK: receiveAcknowledgement,
  EA(connection, acknowledgement, out) {
    if (!receiveExpeditedAcknowledgement(connection, acknowledgement, out)) return;
    restartRetransmission(connection, out);
    send(connection, out);
  },
  T1: retransmit,
  W: (connection, _timer, out) => acknowledge(connection, out),
  AL: giveUpHolding,
  I(connection, _timer, out) {
    const { inactivityTime } = out.config;
    const left = connection.resequencing.lastHeard + inactivityTime - out.now;
    if (left > 0) startTimer(connection, 'I', Math.ceil(left), out);
    else abort(connection, REASON.unspecified, `Nothing came from the peer for ${inactivityTime / 1000} s.`, out);
  },
  reopen: repeatOpening,
  thaw: (connection, _timer, out) => send(connection, out),
};

/** TPDUs that overtook the CC, or outlived an earlier connection. */
const ignoringStrays: Row = { DT: ignore, ED: ignore, AK: ignore, EA: ignore, DC: ignore };

/** Table 23. Its lost first part is rebuilt from 6.7.5 and 12.2.2.2. A reset only loses TPDUs, which T1 repairs. */
export const class4: Table = extend(
  {
    'N-CONNECT.confirm': announce,
    'N-DISCONNECT.indication'(connection, _disconnect, out) {
      if (connection.initiator && reassign(connection, out)?.open) announce(connection, undefined, out);
    },
    reassign(connection, timer, out) {
      split(connection, out);
      if (connection.networks.some((network) => network.open)) announce(connection, timer, out);
    },
  },
  {
    awaitingConfirm: {
      ...ignoringStrays,
      T1: repeat((connection, out) => abandon(connection, 'The peer did not answer the connection request.', out)),
    },
    awaitingResponse: ignoringStrays,
    awaitingAcknowledgement: {
      ...acknowledgingConfirm(open, ['DT', 'ED', 'AK']),
      CR: answerAgain,
      T1: repeat((connection, out) =>
        abort(connection, REASON.unspecified, 'The peer did not complete the call.', out),
      ),
    },
    open,
    closing: {
      CC(connection, confirm, out) {
        if (confirm.protocolClass !== 4) receiveConfirm(connection, confirm, out);
      },
      T1: repeat(close),
    },
  },
);
