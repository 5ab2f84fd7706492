import { startTimer, stopTimer, type Out } from '../events.ts';
import type { Connection } from '../state.ts';
import { isLossy } from './pace.ts';

const BACKOFF = 1.5;
const LONGEST_BACKOFF = 5000;
/** Until a DT is known to have been lost, a late AK more likely means a busy process. */
const PATIENCE = 200;
/** Timers and measurements are no finer than this. */
const GRANULARITY = 2;

/** T1, from the measured round trip as RFC 1008 (8.3.1.1) suggests. */
export function retransmissionTime(connection: Connection, out: Out): number {
  const { t1, adaptive } = out.config;
  if (!adaptive) return t1;
  const { roundTrip, variation, remoteAcknowledgeTime, backoff } = connection.retransmission;
  const measured = roundTrip === undefined ? t1 : roundTrip + 4 * variation + remoteAcknowledgeTime + GRANULARITY;
  const base = isLossy(connection) ? measured : Math.max(measured, Math.min(t1, PATIENCE));
  return Math.max(base, Math.min(base * BACKOFF ** backoff, LONGEST_BACKOFF));
}

export function measureRoundTrip({ retransmission }: Connection, sample: number): void {
  const { roundTrip, variation } = retransmission;
  retransmission.variation = roundTrip === undefined ? sample / 2 : (3 * variation + Math.abs(sample - roundTrip)) / 4;
  retransmission.roundTrip = roundTrip === undefined ? sample : (7 * roundTrip + sample) / 8;
  retransmission.backoff = 0;
}

/** Starts T1 afresh, for a TPDU that has been transmitted once (12.2.1.2 j). */
export function startRetransmission(connection: Connection, out: Out): void {
  const { retransmission } = connection;
  retransmission.transmissions = 1;
  retransmission.since = out.now;
  retransmission.suspected = false;
  startTimer(connection, 'T1', retransmissionTime(connection, out), out);
}

export function stopRetransmission(connection: Connection, out: Out): void {
  connection.retransmission.transmissions = 0;
  connection.retransmission.suspected = false;
  stopTimer(connection, 'T1', out);
}

/** T1 has expired. Counts another transmission and restarts it, unless it is time to give up. */
export function mayRetransmit(connection: Connection, out: Out): boolean {
  const { retransmission } = connection;
  const { transmissions, persistence } = out.config;
  if (retransmission.transmissions >= transmissions && out.now - retransmission.since >= persistence) return false;
  retransmission.transmissions++;
  if (!retransmission.suspected) retransmission.backoff++;
  retransmission.suspected = false;
  startTimer(connection, 'T1', retransmissionTime(connection, out), out);
  return true;
}

/** Bounds the wait for the answer to the retained CR, CC or DR: by T1 in class 4, and otherwise by TS1 or TS2. */
export function superviseControl(connection: Connection, out: Out): void {
  if (connection.terms.protocolClass === 4) startRetransmission(connection, out);
  else if (connection.state === 'closing') startTimer(connection, 'TS2', out.config.ts2, out);
  else startTimer(connection, 'TS1', out.config.ts1, out);
}
