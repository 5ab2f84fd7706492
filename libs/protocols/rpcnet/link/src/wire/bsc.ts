import { crc16Of } from '@septet/codecs/crc';
import { allocate } from '@septet/core';

const DLE = 0x10;
const STX = 0x02;
const ETX = 0x03;
/** DLE STX before the contents; DLE ETX and the CRC after them. */
export const OPENING_LENGTH = 2;
export const CLOSING_LENGTH = 4;

const crc = crc16Of(0xa001);
const END_OF_TEXT = Uint8Array.of(ETX);

/** The CRC-16 of BSC. */
export function crc16(octets: Uint8Array): number {
  return crc(0, octets, 0, octets.length);
}

/** The transparent text that holds the parts, with every DLE doubled. The CRC covers the contents and ETX. */
export function frame(...parts: Uint8Array[]): Uint8Array {
  let length = OPENING_LENGTH + CLOSING_LENGTH;
  let check = 0;
  for (const part of parts) {
    length += stuffedLength(part);
    check = crc(check, part, 0, part.length);
  }
  check = crc(check, END_OF_TEXT, 0, 1);
  const block = allocate(length);
  let end = 0;
  block[end++] = DLE;
  block[end++] = STX;
  for (const part of parts) {
    for (let at = 0; at < part.length; at++) if ((block[end++] = part[at] as number) === DLE) block[end++] = DLE;
  }
  block[end++] = DLE;
  block[end++] = ETX;
  block[end++] = check;
  block[end] = check >> 8;
  return block;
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
  let at = OPENING_LENGTH;
  for (; at < closing; at++) {
    const octet = block[at] as number;
    if (octet === DLE && (at + 1 === closing || block[at + 1] !== DLE)) break;
    if (octet === DLE) at++;
    contents[length++] = octet;
  }
  const check = crc(crc(0, contents, 0, length), END_OF_TEXT, 0, 1);
  const framed = at === closing && block[0] === DLE && block[1] === STX && block[at] === DLE && block[at + 1] === ETX;
  const intact = framed && block[at + 2] === (check & 0xff) && block[at + 3] === check >> 8;
  return { contents: contents.subarray(0, length), intact };
}

/** How many octets these take on the line. */
export function stuffedLength(octets: Uint8Array | readonly number[]): number {
  let { length } = octets;
  for (let at = octets.indexOf(DLE); at >= 0; at = octets.indexOf(DLE, at + 1)) length++;
  return length;
}
