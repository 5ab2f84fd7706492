import { concat, equalOctets } from '@septet/core';
import { globalOf, unitsIn, type Cursor, type Opening, type StoreResult, type Tally } from '@septet/osi/file';
import { writeFully } from '@septet/storage';
import { stampOf, type Disk } from './disk.ts';
import { install, type Effect } from './files.ts';
import { layoutOf } from './layouts.ts';
import { renewLock } from './locking.ts';
import { advance, readData, seek } from './reading.ts';
import { DIGEST_DIFFERS, refuse } from './refusal.ts';
import { tallyAll, tallyMore } from './tally.ts';

/** More pieces than this are joined before they are written. */
const MOST_PIECES = 256;

const tallyOf = ({ tally, start }: Opening): Tally => tally ?? { cursor: start };

/** The digest comes from reading the file a second time, so that it shows a change that the stamp does not. */
export async function read(disk: Disk, { opening }: Effect<'read'>): Promise<StoreResult> {
  await renewLock(disk, opening);
  return disk.use(opening, async (handle) => {
    const { file, checkedIn: receiver } = opening;
    const { data, cursor } = await readData(handle, file.definition, opening.cursor, opening);
    const isDue = data.length === 0 && receiver !== undefined;
    const whole = { count: cursor.count, isAll: true, receiver };
    const { tally, digest } = isDue ? await tallyMore(handle, file.definition, tallyOf(opening), whole) : {};
    if (stampOf(await handle.stat()) !== opening.stamp) refuse('ioError', 'the file changed as it was read');
    return { data, digest, isTallying: isDue && !digest, opening: { ...opening, cursor, tally } };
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
  const tallied = await disk.use(opening, async (handle) => {
    await writeFully(handle, pieces.length > MOST_PIECES ? [concat(pieces)] : pieces, opening.cursor.offset);
    const soFar = { count: written.cursor.count, isAll: false };
    const [more] = await Promise.all([
      opening.checkedIn && tallyMore(handle, definition, tallyOf(opening), soFar),
      secure && handle.datasync(),
    ]);
    return more;
  });
  if (secure) await disk.transfers.save(written);
  return { opening: { ...written, tally: tallied?.tally } };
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
  return { opening: { ...opening, cursor: moved, tally: undefined } };
}

export async function finish(disk: Disk, { opening, digest }: Effect<'commit'>): Promise<StoreResult> {
  await renewLock(disk, opening);
  const { file, key, cursor } = opening;
  if (opening.complete) return { opening, file: { ...file, creation: undefined } };
  await disk.use(opening, async (handle) => {
    await handle.truncate(cursor.offset);
    const own =
      digest && (await tallyAll(handle, file.definition, tallyOf(opening), cursor, () => renewLock(disk, opening)));
    if (own && !equalOctets(own, digest)) refuse('transmissionError', DIGEST_DIFFERS);
    await handle.datasync();
  });
  await disk.descriptors.close(opening.lock.holder);
  const complete = { ...opening, complete: true };
  await disk.transfers.save(complete);
  return { opening: complete, file: await install(disk, file, key, cursor, opening) };
}

function checkMaximumSize({ file, cursor }: Opening): void {
  const { maximumSize = Infinity, dataType } = globalOf(file.definition.attributes);
  const unit = dataType === 'heterogeneous' ? 1 : 1024;
  if (cursor.size > maximumSize * unit) refuse('spaceExhausted', 'its maximum size is reached');
}
