import { toEbcdic } from '@septet/codecs/ebcdic';
import { EncodeError } from '@septet/core';

/** Figure 2: carriage control. */
export const CONTROL = {
  BACK: 0x59,
  RETURN: 0x49,
  TAB: 0x77,
  UP: 0x06,
  ENL: 0x27,
  DOWN: 0x07,
  CON: 0x28,
  RS: 0x13,
  ERASE: 0xbc,
  BREAK: 0x79,
  SPACE: 0x40,
} as const;

/** Figure 2: the special list mode characters, from 62 to 6A. Most of their shapes are lost. */
export const LIST_MODE = {
  SPACE: '␣',
  POST_LIST: '∶',
  DIVIDE: '⊘',
  MULTIPLY: '⊙',
  SUBTRACT: '⊖',
  ADD: '⊕',
  CARRIAGE_RETURN: '↵',
  DELETE: '⌫',
  POINTER: '→',
} as const;

export const DOT = 0x78;
export const TAB_WIDTH = 5;

const LATIN = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** Each is the other case of the Latin letter in the same place. Pi and sigma have two keys. */
const GREEK = 'αβχδεπγθισκλμηοπφρστυνωξψζ';

const ebcdic = (text: string, shift = 0): number[] => Array.from(toEbcdic(text), (code) => code + shift);
const from = (first: number, count: number): number[] => Array.from({ length: count }, (_, index) => first + index);
const AS_EBCDIC = `${LATIN}0123456789 +-/'&*=;(),.?|_@#¢$%:<>"¬!`;

const ROWS: readonly (readonly [characters: string, codes: readonly number[]])[] = [
  [AS_EBCDIC, ebcdic(AS_EBCDIC)],
  [GREEK, ebcdic(LATIN, -0x40)],
  ['⁰¹²³⁴⁵⁶⁷⁸⁹', from(0xb0, 10)],
  ['[]·', [0x73, 0x74, DOT]],
  [Object.values(LIST_MODE).join(''), from(0x62, 9)],
];
const PAIRS = ROWS.flatMap(([characters, codes]) => codes.map((code, at) => [characters.charAt(at), code] as const));
const CHARACTERS = new Map(PAIRS.map(([character, code]) => [code, character]));
const CODES = new Map<string, number>([...PAIRS, ['\n', CONTROL.RETURN], ['\t', CONTROL.TAB], ['\b', CONTROL.BACK]]);

/** Nothing for carriage control, or for a code that Figure 2 does not list. */
export const characterOf = (code: number): string | undefined => CHARACTERS.get(code);

export function encodeText(text: string): number[] {
  return Array.from(text, (character) => {
    const code = CODES.get(character);
    if (code === undefined) throw new EncodeError(`The OLS keyboard has no ${JSON.stringify(character)}.`);
    return code;
  });
}
