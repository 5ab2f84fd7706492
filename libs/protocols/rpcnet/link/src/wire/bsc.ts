import { allocate } from '@septet/core';

const DLE = 0x10;
const STX = 0x02;
const ETX = 0x03;
/** DLE STX before the contents; DLE ETX and the CRC after them. */
export const OPENING_LENGTH = 2;
export const CLOSING_LENGTH = 4;

const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, octet) => {
  let crc = octet;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  return crc;
});

function crcStep(crc: number, octet: number): number {
  return (crc >> 8) ^ (CRC_TABLE[(crc ^ octet) & 0xff] as number);
}

/** The CRC-16 of BSC. */
export function crc16(octets: Uint8Array): number {
  return octets.reduce(crcStep, 0);
}

/** The transparent text that holds the parts, with every DLE doubled. The CRC covers the contents and ETX. */
export function frame(...parts: Uint8Array[]): Uint8Array {
  let longest = OPENING_LENGTH + CLOSING_LENGTH;
  for (const part of parts) longest += 2 * part.length;
  const block = allocate(longest);
  let end = 0;
  let crc = 0;
  block[end++] = DLE;
  block[end++] = STX;
  for (const part of parts) {
    for (let at = 0; at < part.length; at++) {
      const octet = part[at] as number;
      crc = crcStep(crc, octet);
      block[end++] = octet;
      if (octet === DLE) block[end++] = DLE;
    }
  }
  crc = crcStep(crc, ETX);
  block[end++] = DLE;
  block[end++] = ETX;
  block[end++] = crc;
  block[end++] = crc >> 8;
  return block.subarray(0, end);
}

export interface Unframed {
  /** As far as they can be read: they stop at a DLE that is not doubled. */
  readonly contents: Uint8Array;
  /** The framing and the CRC are right. */
  readonly intact: boolean;
}

export function unframe(block: Uint8Array): Unframed {
  const closing = block.length - CLOSING_LENGTH;
  const contents = allocate(Math.max(closing - OPENING_LENGTH, 0));
  let length = 0;
  let crc = 0;
  let at = OPENING_LENGTH;
  for (; at < closing; at++) {
    const octet = block[at] as number;
    if (octet === DLE && (at + 1 === closing || block[at + 1] !== DLE)) break;
    if (octet === DLE) at++;
    crc = crcStep(crc, octet);
    contents[length++] = octet;
  }
  crc = crcStep(crc, ETX);
  const framed = at === closing && block[0] === DLE && block[1] === STX && block[at] === DLE && block[at + 1] === ETX;
  const intact = framed && block[at + 2] === (crc & 0xff) && block[at + 3] === crc >> 8;
  return { contents: contents.subarray(0, length), intact };
}

/** How many octets these take on the line. */
export function stuffedLength(octets: Iterable<number>): number {
  let length = 0;
  for (const octet of octets) length += octet === DLE ? 2 : 1;
  return length;
}
