import type { OctetReader } from '@septet/core';

/** The length code of a message that is longer than 4094 octets, or whose length was not known (5.2.1.2.3). */
export const UNKNOWN_LENGTH = 0xfff;
export const TWO_OCTETS = 0x10;

/** 5.2.1.1. The length does not count the header. */
export interface MessageHeader {
  readonly continuity: number;
  readonly length: number;
}

export function encodeHeader({ continuity, length }: MessageHeader): Uint8Array {
  if (length <= 15) return Uint8Array.of((continuity << 5) | length);
  const code = Math.min(length, UNKNOWN_LENGTH);
  return Uint8Array.of((continuity << 5) | TWO_OCTETS | (code >> 8), code & 0xff);
}

export function decodeHeader(reader: OctetReader): MessageHeader {
  const first = reader.uint8();
  return { continuity: first >> 5, length: first & TWO_OCTETS ? ((first & 0x0f) << 8) | reader.uint8() : first & 0x0f };
}
