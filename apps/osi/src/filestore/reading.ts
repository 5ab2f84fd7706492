import type { FileHandle } from 'node:fs/promises';
import { globalOf, LARGEST_DATA, unitsIn, type Cursor, type Definition } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import { readFully } from '@septet/storage';
import { layoutOf } from './layouts.ts';
import { refuse } from './refusal.ts';

type Described = Pick<Definition, 'attributes' | 'format'>;

export const BEGINNING: Cursor = { offset: 0, count: 0, size: 0 };

/** What one read takes from the disk. Less of a record file, which may give a primitive for every octet. */
const BLOCKS_AT_ONCE = 8 * LARGEST_DATA;
/** The longest line is twice as long in UTF-8. */
const RECORDS_AT_ONCE = 2 * LARGEST_DATA + 4;
const MOST_RECORDS = 4096;

/** The cursor after data that takes `octets` on disk. */
export function advance(
  cursor: Cursor,
  data: readonly Uint8Array[],
  octets: number,
  attributes: FileAttributes,
): Cursor {
  const isHeterogeneous = globalOf(attributes).dataType === 'heterogeneous';
  let { count, size } = cursor;
  for (const fileData of data) {
    count += unitsIn(fileData, attributes);
    size += isHeterogeneous ? 1 : fileData.length;
  }
  return { offset: cursor.offset + octets, count, size };
}

/** The next records or blocks, up to the unit `last`; none at the end of the file. */
export async function readData(
  file: FileHandle,
  described: Described,
  cursor: Cursor,
  { eightBit = true, last = Infinity } = {},
): Promise<{ data: Uint8Array[]; cursor: Cursor }> {
  const isFlat = globalOf(described.attributes).structure === 'flat';
  const octets = await readFully(file, cursor.offset, isFlat ? RECORDS_AT_ONCE : BLOCKS_AT_ONCE);
  const limit = Math.min(last - cursor.count, isFlat ? MOST_RECORDS : Infinity);
  const { data, used } = layoutOf(described, eightBit).fromDisk(octets, cursor.count + 1, limit);
  if (used === 0 && octets.length > 0) refuse('recordSizeError', `record ${cursor.count + 1} is incomplete`);
  return { data, cursor: advance(cursor, data, used, described.attributes) };
}

/** The cursor after `count` units of a transfer that began at `start`, or at the end of the file if that is sooner. */
export async function seek(file: FileHandle, described: Described, start: Cursor, count: number): Promise<Cursor> {
  const { stride } = layoutOf(described);
  if (stride !== undefined) {
    const units = Math.min(count, Math.floor(((await file.stat()).size - start.offset) / stride));
    const unitSize = globalOf(described.attributes).dataType === 'heterogeneous' ? 1 : stride;
    return { offset: start.offset + units * stride, count: units, size: start.size + units * unitSize };
  }
  let cursor = start;
  while (cursor.count < count) {
    const next = await readData(file, described, cursor, { last: count });
    if (next.data.length === 0) break;
    cursor = next.cursor;
  }
  return cursor;
}
