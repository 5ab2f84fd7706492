import { seededRandom } from '@septet/core';

/** A repeatable source of randomness that is plain data. */
export interface Dice {
  seed: number;
}

const GOLDEN_RATIO = 0x9e3779b9;

/** Uniform in [0, 1). */
export function roll(dice: Dice): number {
  const value = seededRandom(dice.seed)();
  dice.seed = (dice.seed + GOLDEN_RATIO) >>> 0;
  return value;
}
