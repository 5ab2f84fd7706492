// How an envelope leaves for the other end.
import type { Envelope } from '@septet/primitives/bus';
import { envelopes } from '../envelope.ts';
import { LONGEST_POLL } from '../limits.ts';
import type { HopOutputs } from './events.ts';
import { headerOf, refreshed } from './sequencing.ts';
import type { HopEnd } from './state.ts';

/** When even the slowest polls go unanswered, the other end may have left the replica whose address this end has. */
export function transmit(end: HopEnd, message: Uint8Array, out: HopOutputs): void {
  end.announcedCredit = end.ledger.granted;
  out.publish(message, end.pollInterval === LONGEST_POLL && end.deadline < Infinity);
}

/** Sends an envelope without content at once. It has no number, and is never sent again. */
export function say(end: HopEnd, signal: Partial<Envelope> | undefined, out: HopOutputs): void {
  transmit(end, envelopes.encode(Object.assign(headerOf(end.ledger, out.sender), signal)), out);
}

/** Has the end of this turn tell the other end something, in the same envelope as all else that is due. */
export function sayLater(end: HopEnd, due: 'acknowledgementDue' | 'gapDue' | 'pollDue', out: HopOutputs): void {
  end[due] = true;
  out.flushLater();
}

export function sayWhatIsDue(end: HopEnd, out: HopOutputs): void {
  if (end.gapDue || end.pollDue) say(end, { gap: end.gapDue, poll: end.pollDue ? end.ledger.sent : undefined }, out);
  else say(end, undefined, out);
  end.acknowledgementDue = end.gapDue = end.pollDue = false;
}

export function resend(end: HopEnd, out: HopOutputs): void {
  for (const message of end.ledger.unacknowledged) transmit(end, refreshed(message, end.ledger, out.sender), out);
}
