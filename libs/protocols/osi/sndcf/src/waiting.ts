import { dequeue, enqueue } from '@septet/core';
import type { Neighbour, Out, Waiting } from './types.ts';

/** What a datagram counts for at least, so that a queue of tiny ones is bounded too. */
const LEAST_WEIGHT = 64;

const weightOf = (lsdu: Uint8Array): number => Math.max(lsdu.length, LEAST_WEIGHT);

export function takeNext(neighbour: Neighbour): Waiting | undefined {
  const next = dequeue(neighbour.waiting);
  if (next) neighbour.octets -= weightOf(next.lsdu);
  return next;
}

export function addWaiting(neighbour: Neighbour, lsdu: Uint8Array, out: Out): void {
  if (neighbour.octets + weightOf(lsdu) > out.config.queue) return out.drop('queue full');
  neighbour.octets += weightOf(lsdu);
  enqueue(neighbour.waiting, { lsdu, cause: out.cause });
}

export function dropAll(neighbour: Neighbour, reason: string, out: Out): void {
  while (takeNext(neighbour)) out.drop(reason);
}
