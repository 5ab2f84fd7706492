import type { OctetReader, OctetWriter } from '@septet/core';
import { named } from './codes.ts';
import type { Enclosure, Mark } from './spdu.ts';

// Table 3.4/3. Typed data takes the first category that the standard reserves.
const CATEGORIES = [
  'data',
  'expedited',
  'normalFlow',
  'connection',
  'disconnection',
  'synchronization',
  'typedData',
] as const;
const ENCLOSURES: readonly Enclosure[] = ['none', 'endOfQuarantine', 'giveDataToken'];
const STRUCTURES = ['last', 'more', 'items', 'blocked'] as const;
const MARKS: readonly Mark[] = ['none', 'B', 'C', 'D'];

export type Category = (typeof CATEGORIES)[number];
export type Structure = (typeof STRUCTURES)[number];

export interface Header {
  readonly category: Category;
  readonly enclosure: Enclosure;
  readonly structure: Structure;
  readonly mark: Mark;
}

export const HEADER_SIZE = 2;

/** Figure 3.4/2 has not survived. Each field has half an octet here, in the order of table 3.4/3. */
export function writeHeader(writer: OctetWriter, { category, enclosure, structure, mark }: Header): OctetWriter {
  return writer
    .uint8((CATEGORIES.indexOf(category) << 4) | ENCLOSURES.indexOf(enclosure))
    .uint8((STRUCTURES.indexOf(structure) << 4) | MARKS.indexOf(mark));
}

export function readHeader(reader: OctetReader): Header {
  const first = reader.uint8();
  const second = reader.uint8();
  return {
    category: named(CATEGORIES, first >> 4, 'the category'),
    enclosure: named(ENCLOSURES, first & 0xf, 'the enclosure'),
    structure: named(STRUCTURES, second >> 4, 'the structure'),
    mark: named(MARKS, second & 0xf, 'the mark'),
  };
}
