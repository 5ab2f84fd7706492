import { isAscii, isUtf8 } from 'node:buffer';
import { fromEbcdic, toEbcdic } from '@septet/codecs/ebcdic';
import type { HostFormat } from '@septet/osi/file';

/** Between a host's text on disk and the Latin-1 in which characters are given to the presentation layer. */
export interface CharacterCode {
  toDisk(characters: Uint8Array): Uint8Array;
  /** Nothing if the octets are not all characters of Latin-1. */
  fromDisk(octets: Uint8Array): Uint8Array | undefined;
  /** How many of the first octets, `limit` at most, are whole characters. */
  wholeCharacters(octets: Uint8Array, limit: number): number;
}

export function asBuffer(octets: Uint8Array): Buffer {
  return Buffer.from(octets.buffer, octets.byteOffset, octets.length);
}

const oneOctetEach = ({ length }: Uint8Array, limit: number): number => Math.min(length, limit);

export const CHARACTER_CODES: Record<HostFormat['characters'], CharacterCode> = {
  latin1: { toDisk: (characters) => characters, fromDisk: (octets) => octets, wholeCharacters: oneOctetEach },
  ebcdic: {
    toDisk: (characters) => toEbcdic(asBuffer(characters).toString('latin1')),
    fromDisk: (octets) => Buffer.from(fromEbcdic(octets), 'latin1'),
    wholeCharacters: oneOctetEach,
  },
  utf8: {
    toDisk: (characters) => (isAscii(characters) ? characters : Buffer.from(asBuffer(characters).toString('latin1'))),
    fromDisk(octets) {
      if (isAscii(octets)) return octets;
      const text = asBuffer(octets).toString();
      return isUtf8(octets) && !/[\u0100-\uffff]/.test(text) ? Buffer.from(text, 'latin1') : undefined;
    },
    wholeCharacters(octets, limit) {
      let end = 0;
      for (let count = 0; count < limit && end < octets.length; count++) {
        const next = end + ((octets[end] ?? 0) < 0x80 ? 1 : 2);
        if (next > octets.length) break;
        end = next;
      }
      return end;
    },
  },
};
