/** The arithmetic checksum of ECMA-72 (6.17, Appendix B) and RFC 994 (Annex C). */

const BLOCK = 64;
const ALTERNATE_OCTETS = 0x00ff00ff;

/** Both running sums modulo 255, as `C0 + 256 * C1`. */
function sums(octets: Uint8Array, start: number, end: number): number {
  let c0 = 0;
  let c1 = 0;
  let at = start;
  if (end - start >= 4 * BLOCK) {
    const words = new DataView(octets.buffer, octets.byteOffset, end);
    for (; at + BLOCK <= end; at += BLOCK) {
      // Each variable sums two of a word's four octets at once, in halves that one block cannot overflow.
      let even = 0;
      let odd = 0;
      let evenTotal = 0;
      let oddTotal = 0;
      for (let offset = 0; offset < BLOCK; offset += 4) {
        const word = words.getInt32(at + offset, true);
        even = (even + (word & ALTERNATE_OCTETS)) | 0;
        odd = (odd + ((word >>> 8) & ALTERNATE_OCTETS)) | 0;
        evenTotal = (evenTotal + even) | 0;
        oddTotal = (oddTotal + odd) | 0;
      }
      const total = (evenTotal & 0xffff) + (evenTotal >>> 16) + (oddTotal & 0xffff) + (oddTotal >>> 16);
      c1 = (c1 + BLOCK * c0 + 4 * total - (odd & 0xffff) - 2 * (even >>> 16) - 3 * (odd >>> 16)) % 255;
      c0 = (c0 + (even & 0xffff) + (even >>> 16) + (odd & 0xffff) + (odd >>> 16)) % 255;
    }
  }
  for (; at < end; at++) {
    c0 += octets[at] ?? 0;
    c1 += c0;
  }
  return (c0 % 255) + 256 * (c1 % 255);
}

export function checksumHolds(octets: Uint8Array, start = 0, end = octets.length): boolean {
  return sums(octets, start, end) === 0;
}

/**
 * Sets the two octets at `position` so that the checksum of `start` to `end` holds. Neither is ever 0, which RFC 994
 * keeps for "no checksum"; 255 is the same value in this arithmetic.
 */
export function setChecksum(octets: Uint8Array, position: number, start = 0, end = octets.length): void {
  octets[position] = octets[position + 1] = 0;
  const both = sums(octets, start, end);
  const [c0, c1] = [both & 0xff, both >> 8];
  const following = (end - position - 1) % 255;
  const x = (following * c0 + 255 - c1) % 255;
  octets[position] = x || 255;
  // ECMA-72 B3.4 misprints the sign of n in Y, and its formula then fails the check of 6.17.
  octets[position + 1] = (510 - c0 - x) % 255 || 255;
}
