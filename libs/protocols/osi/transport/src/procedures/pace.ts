import { dequeue, enqueue, peek } from '@septet/core';
import { startTimer, type Out } from '../events.ts';
import type { Connection } from '../state.ts';

const INITIAL_WINDOW = 64 * 1024;
/** Enough DTs that one lost among them is noticed from the others. */
const SMALLEST_WINDOW = 32 * 1024;
const DECREASE = 0.7;
/** Beyond the threshold, the window grows by this share each round trip. */
const INCREASE = 1 / 16;
/** DTs that must arrive in a row before the network no longer counts as lossy. */
const CLEAN_RUN = 512;
/** Fits an Ethernet frame behind LLC, the longest CLNP addresses and an AK, so that one lost frame costs no others. */
const SIZE_UNDER_LOSS = 1400;
/** How far the normal format may run ahead of a number that may still be about: its modulus, less a whole window. */
const NORMAL_REACH = 128 - 16;

export function startPace({ pace }: Connection, out: Out): void {
  const { window, adaptive } = out.config;
  pace.window = adaptive ? Math.min(INITIAL_WINDOW, window) : window;
  pace.threshold = window;
}

export function isLossy({ pace, sender }: Connection): boolean {
  return sender.lowerEdge < pace.lossyUntil;
}

/** A DT need not have the largest size (6.3.3, Note 15). */
export function sendingSize(connection: Connection): number {
  const { tpduSize } = connection.terms;
  return isLossy(connection) ? Math.min(tpduSize, SIZE_UNDER_LOSS) : tpduSize;
}

/** The lower edge has advanced over DTs of this cost. */
export function speedUp({ pace, sender, terms }: Connection, cost: number, out: Out): void {
  pace.window = Math.min(out.config.window, pace.window + (pace.window < pace.threshold ? cost : cost * INCREASE));
  if (terms.format === 'normal') enqueue(pace.retiring, { edge: sender.lowerEdge, at: out.now });
}

/** A DT was lost. The losses of one window count as one. */
export function slowDown({ pace, sender }: Connection): void {
  pace.lossyUntil = sender.next + CLEAN_RUN;
  if (sender.lowerEdge < pace.reactedTo) return;
  pace.reactedTo = sender.next;
  pace.window = pace.threshold = Math.min(pace.window, Math.max(SMALLEST_WINDOW, pace.window * DECREASE));
}

/**
 * Whether class 4 may send a new DT. A number is not used again while a copy of its last DT, or of an AK for that, may
 * be about (12.2.3.5). Once the DT is acknowledged no more copies are made, so L without R is long enough.
 */
export function paceAllows(connection: Connection, out: Out): boolean {
  const { pace, sender, terms, retransmission } = connection;
  if (sender.retainedCost >= pace.window) return false;
  while (terms.format === 'normal' && sender.next >= pace.retired + NORMAL_REACH) {
    const oldest = peek(pace.retiring);
    if (!oldest) return false;
    const wait = oldest.at + 2 * out.config.nsduLifetime + retransmission.remoteAcknowledgeTime - out.now;
    if (wait > 0) {
      startTimer(connection, 'thaw', Math.ceil(wait), out);
      return false;
    }
    pace.retired = oldest.edge;
    dequeue(pace.retiring);
  }
  return true;
}
