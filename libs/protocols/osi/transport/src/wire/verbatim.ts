// The header of an RFC 1006 peer's CR or CC, in the form in which relays carry it: without its length indicator, and
// without the values that travel anyway. That keeps it small, and keeps the security parameter out of it.
import { concat, EMPTY, equalOctets } from '@septet/core';
import { LARGEST_LENGTH_INDICATOR, type Parameters } from './tpdu.ts';

export type Elided = Pick<Parameters, 'callingTsap' | 'calledTsap' | 'security'>;

/** From the code to the class and options. */
const FIXED_PART = 6;
/** No parameter is this long, so as a length it stands for a value that has been left out. */
const ELSEWHERE = 0xff;

function elidedValue(code: number | undefined, { callingTsap, calledTsap, security }: Elided): Uint8Array | undefined {
  return code === 0xc1 ? callingTsap : code === 0xc2 ? calledTsap : code === 0xc5 ? security : undefined;
}

/** Nothing, if the octets are not a header that was packed with these values. */
export function unpackHeader(packed: Uint8Array, elided: Elided): Uint8Array | undefined {
  const parts = [packed.subarray(0, FIXED_PART)];
  for (let at = FIXED_PART; at < packed.length;) {
    const [code = 0, length = 0] = packed.subarray(at);
    const value = length === ELSEWHERE ? elidedValue(code, elided) : undefined;
    const next = at + 2 + (value ? 0 : length);
    parts.push(...(value ? [Uint8Array.of(code, value.length), value] : [packed.subarray(at, next)]));
    at = next;
  }
  const header = concat(parts);
  if (header.length < FIXED_PART || header.length > LARGEST_LENGTH_INDICATOR) return undefined;
  return concat([Uint8Array.of(header.length), header]);
}

/** Empty, for the rare header that would not come out of `unpackHeader` as it went in. */
export function packHeader(header: Uint8Array, elided: Elided): Uint8Array {
  const parts = [header.slice(1, 1 + FIXED_PART)];
  for (let at = 1 + FIXED_PART; at < header.length;) {
    const [code = 0, length = 0] = header.subarray(at);
    const next = at + 2 + length;
    const value = elidedValue(code, elided);
    const travels = value && length > 0 && next <= header.length && equalOctets(value, header.subarray(at + 2, next));
    parts.push(travels ? Uint8Array.of(code, ELSEWHERE) : header.slice(at, next));
    at = next;
  }
  const packed = concat(parts);
  return equalOctets(unpackHeader(packed, elided) ?? EMPTY, header) ? packed : EMPTY;
}
