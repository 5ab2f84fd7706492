import type { Field, OctetReader } from '@septet/core';
import { AREAS, ELEMENTS, RESULTS, SUCCESS } from './names.ts';

export type Item = Field & { readonly value: string };

/** The usual way to name a variable: by area and address. */
const ANY = { syntax: 0x10, length: 10 } as const;
/** The sizes of data whose length counts bits, and not octets. */
const COUNTED_IN_BITS = [3, 4, 5];

export const hex = (value: number, digits = 4): string => `0x${value.toString(16).padStart(digits, '0')}`;

/** As STEP 7 writes a pointer, such as `DB1.DBX0.0 BYTE 64`. */
function addressOf(item: OctetReader): string {
  const length = item.remaining;
  const syntax = item.uint8();
  if (syntax !== ANY.syntax || length !== ANY.length) return `an address of syntax ${hex(syntax, 2)}`;
  const [element, count, block, code, place] = [item.uint8(), item.uint16(), item.uint16(), item.uint8(), item.uint(3)];
  const area = AREAS[code] ?? `area ${hex(code, 2)} `;
  if (area === 'C' || area === 'T') return `${area}${place}${count > 1 ? ` to ${area}${place + count - 1}` : ''}`;
  const prefix = area === 'DB' || area === 'DI' ? `${area}${block}.${area}X` : area;
  return `${prefix}${place >> 3}.${place & 7} ${ELEMENTS[element] ?? `type ${element}`} ${count}`;
}

export function readAddresses(parameters: OctetReader): Item[] {
  return Array.from({ length: parameters.uint8() }, () => {
    const { offset } = parameters;
    parameters.skip(1);
    const value = addressOf(parameters.section(parameters.uint8()));
    return { name: 'address', offset, length: parameters.offset - offset, value };
  });
}

/** The answer to a write has only a code for each item. That to a read has the value too, padded to an even length. */
export function readResults(data: OctetReader, count: number, withValues: boolean): Item[] {
  const results = [];
  while (results.length < count && !data.done) {
    const { offset } = data;
    const code = data.uint8();
    results.push({ name: 'result', offset, length: 1, value: RESULTS[code] ?? `result ${hex(code, 2)}` });
    if (!withValues) continue;
    const [size, length] = [data.uint8(), data.uint16()];
    const octets = code !== SUCCESS ? 0 : COUNTED_IN_BITS.includes(size) ? Math.ceil(length / 8) : length;
    data.skip(Math.min(octets + (octets % 2), data.remaining));
  }
  return results;
}
