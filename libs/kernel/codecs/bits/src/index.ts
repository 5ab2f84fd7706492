/** Bits as they are worked on: one to an element, in the order of transmission. */
export type Bits = Uint8Array;

/** Eight to an octet, the first in the most significant place. */
export function packBits(bits: ArrayLike<number>): Uint8Array {
  const octets = new Uint8Array(Math.ceil(bits.length / 8));
  for (let at = 0; at < bits.length; at++) if (bits[at]) octets[at >> 3] = (octets[at >> 3] ?? 0) | (0x80 >> (at & 7));
  return octets;
}

/** A count beyond the octets is cut to what they hold. */
export function unpackBits(octets: Uint8Array, count = octets.length * 8): Bits {
  const bits = new Uint8Array(Math.min(count, octets.length * 8));
  for (let at = 0; at < bits.length; at++) bits[at] = ((octets[at >> 3] ?? 0) >> (7 - (at & 7))) & 1;
  return bits;
}

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
