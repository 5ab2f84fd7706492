import { crc32 } from 'node:zlib';
import { allocate } from '@septet/core';

/** Two addresses and the length. */
export const HEADER_LENGTH = 14;
export const FCS_LENGTH = 4;
/** The sizes of a media access data unit, check sequence included (ECMA-82 clause 6). */
export const SHORTEST_FRAME = 64;
export const LONGEST_FRAME = 1518;
export const LLC_HEADER_LENGTH = 3;
export const LONGEST_LSDU = LONGEST_FRAME - HEADER_LENGTH - LLC_HEADER_LENGTH - FCS_LENGTH;
/** The LSAP of the ISO network layer. */
export const NETWORK_LSAP = 0xfe;
/** The pcap link type. */
export const ETHERNET = 1;

/** The CRC of any frame followed by its own check sequence. */
const GOOD_RESIDUE = 0x2144df1c;

/** Room for a header and data of this length, with zero padding and space for the check sequence. */
export function blankFrame(length: number): Uint8Array {
  return allocate(Math.max(SHORTEST_FRAME, length + FCS_LENGTH));
}

/** Fills in the last four octets (ECMA-82 5.3.5). Sending x³¹ first puts the CRC's low octet first. */
export function seal(frame: Uint8Array): Uint8Array {
  const end = frame.length - FCS_LENGTH;
  const check = crc32(frame.subarray(0, end));
  frame[end] = check;
  frame[end + 1] = check >>> 8;
  frame[end + 2] = check >>> 16;
  frame[end + 3] = check >>> 24;
  return frame;
}

export function isIntact(frame: Uint8Array): boolean {
  return crc32(frame) === GOOD_RESIDUE;
}
