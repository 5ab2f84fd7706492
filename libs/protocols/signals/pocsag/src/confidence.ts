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
  const amplitude = amplitudeOf(levels);
  const variance = support.reduce((sum, level) => sum + (Math.abs(level) - amplitude) ** 2, 0) / WORD_BITS;
  const weakest = support
    .sort()
    .subarray(0, DISTANCE)
    .reduce((sum, level) => sum + level);
  return 2 * amplitude * weakest > (NEEDED_ODDS[countOnes(errors)] ?? Infinity) * variance;
}

export function amplitudeOf(levels: Float32Array): number {
  return levels.reduce((sum, level) => sum + Math.abs(level), 0) / WORD_BITS;
}

/**
 * How many of the corrected bits came at full strength, as all do from a slicer. Their levels are then no evidence for
 * the correction, and only the state of the channel can say how often such a one is wrong.
 */
export function blindBits(errors: number, levels: Float32Array, newest: number): number {
  if (errors === 0) return 0;
  const strong = 0.75 * amplitudeOf(levels);
  const isBlind = (age: number): boolean =>
    (errors & (1 << age)) !== 0 && Math.abs(levels[(newest - age) & (WORD_BITS - 1)] ?? 0) > strong;
  return levels.reduce((count, _, age) => count + Number(isBlind(age)), 0);
}

/** The noise is a score of the errors in about this many of the latest words. */
const MEMORY = 64;
/** By a word's errors: 0, 1, 2, more. Two count for nothing, since four errors can pass for two. */
const EVIDENCE = [0, 1, 0, 4];
/** By the bits that were corrected blindly: the noise from which about one such correction in 1,000 is wrong. */
const TOO_NOISY = [Infinity, 64, 3.5];

export function noiseAfter(noise: number, errors: number): number {
  return noise * (1 - 1 / MEMORY) + (EVIDENCE[Math.min(errors, 3)] ?? 0);
}

/**
 * With independent errors at the rate p, a correction of two bits is wrong about 30 p² of the time, and one of a single
 * bit about 186 p⁴: each codeword has 992 others at a distance of six.
 */
export function isTooNoisy(noise: number, blind: number): boolean {
  return noise >= (TOO_NOISY[blind] ?? 0);
}
