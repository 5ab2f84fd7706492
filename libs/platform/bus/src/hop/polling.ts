// What an end does when it has heard nothing. It asks, and sends no content again, so a slow receiver gets no duplicates.
import { envelopes } from '../envelope.ts';
import { ANSWER_LIMIT, OPEN_LIMIT } from '../limits.ts';
import { fail } from './ending.ts';
import type { HopOutputs } from './events.ts';
import { offer } from './sending.ts';
import { headerOf } from './sequencing.ts';
import { isCongested, type HopEnd } from './state.ts';
import { sayLater } from './transmission.ts';
import { backOff, insist } from './watchdog.ts';

/** For an end that was given up, in case it wakes. */
const UNHEARD = 'This process was given up for its silence: it was paused, overloaded or cut off for too long.';

export function offerAgain(end: HopEnd, out: HopOutputs): void {
  if (out.now >= end.deadline) return fail(end, `${out.neighbour} does not answer.`, out);
  offer(end, out);
  if (end.state !== 'closed') backOff(end, OPEN_LIMIT, out);
}

/** Asks the other end for an answer, unless nothing is needed from it. */
export function poll(end: HopEnd, out: HopOutputs): void {
  const { ledger, suspected, deadline } = end;
  if (out.now >= deadline) {
    const why = suspected ? `has not answered for ${ANSWER_LIMIT / 1000} s` : 'has gone';
    return fail(end, `${out.neighbour} ${why}.`, out, UNHEARD);
  }
  if (suspected) out.probe(suspected, envelopes.encode({ ...headerOf(ledger, out.sender), poll: ledger.sent }));
  else if (deadline < Infinity || ledger.unacknowledged.length > 0 || isCongested(end)) sayLater(end, 'pollDue', out);
  else return;
  backOff(end, ANSWER_LIMIT, out);
}

/** Polls now, and gives up unless there is an answer within `patience`. */
export function demandAnswer(end: HopEnd, patience: number, out: HopOutputs): void {
  insist(end, patience, out);
  poll(end, out);
}
