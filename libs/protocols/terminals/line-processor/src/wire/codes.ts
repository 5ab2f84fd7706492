export const BELL = 0o7;
export const BACKSPACE = 0o10;
export const LF = 0o12;
export const CR = 0o15;
export const ESCAPE = 0o33;
export const SPACE = 0o40;
export const RUBOUT = 0o177;
/** Added to a number to bring it into the printing characters. */
export const OFFSET = 0o40;
/** The line carries seven bits; the eighth may be parity. */
export const SEVEN_BITS = 0o177;
/** The control characters that always come with coordinates: command dot, command accept and command delete. */
export const POINTING = { dot: 0o2, accept: 0o4, delete: 0o30 } as const;
/** The bits of the mouse buttons' image. */
export const BUTTONS = { left: 4, middle: 2, right: 1 } as const;
/** A coordinate on the storage tube is reported with this added. */
export const TUBE_ORIGIN = 1024;
/** The characters that one request of the printer allows. */
export const REQUEST_SIZE = 16;

export const ERRORS = {
  displayOverrun: 0o10,
  bufferOverrun: 0o11,
  displayFault: 0o12,
  sequence: 0o13,
  value: 0o14,
} as const;

const MEANINGS = ['display overrun', 'buffer overrun', 'display fault', 'bad command', 'bad value'];

export function describeError(code: number): string {
  return `error ${code.toString(8)}B, ${MEANINGS[code - ERRORS.displayOverrun] ?? 'unknown'}`;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0));
}

export function toOctal(octets: Iterable<number>): string {
  return Array.from(octets, (octet) => octet.toString(8).padStart(3, '0')).join(' ');
}

/** The octets of a list such as `033 077`, or nothing if it is no such list. */
export function fromOctal(text: string): number[] | undefined {
  const words = text.split(/[\s,]+/).filter(Boolean);
  if (words.length === 0 || !words.every((word) => /^[0-3]?[0-7]{1,2}$/.test(word))) return undefined;
  return words.map((word) => parseInt(word, 8));
}
