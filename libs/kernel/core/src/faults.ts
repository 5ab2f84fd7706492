import type { Random } from './random.ts';

/** What a medium or line does to the units that cross it. Each rate is a probability per unit. */
export interface Faults {
  readonly loss: number;
  readonly duplication: number;
  readonly reordering: number;
  readonly corruption: number;
  /** Milliseconds that every unit takes. */
  readonly delay: number;
  /** Nothing crosses. */
  readonly cut: boolean;
}

export const NO_FAULTS: Faults = { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false };

/** A reordered unit is held back for up to this many milliseconds. */
const LONGEST_DETOUR = 5;

export interface Arrival {
  readonly octets: Uint8Array;
  readonly delay: number;
  readonly corrupted: boolean;
}

/** The copies of one unit that arrive: none if it is lost, two if it is duplicated. Corruption flips one bit. */
export function impair(octets: Uint8Array, faults: Faults, random: Random): Arrival[] {
  const happens = (rate: number): boolean => rate > 0 && random() < rate;
  if (faults.cut || happens(faults.loss)) return [];
  const arrive = (): Arrival => {
    const delay = faults.delay + (happens(faults.reordering) ? 1 + random() * (LONGEST_DETOUR - 1) : 0);
    const corrupted = octets.length > 0 && happens(faults.corruption);
    return { octets: corrupted ? flipOneBit(octets, random) : octets, delay, corrupted };
  };
  return happens(faults.duplication) ? [arrive(), arrive()] : [arrive()];
}

function flipOneBit(octets: Uint8Array, random: Random): Uint8Array {
  const damaged = new Uint8Array(octets);
  const bit = Math.floor(random() * octets.length * 8);
  damaged[bit >> 3] = (damaged[bit >> 3] ?? 0) ^ (1 << (bit & 7));
  return damaged;
}
