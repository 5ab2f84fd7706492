import { EncodeError } from '@septet/core';

export type Format = 'numeric' | 'alphanumeric';
/** The news of the Skyper network is alphanumeric, with every character's code raised by one. */
export type Reading = Format | 'skyper';

/** Table III, by code. Its spare code is shown as `*`, and its last two rows follow common practice. */
const NUMERIC = '0123456789*U -][';
const SPACE = NUMERIC.indexOf(' ');
const MESSAGE_BITS = 20;

/** The positions of alphabet No. 5 that are for national use, and what some countries put there. */
const NATIONAL_POSITIONS = '@[\\]{|}~';
export const CHARACTER_SETS = {
  international: NATIONAL_POSITIONS,
  de: '§ÄÖÜäöüß',
  se: '@ÄÖÅäöå~',
  dk: '@ÆØÅæøå~',
  fr: 'à°ç§éùè¨',
};
export type CharacterSet = keyof typeof CHARACTER_SETS;

/** Characters go least significant bit first into words that go most significant bit first (2.1, 2.2). */
function pack(codes: readonly number[], width: number): number[] {
  const words = new Array<number>(Math.ceil((codes.length * width) / MESSAGE_BITS)).fill(0);
  for (let at = 0; at < codes.length * width; at++) {
    const bit = ((codes[Math.floor(at / width)] ?? 0) >> (at % width)) & 1;
    const word = Math.floor(at / MESSAGE_BITS);
    words[word] = (words[word] ?? 0) | (bit << (MESSAGE_BITS - 1 - (at % MESSAGE_BITS)));
  }
  return words;
}

function unpack(words: readonly number[], width: number): number[] {
  const codes = new Array<number>(Math.floor((words.length * MESSAGE_BITS) / width)).fill(0);
  for (let at = 0; at < codes.length * width; at++) {
    const bit = ((words[Math.floor(at / MESSAGE_BITS)] ?? 0) >> (MESSAGE_BITS - 1 - (at % MESSAGE_BITS))) & 1;
    const index = Math.floor(at / width);
    codes[index] = (codes[index] ?? 0) | (bit << (at % width));
  }
  return codes;
}

function alphanumericCode(character: string, set: CharacterSet): number {
  const national = CHARACTER_SETS[set].indexOf(character);
  if (national >= 0) return NATIONAL_POSITIONS.charCodeAt(national);
  const code = character.codePointAt(0) ?? 0;
  return code < 128 && !NATIONAL_POSITIONS.includes(character) ? code : -1;
}

/** The 20 bits of each message codeword. Throws `EncodeError` for a character that the format lacks. */
export function encodeText(text: string, format: Format, set: CharacterSet = 'international'): number[] {
  const codes = Array.from(text.normalize(), (character, position) => {
    const code = format === 'numeric' ? NUMERIC.indexOf(character) : alphanumericCode(character, set);
    if (code >= 0) return code;
    const choice =
      format === 'numeric'
        ? 'A numeric page has only digits, spaces and U - [ ] *.'
        : `The ${set} character set lacks it.`;
    throw new EncodeError(`Character ${position + 1}, ${JSON.stringify(character)}, cannot be sent. ${choice}`);
  });
  if (format === 'alphanumeric') return pack(codes, 7);
  while (codes.length % 5 !== 0) codes.push(SPACE);
  return pack(codes, 4);
}

/** The text without its fill: spaces if numeric, and otherwise NUL, ETX, EOT and ETB. */
export function decodeText(words: readonly number[], format: Reading, set: CharacterSet = 'international'): string {
  if (format === 'numeric')
    return unpack(words, 4)
      .map((code) => NUMERIC[code])
      .join('')
      .trimEnd();
  const codes = unpack(words, 7);
  while ([0x00, 0x03, 0x04, 0x17].includes(codes.at(-1) ?? -1)) codes.pop();
  const characters = codes.map((code) => String.fromCharCode(format === 'skyper' ? (code - 1) & 0x7f : code));
  return characters
    .map((character) => CHARACTER_SETS[set][NATIONAL_POSITIONS.indexOf(character)] ?? character)
    .join('');
}

/**
 * Function 0 means numeric and 3 alphanumeric. Networks also send text with 1 and 2, and some with 0: a longer message
 * of function 0 is read as text where it is nonsense as digits and readable as text.
 */
export function formatOf(fn: number, words: readonly number[]): Format {
  if (fn !== 0) return 'alphanumeric';
  const digits = decodeText(words, 'numeric');
  const symbols = digits.replace(/[\d -]/g, '').length;
  const readable = /^[ -~\r\n]+$/.test(decodeText(words, 'alphanumeric'));
  return readable && words.length >= 4 && symbols > digits.length / 8 ? 'alphanumeric' : 'numeric';
}
