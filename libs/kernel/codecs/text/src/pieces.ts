import iconv from 'iconv-lite';
import { encodingOf } from './encoding.ts';

/** Decodes a text that comes in pieces. Octets that are not valid become U+FFFD, and line ends stay as they are. */
export interface PieceDecoder {
  write(piece: Uint8Array): string;
  end(): string;
}

/** Whether `createPieceDecoder` takes this name. */
export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}

/** The first piece settles the encoding, so that a pipe that stays open is answered at once. */
export function createPieceDecoder(named?: string): PieceDecoder {
  let decoder: iconv.DecoderStream | undefined;
  return {
    write: (piece) => (decoder ??= iconv.getDecoder(encodingOf(piece, named))).write(Buffer.from(piece)),
    end: () => decoder?.end() ?? '',
  };
}
