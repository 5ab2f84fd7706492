import type { Field } from '@septet/core';

export type FieldRow = readonly [name: string, length: number, value?: Field['value'], privacy?: Field['privacy']];

/** Fields that follow one another from `offset` on. Empty ones are left out. */
export function layOut(offset: number, rows: readonly FieldRow[]): Field[] {
  let next = offset;
  return rows
    .map(([name, length, value, privacy]): Field => {
      next += length;
      return {
        name,
        offset: next - length,
        length,
        ...(value !== undefined && { value }),
        ...(privacy && { privacy }),
      };
    })
    .filter(({ length }) => length > 0);
}

export function hex(octet: number): string {
  return octet.toString(16).toUpperCase().padStart(2, '0');
}

/** The key of a table of codes that has this code. */
export function keyFor<K extends string>(codes: Readonly<Record<K, number>>, code: number): K | undefined {
  return (Object.keys(codes) as K[]).find((key) => codes[key] === code);
}
