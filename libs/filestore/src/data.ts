import { concat } from '@septet/core';
import { globalOf, unitsIn, type Cursor, type Opening, type StoreResult } from '@septet/osi/file';
import { writeFully } from '@septet/storage';
import { stampOf, type Disk } from './disk.ts';
import { install, type Effect } from './files.ts';
import { layoutOf } from './layouts.ts';
import { renewLock } from './locking.ts';
import { advance, readData, seek } from './reading.ts';
import { refuse } from './refusal.ts';

/** More pieces than this are joined before they are written. */
const MOST_PIECES = 256;

export async function read(disk: Disk, { opening }: Effect<'read'>): Promise<StoreResult> {
  await renewLock(disk, opening);
  return disk.use(opening, async (handle) => {
    const { data, cursor } = await readData(handle, opening.file.definition, opening.cursor, opening);
    if (stampOf(await handle.stat()) !== opening.stamp) refuse('ioError', 'the file changed as it was read');
    return { data, opening: { ...opening, cursor } };
  });
}

/** After a restart of a transfer that was complete here, whatever comes again is only counted. */
export async function write(disk: Disk, { opening, data, secure }: Effect<'write'>): Promise<StoreResult> {
  await renewLock(disk, opening);
  const { definition } = opening.file;
  const layout = layoutOf(definition);
  let rank = opening.cursor.count + 1;
  const pieces = data.flatMap((fileData) => {
    const laidOut = layout.toDisk(fileData, rank);
    rank += unitsIn(fileData, definition.attributes);
    return laidOut;
  });
  if (opening.complete) return { opening: { ...opening, cursor: { ...opening.cursor, count: rank - 1 } } };

  const octets = pieces.reduce((sum, { length }) => sum + length, 0);
  const written = { ...opening, cursor: advance(opening.cursor, data, octets, definition.attributes) };
  checkMaximumSize(written);
  await disk.use(opening, async (handle) => {
    await writeFully(handle, pieces.length > MOST_PIECES ? [concat(pieces)] : pieces, opening.cursor.offset);
    if (secure) await handle.datasync();
  });
  if (secure) await disk.transfers.save(written);
  return { opening: written };
}

export async function reposition(disk: Disk, { opening, count }: Effect<'seek'>): Promise<StoreResult> {
  await renewLock(disk, opening);
  const { file, start, cursor, complete } = opening;
  if (complete || count === cursor.count) return { opening: { ...opening, cursor: { ...cursor, count } } };
  const moved = await disk.use(opening, async (handle): Promise<Cursor> => {
    if (opening.mode !== 'read') await handle.datasync();
    return seek(handle, file.definition, start, count);
  });
  if (opening.mode !== 'read') await disk.transfers.save({ ...opening, cursor: moved });
  return { opening: { ...opening, cursor: moved } };
}

export async function finish(disk: Disk, { opening }: Effect<'commit'>): Promise<StoreResult> {
  await renewLock(disk, opening);
  const { file, key, cursor, stamp } = opening;
  if (opening.complete) return { opening, file: { ...file, creation: undefined } };
  await disk.use(opening, async (handle) => {
    await handle.truncate(cursor.offset);
    await handle.datasync();
  });
  await disk.descriptors.close(opening.lock.holder);
  const { stats } = await disk.root.locate(file.name);
  if (stamp !== undefined && stamp !== (stats && stampOf(stats))) refuse('ioError', 'the file changed meanwhile');
  const complete = { ...opening, complete: true };
  await disk.transfers.save(complete);
  return { opening: complete, file: await install(disk, file, key, cursor) };
}

function checkMaximumSize({ file, cursor }: Opening): void {
  const { maximumSize = Infinity, dataType } = globalOf(file.definition.attributes);
  const unit = dataType === 'heterogeneous' ? 1 : 1024;
  if (cursor.size > maximumSize * unit) refuse('spaceExhausted', 'its maximum size is reached');
}
