import { DecodeError } from '@septet/core';
import iconv from 'iconv-lite';
import { encodingOf } from './encoding.ts';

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

function decodeAs(encoding: string, octets: Uint8Array): string {
  try {
    // TextDecoder lacks UTF-32, which PowerShell can write.
    if (encoding.startsWith('utf-32')) return iconv.decode(octets, encoding);
    // Except in a stream, some releases of Node.js read windows-1252 as Latin-1, which has no euro and no curly quotes.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(octets, { stream: true }) + decoder.decode();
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
