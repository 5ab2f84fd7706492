import { countOnes } from '@septet/codecs/bits';

/** Table I. */
export const SYNC = 0x7cd215d8;
/** Table II. Some copies of the Recommendation print 7AC9C197, which is not a codeword. */
export const IDLE = 0x7a89c197;

export const WORD_BITS = 32;
export const BATCH_WORDS = 16;
export const PREAMBLE_BITS = 576;
export const HIGHEST_ADDRESS = 2 ** 21 - 1;

/** x^10 + x^9 + x^8 + x^6 + x^5 + x^3 + 1 (1.4). */
const GENERATOR = 0x769;

function remainderOf(block: number): number {
  let remainder = block;
  for (let bit = 30; bit >= 10; bit--) if (remainder & (1 << bit)) remainder ^= GENERATOR << (bit - 10);
  return remainder;
}

/** Adds ten check bits and even parity to 21 information bits. */
export function encodeCodeword(information: number): number {
  const block = (information << 10) | remainderOf(information << 10);
  return ((block << 1) | (countOnes(block) & 1)) >>> 0;
}

const syndromeOf = (word: number): number => (remainderOf(word >>> 1) << 1) | (countOnes(word) & 1);

/** The error pattern of each syndrome that one or two errors give. */
const ERRORS = new Map([[0, 0]]);
for (let first = 0; first < WORD_BITS; first++) {
  for (let second = first; second < WORD_BITS; second++) {
    const pattern = (1 << first) | (1 << second);
    ERRORS.set(syndromeOf(pattern), pattern);
  }
}

/** The codeword within two bits of a word, if there is one. Codewords differ in six bits, so three errors find none. */
export function correct(word: number): number | undefined {
  const errors = ERRORS.get(syndromeOf(word));
  return errors === undefined ? undefined : (word ^ errors) >>> 0;
}

/** 1.3.2. The identity's three low bits are not sent: they are the number of the frame. */
export const addressCodeword = (address: number, fn: number): number => encodeCodeword(((address >> 3) << 2) | fn);
export const messageCodeword = (bits: number): number => encodeCodeword((1 << 20) | bits);

export const isMessage = (word: number): boolean => word >>> 31 === 1;
export const messageBitsOf = (word: number): number => (word >>> 11) & 0xfffff;
export const addressOf = (word: number, frame: number): number => (((word >>> 13) & 0x3ffff) << 3) | frame;
export const functionOf = (word: number): number => (word >>> 11) & 3;
