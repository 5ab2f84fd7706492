import { bytes, toHex } from '@septet/core';
import { LONGEST_ADDRESS } from './pdu.ts';

/** An NSAP address or a prefix of one, in hexadecimal with dots anywhere, if that is what the text is. */
export function parseNsap(text: string): Uint8Array | undefined {
  const digits = text.replaceAll('.', '');
  return digits.length <= 2 * LONGEST_ADDRESS && /^([0-9a-f]{2})+$/i.test(digits) ? bytes(digits) : undefined;
}

/** The customary form: the first octet, then pairs, as in `49.0001.0000.0000.0001.21`. */
export function formatNsap(address: Uint8Array): string {
  return toHex(address).replace(/^..(?=.)|.{4}(?=.)/g, '$&.');
}

export function startsWith(address: Uint8Array, prefix: Uint8Array, length = prefix.length): boolean {
  if (address.length < length) return false;
  for (let at = length - 1; at >= 0; at--) if (address[at] !== prefix[at]) return false;
  return true;
}

/** Whether two addresses belong to one network entity: they differ at most in the selector, their last octet. */
export function sameEntity(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && startsWith(a, b, b.length - 1);
}
