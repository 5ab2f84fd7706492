import { DecodeError, EncodeError, OctetReader, OctetWriter } from '@septet/core';

/** ECMA-84 and ECMA-85 allow ECMA-6's graphic characters without the national positions. */
export const INVARIANT_CHARACTERS = /^[ -?A-Z_a-z]*$/;
/** ECMA-88 allows them all. */
export const GRAPHIC_CHARACTERS = /^[ -~]*$/;

/** Value type N, without leading zero octets (ECMA-84 3.3.2.2). */
export function encodeNumeric(value: number): Uint8Array {
  let length = 1;
  while (length < 4 && value >= 256 ** length) length++;
  return new OctetWriter(length).uint(value, length).finish();
}

export function decodeNumeric(value: Uint8Array): number {
  if (value.length > 4) throw new DecodeError(`a number has ${value.length} octets, but at most 4 are allowed`);
  return new OctetReader(value).uint(value.length);
}

/** Value type S. Zero may have been truncated to nothing. */
export function decodeSymbolic(value: Uint8Array): number {
  if (value.length > 1) throw new DecodeError(`a symbolic value has ${value.length} octets instead of 1`);
  return value[0] ?? 0;
}

/** Value type M, without a trailing zero octet. `bits` has 16 bits, of which b1 is 0x8000. */
export function encodeBitMap(bits: number): Uint8Array {
  return bits & 0xff ? Uint8Array.of(bits >> 8, bits) : Uint8Array.of(bits >> 8);
}

/** Gives 16 bits, of which b1 is 0x8000. */
export function decodeBitMap(value: Uint8Array): number {
  if (value.length > 2) throw new DecodeError(`a bit map has ${value.length} octets, but at most 2 are allowed`);
  return ((value[0] ?? 0) << 8) | (value[1] ?? 0);
}

/** Value type C. */
export function encodeCharacters(text: string, allowed = INVARIANT_CHARACTERS): Uint8Array {
  const stranger = Array.from(text).find((character) => !allowed.test(character));
  if (stranger) throw new EncodeError(`${JSON.stringify(stranger)} is not allowed in a character string`);
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function decodeCharacters(value: Uint8Array, allowed = INVARIANT_CHARACTERS): string {
  const text = Array.from(value, (code) => String.fromCharCode(code)).join('');
  if (!allowed.test(text)) throw new DecodeError('a character string holds a character that is not allowed');
  return text;
}
