import type { CharacterCode } from '@septet/primitives/presentation';
import { FROM_EBCDIC, TO_EBCDIC } from './ebcdic.ts';
import { aligned, ImageError, type Representation } from './representation.ts';

export type Repertoire = CharacterCode | 'ecma6';

export const OUTSIDE_ECMA_6 = 'has a character outside ECMA-6';

function requireSize({ length }: ArrayLike<unknown>, size: number): void {
  if (length !== size) throw new ImageError(`has the length ${length} instead of ${size}`);
}

export function octetString(size: number): Representation<Uint8Array> {
  return aligned(
    size,
    (field) => field,
    (field, value) => (requireSize(value, size), field.set(value)),
  );
}

export function readText(field: Uint8Array, repertoire: Repertoire): string {
  let text = '';
  for (const code of field) {
    if (code > 0x7f && repertoire === 'ecma6') throw new ImageError(OUTSIDE_ECMA_6);
    text += String.fromCharCode(repertoire === 'ebcdic' ? (FROM_EBCDIC[code] ?? 0) : code);
  }
  return text;
}

export function writeText(field: Uint8Array, text: string, repertoire: Repertoire): void {
  requireSize(text, field.length);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f && repertoire === 'ecma6') throw new ImageError(OUTSIDE_ECMA_6);
    if (code > 0xff) throw new ImageError('has a character outside ISO 8859-1');
    field[index] = repertoire === 'ebcdic' ? (TO_EBCDIC[code] ?? 0) : code;
  }
}

export function characterString(size: number, repertoire: Repertoire): Representation<string> {
  return aligned(
    size,
    (field) => readText(field, repertoire),
    (field, text) => writeText(field, text, repertoire),
  );
}

/** Padding bits are written as zeros and are not read. */
export function bitString(size: number, packed: boolean): Representation<Uint8Array> {
  const octets = Math.ceil(size / 8);
  return {
    bits: packed ? size : octets * 8,
    packed,
    read(source, position) {
      const value = new Uint8Array(octets);
      copyBits(source, position, value, 0, size);
      return value;
    },
    write(target, position, value) {
      requireSize(value, octets);
      copyBits(value, 0, target, position, size);
    },
  };
}

function copyBits(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  for (let bit = 0; bit < count; bit++) {
    const set = ((source[(from + bit) >>> 3] ?? 0) << ((from + bit) & 7)) & 0x80;
    const at = (to + bit) >>> 3;
    target[at] = (target[at] ?? 0) | (set >> ((to + bit) & 7));
  }
}
