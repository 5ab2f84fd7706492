import { DecodeError } from '@septet/core';

/** 36 bits. The bit operators keep only 32, so words are built by arithmetic. */
export type Word = number;

export const WORD_SIZE = 36;
export const MINUS_ONE: Word = 2 ** 36 - 1;
export const HALF_MINUS_ONE = 2 ** 18 - 1;
/** The words of an ASCIZ name: 39 characters and the terminator. */
const LONGEST_NAME = 8;

function pack(codes: readonly number[], count: number, bits: number): number {
  let packed = 0;
  for (let index = 0; index < count; index++) packed = packed * 2 ** bits + (codes[index] ?? 0);
  return packed;
}

const unpack = (packed: number, count: number, bits: number): number[] =>
  Array.from({ length: count }, (_, index) => Math.floor(packed / 2 ** (bits * (count - 1 - index))) % 2 ** bits);

const codesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));

export const xwd = (left: number, right: number): Word => left * 2 ** 18 + right;
export const halvesOf = (word: Word): [left: number, right: number] => [Math.floor(word / 2 ** 18), word % 2 ** 18];

/** Five characters of seven bits to a word, with the low-order bit 0. */
export function ascii(text: string): Word[] {
  const codes = codesOf(text).map((code) => code & 0x7f);
  return Array.from(
    { length: Math.ceil(codes.length / 5) },
    (_, at) => 2 * pack(codes.slice(5 * at, 5 * at + 5), 5, 7),
  );
}

export const asciz = (text: string): Word[] => ascii(`${text}\0`);

/** Reads the string that starts at `start`, or nothing if its terminator has not arrived. */
export function readAsciz(words: readonly Word[], start: number): { text: string; end: number } | undefined {
  const codes = words.slice(start, start + LONGEST_NAME).flatMap((word) => unpack(Math.floor(word / 2), 5, 7));
  const length = codes.indexOf(0);
  if (length >= 0)
    return { text: String.fromCharCode(...codes.slice(0, length)), end: start + Math.floor(length / 5) + 1 };
  if (codes.length === 5 * LONGEST_NAME) throw new DecodeError('A name is too long');
  return undefined;
}

/** Six characters of six bits. `offset` is the ASCII code of the character 0, which also fills the word. */
export function sixbit(text: string, offset: number): Word {
  return pack(
    codesOf(text).map((code) => (code - offset) & 0o77),
    6,
    6,
  );
}

export function readSixbit(word: Word, offset: number): string {
  const codes = unpack(word, 6, 6);
  return String.fromCharCode(...codes.slice(0, codes.findLastIndex(Boolean) + 1).map((code) => code + offset));
}
