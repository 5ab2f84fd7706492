import { peek } from '@septet/core';
import { startTimer, type Out } from '../events.ts';
import type { Connection } from '../state.ts';
import { REASON, type FlowControlConfirmation, type WindowTpdu } from '../wire/tpdu.ts';
import { endDoubt, oweAcknowledgement } from './acknowledgement.ts';
import { takeCredit } from './credit.ts';
import { modulus, unwrap } from './numbering.ts';
import { slowDown, speedUp } from './pace.ts';
import { abort, continueRelease } from './release.ts';
import { advanceLowerEdge, awaitAcknowledgement, retransmitData, send, transmitExpeditedData } from './sending.ts';
import { mayRetransmit, measureRoundTrip, startRetransmission, stopRetransmission } from './supervision.ts';
import { canSendData } from './transfer.ts';

const LONGEST_RUN = 64;

/** An ED, or a DT within the window, awaits acknowledgement. */
function isOutstanding({ sender, expedited }: Connection): boolean {
  return expedited.outstanding || sender.lowerEdge < Math.min(sender.next, sender.upperEdge);
}

/** Something has been acknowledged (12.2.1.2, Note 94 b). */
export function restartRetransmission(connection: Connection, out: Out): void {
  if (isOutstanding(connection)) startRetransmission(connection, out);
  else stopRetransmission(connection, out);
}

/** A class 4 AK (12.2.3.6, 12.2.3.7). */
export function receiveAcknowledgement(connection: Connection, tpdu: WindowTpdu<'AK'>, out: Out): void {
  const { sender, terms } = connection;
  const { credit, subsequence = 0, confirmation } = tpdu;
  const edge = unwrap(tpdu.number, sender.lowerEdge, terms);
  const order = edge - sender.lowerEdge || subsequence - sender.subsequence || edge + credit - sender.upperEdge;
  if (order < 0 || edge > sender.next) return out.drop('AK out of sequence');
  if (confirmation) receiveConfirmation(connection, confirmation, out);

  const progress = edge > sender.lowerEdge;
  const reopened = sender.upperEdge === sender.lowerEdge || sender.upperEdge < sender.highestEdge;
  const duplicate = order === 0 && !confirmation;
  if (duplicate || (!progress && reopened && edge + credit > sender.upperEdge)) {
    connection.resequencing.confirm = true;
    oweAcknowledgement(connection, out);
  }
  sender.subsequence = subsequence;
  if (progress) advance(connection, edge, credit, out);
  else takeCredit(connection, credit);

  if (!isOutstanding(connection)) stopRetransmission(connection, out);
  else awaitAcknowledgement(connection, out);
  if (duplicate) suspectLoss(connection, out);
  continueRelease(connection, progress, out);
  send(connection, out);
}

/** Flow control confirmation (12.2.3.9) of the AK that was sent last. */
function receiveConfirmation(connection: Connection, confirmation: FlowControlConfirmation, out: Out): void {
  const { resequencing, terms } = connection;
  const size = modulus(terms);
  const matches =
    confirmation.lowerEdge % size === resequencing.lastEdge % size &&
    confirmation.subsequence === resequencing.subsequence;
  const open = confirmation.credit > 0 && resequencing.lastCredit > 0;
  if (matches && open && resequencing.doubtUntil !== undefined) endDoubt(connection, out);
}

function advance(connection: Connection, edge: number, credit: number, out: Out): void {
  const { sender, retransmission } = connection;
  const { retainedCost } = sender;
  const latest = advanceLowerEdge(connection, edge);
  takeCredit(connection, credit);
  // An AK for a DT that was sent twice may answer either copy, so it measures nothing.
  if (latest && !latest.repeated) measureRoundTrip(connection, out.now - latest.sentAt);
  speedUp(connection, retainedCost - sender.retainedCost, out);
  restartRetransmission(connection, out);
  // If only what was retransmitted has arrived, a whole run was lost, and twice as much of it is sent next.
  const inRun = edge === retransmission.repairedTo && edge < retransmission.sentTo;
  if (inRun) suspectLoss(connection, out);
  if (edge >= retransmission.repairedTo) retransmission.run = inRun ? Math.min(2 * retransmission.run, LONGEST_RUN) : 1;
}

/** Cuts T1 short, to when the oldest DT should have been acknowledged even if it was overtaken on the way. */
function suspectLoss(connection: Connection, out: Out): void {
  const { retransmission, sender } = connection;
  const oldest = sender.lowerEdge < sender.upperEdge ? peek(sender.retained) : undefined;
  if (!oldest || retransmission.suspected || !out.config.adaptive) return;
  const age = out.now - oldest.sentAt;
  if (retransmission.roundTrip === undefined && !oldest.repeated) measureRoundTrip(connection, age);
  const roundTrip = retransmission.roundTrip ?? out.config.t1;
  retransmission.suspected = true;
  retransmission.backoff = 0;
  startTimer(connection, 'T1', Math.max(0, roundTrip - age) + Math.max(1, roundTrip / 4), out);
}

/** T1 has expired in the data transfer phase. A single time-out costs one DT, and is not yet taken for loss. */
export function retransmit(connection: Connection, _timer: unknown, out: Out): void {
  const { sender, retransmission, expedited } = connection;
  const lost = retransmission.suspected || retransmission.transmissions > 2;
  const waited = Math.round((out.now - retransmission.since) / 1000);
  if (!mayRetransmit(connection, out)) {
    return abort(connection, REASON.unspecified, `The peer acknowledged nothing for ${waited} s.`, out);
  }
  if (!canSendData(connection, out)) return;
  if (lost && out.config.adaptive) slowDown(connection);
  if (expedited.outstanding) transmitExpeditedData(connection, out);
  const end = Math.min(sender.lowerEdge + retransmission.run, sender.next, sender.upperEdge);
  for (let number = sender.lowerEdge; number < end; number++) {
    const data = peek(sender.retained, number - sender.lowerEdge);
    if (data) retransmitData(connection, data, number + 1, out);
  }
  retransmission.repairedTo = end;
  retransmission.sentTo = sender.next;
}
