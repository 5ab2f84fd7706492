/** ECMA-82 clause 6. Times are in bit times, which are 0.1 µs at 10 Mbit/s. */
export const SLOT_TIME = 512;
export const INTER_FRAME_GAP = 96;
export const ATTEMPT_LIMIT = 16;
export const BACKOFF_LIMIT = 10;
export const JAM_SIZE = 32;
export const PREAMBLE_LENGTH = 7;
export const LONGEST_CABLE = 2500;

/** Carrier lasts this long after the last bit: more than 2 bit times, and less than 5 (5.2.3). */
export const END_OF_FRAME_DELIMITER = 3;

/** Signals cross coaxial cable at 0.77 of the speed of light. */
export const METRES_PER_BIT_TIME = 23.1;

/** After collision number `collisions`, a whole number of slots r with 0 ≤ r < 2^k (4.3.2.3). */
export function backoffSlots(collisions: number, uniform: number): number {
  return Math.floor(uniform * 2 ** Math.min(collisions, BACKOFF_LIMIT));
}
