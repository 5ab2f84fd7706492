import { countOnes } from '@septet/codecs/bits';
import { WORD_BITS } from './wire/codeword.ts';

/** Any two codewords differ in this many bits or more. */
const DISTANCE = 6;
/** By the number of bits corrected: the natural logarithm of the odds that are needed against any other codeword. */
const NEEDED_ODDS = [-Infinity, 7, 10];

/**
 * Whether a correction can be believed. A quarter of all words are within two bits of a codeword, so noise that is
 * corrected blindly gives pages that were never sent. `levels` are those of the word's bits, the last at `newest`.
 *
 * The likeliest rival differs at best in the six bits that speak least for this codeword. Under Gaussian noise, the
 * sum of their levels times twice the amplitude over the variance is the logarithm of the odds against it.
 */
export function isTrustworthy(errors: number, levels: Float32Array, newest: number): boolean {
  if (errors === 0) return true;
  const support = levels.map((_, age) => {
    const level = Math.abs(levels[(newest - age) & (WORD_BITS - 1)] ?? 0);
    return errors & (1 << age) ? -level : level;
  });
  const amplitude = support.reduce((sum, level) => sum + Math.abs(level), 0) / WORD_BITS;
  const variance = support.reduce((sum, level) => sum + (Math.abs(level) - amplitude) ** 2, 0) / WORD_BITS;
  const weakest = support
    .sort()
    .subarray(0, DISTANCE)
    .reduce((sum, level) => sum + level);
  return 2 * amplitude * weakest > (NEEDED_ODDS[countOnes(errors)] ?? Infinity) * variance;
}
