import { fromEbcdic, toEbcdic } from '@septet/codecs/ebcdic';
import { printable } from '@septet/core';

/** What EBCDIC's NL is in Latin-1. */
const NEW_LINE = '\u0085';

/** A character that EBCDIC lacks becomes a question mark. */
export function encodeText(text: string): Uint8Array {
  return toEbcdic(text.replaceAll('\n', NEW_LINE).replace(/[\u0100-\u{10ffff}]/gu, '?'));
}

/** A peer's text, with line feeds for its new lines and every other control character spelled out. */
export function decodeText(octets: Uint8Array): string {
  return fromEbcdic(octets).split(NEW_LINE).map(printable).join('\n');
}
