import { OctetWriter } from '@septet/core';
import type { Call } from './call.ts';
import { BATCH_WORDS, IDLE, PREAMBLE_BITS, SYNC } from './wire/codeword.ts';

/** Packs calls into batches (1.2, 1.3.3). */
export interface Scheduler<C extends Call = Call> {
  /** In order of arrival. */
  waiting: C[];
  current: { readonly call: C; sent: number } | undefined;
  /** The last codeword was a message's, so the next must end that message and may not begin another (1.2). */
  afterMessage: boolean;
}

export interface Batch<C> {
  /** The synchronization codeword, and eight frames of two. */
  readonly codewords: readonly number[];
  /** The calls that have a codeword in it, and those of them that end in it. */
  readonly carried: readonly C[];
  readonly completed: readonly C[];
}

export const PREAMBLE = new Uint8Array(PREAMBLE_BITS / 8).fill(0b10101010);

export function createScheduler<C extends Call>(waiting: C[] = []): Scheduler<C> {
  return { waiting, current: undefined, afterMessage: false };
}

export function hasWork({ waiting, current, afterMessage }: Scheduler): boolean {
  return waiting.length > 0 || current !== undefined || afterMessage;
}

export function nextBatch<C extends Call>(scheduler: Scheduler<C>): Batch<C> {
  const codewords = [SYNC];
  const carried = new Set<C>();
  const completed: C[] = [];
  for (let slot = 0; slot < BATCH_WORDS; slot++) {
    const current = (scheduler.current ??= begin(scheduler, slot >> 1));
    codewords.push(current?.call.codewords[current.sent++] ?? IDLE);
    scheduler.afterMessage = (current?.sent ?? 0) > 1;
    if (current) carried.add(current.call);
    if (current && current.sent === current.call.codewords.length) {
      completed.push(current.call);
      scheduler.current = undefined;
    }
  }
  return { codewords, carried: [...carried], completed };
}

function begin<C extends Call>({ waiting, afterMessage }: Scheduler<C>, frame: number): Scheduler<C>['current'] {
  const position = waiting.findIndex((call) => call.frame === frame);
  const call = waiting[position];
  if (!call || (afterMessage && call.codewords.length > 1)) return undefined;
  waiting.splice(position, 1);
  return { call, sent: 0 };
}

export function octetsOf(codewords: readonly number[]): Uint8Array {
  return codewords.reduce((writer, word) => writer.uint32(word), new OctetWriter(4 * codewords.length)).finish();
}

/** The bits of one whole transmission, eight to an octet. */
export function transmissionOf(calls: readonly Call[]): Uint8Array {
  const writer = new OctetWriter().octets(PREAMBLE);
  for (const scheduler = createScheduler([...calls]); hasWork(scheduler);)
    writer.octets(octetsOf(nextBatch(scheduler).codewords));
  return writer.finish();
}
