import { DecodeError } from '@septet/core';

export interface TextOptions {
  /** A WHATWG label such as `windows-1252`, for a file that is not Unicode. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** Turns octets that are not valid into U+FFFD instead of refusing, for formats that ignore their comments. */
  readonly replaceInvalid?: boolean;
}

/** The octets are not text. The message gives the cause and the remedy, but neither the file nor the line. */
export class TextError extends DecodeError {
  override readonly name = 'TextError';

  constructor(
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

const MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const REPLACEMENT = '\ufffd';
const DOS_END_OF_FILE = '\x1a';

/**
 * The text of a file as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Every line end
 * becomes LF. A legacy code page cannot be told from another, so it is refused unless `encoding` names it.
 */
export function decodeText(octets: Uint8Array, options: TextOptions = {}): string {
  const encoding = encodingOf(octets, options.encoding);
  const decoded = decodeAs(encoding, octets)
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n|\r+/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length)));
  const text = decoded.endsWith(DOS_END_OF_FILE) ? decoded.slice(0, -1) : decoded;

  const lineOf = (character: string): number => text.slice(0, text.indexOf(character)).split('\n').length;
  if (text.includes('\0'))
    throw new TextError('this is not a text file. Save it as plain text, in UTF-8.', lineOf('\0'));
  if (!options.replaceInvalid && text.includes(REPLACEMENT) && !isValid(encoding, octets)) {
    throw new TextError(
      `this line is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`,
      lineOf(REPLACEMENT),
    );
  }
  return text;
}

/** Tells the encoding from the start of a file, for a reader that cannot hold all of it. */
export function encodingOf(start: Uint8Array, named?: string): string {
  const marked = MARKS.find(([, mark]) => mark.every((octet, index) => start[index] === octet));
  return marked?.[0] ?? named ?? unmarkedEncoding(start);
}

/** Latin text in UTF-16 has a zero in every other octet, and UTF-8 text has none. */
function unmarkedEncoding(octets: Uint8Array): string {
  const sample = octets.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((octet, at) => octet === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) * 8 <= sample.length) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(encoding: string, octets: Uint8Array): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(octets, encoding === 'utf-32le');
  try {
    return new TextDecoder(encoding).decode(octets);
  } catch {
    throw new TextError(`"${encoding}" is not a known encoding. Try utf-8 or windows-1252.`);
  }
}

function isValid(encoding: string, octets: Uint8Array): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(octets);
    return true;
  } catch {
    return false;
  }
}

/** TextDecoder lacks UTF-32, which PowerShell can write. */
function decodeUtf32(octets: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(octets.buffer, octets.byteOffset, octets.length);
  let text = '';
  for (let at = 0; at < octets.length; at += 4) {
    const code = at + 4 <= octets.length ? view.getUint32(at, littleEndian) : Infinity;
    text += code <= 0x10ffff ? String.fromCodePoint(code) : REPLACEMENT;
  }
  return text;
}
