/** Goes on from a `remainder` over the octets from `start` up to `end`. */
export type Crc16 = (remainder: number, octets: Uint8Array, start: number, end: number) => number;

/** A 16-bit CRC that takes each octet low bit first. `polynomial` is reflected likewise. */
export function crc16Of(polynomial: number): Crc16 {
  // Row n has the remainder of each octet when n octets of zeros follow it, so that eight can be taken in one step.
  const table = new Uint16Array(8 * 256);
  for (let octet = 0; octet < 256; octet++) {
    for (let row = 0, remainder = octet; row < 8; row++) {
      for (let bit = 0; bit < 8; bit++) remainder = remainder & 1 ? (remainder >>> 1) ^ polynomial : remainder >>> 1;
      table[256 * row + octet] = remainder;
    }
  }
  return (remainder, octets, start, end) => {
    let at = start;
    for (; at + 8 <= end; at += 8) {
      remainder =
        (table[0x700 + ((remainder & 0xff) ^ (octets[at] as number))] as number) ^
        (table[0x600 + ((remainder >>> 8) ^ (octets[at + 1] as number))] as number) ^
        (table[0x500 + (octets[at + 2] as number)] as number) ^
        (table[0x400 + (octets[at + 3] as number)] as number) ^
        (table[0x300 + (octets[at + 4] as number)] as number) ^
        (table[0x200 + (octets[at + 5] as number)] as number) ^
        (table[0x100 + (octets[at + 6] as number)] as number) ^
        (table[octets[at + 7] as number] as number);
    }
    for (; at < end; at++)
      remainder = (remainder >>> 8) ^ (table[(remainder ^ (octets[at] as number)) & 0xff] as number);
    return remainder;
  };
}
