import { mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { commit, readFully, writeFully, type Location } from '@septet/storage';
import { copyRange, endRecord, LINE_FEED, Refusal, skipRecords, startOfRecord, withFile } from './files.ts';

/** Each record of a reply comes after a length of two octets. */
const LENGTH_FIELD = 2;

export function readRecords(path: string, first: number, count: number, room: number): Promise<Uint8Array[]> {
  return withFile(path, 'read', async (file) => {
    const content = await readFully(file, await startOfRecord(file, first), room);
    const records: Uint8Array[] = [];
    for (let start = 0, used = 0; records.length < count && start < content.length;) {
      const found = content.indexOf(LINE_FEED[0] ?? 0, start);
      const end = found < 0 ? content.length : found;
      used += LENGTH_FIELD + end - start;
      if (used > room && records.length === 0) throw new Refusal('tooLong');
      if (used > room) break;
      records.push(content.subarray(start, end));
      start = end + 1;
    }
    return records;
  });
}

/** Appends in place, and takes back what it has written if it fails. */
function appendRecord(path: string, size: number, data: Uint8Array): Promise<void> {
  return withFile(path, 'update', async (file) => {
    try {
      await writeFully(file, [data, LINE_FEED], await endRecord(file, size));
      await file.datasync();
    } catch (error) {
      await file.truncate(size);
      throw error;
    }
  });
}

/** Record 0 is the one after the last. Any other change is made in `scratch`, which then takes the file's place. */
export async function writeRecord(
  { path, stats }: Location,
  record: number,
  data: Uint8Array,
  scratch: string,
): Promise<void> {
  if (!stats && record > 1) throw new Refusal('noRecord');
  const start =
    stats && record > 0 ? await withFile(path, 'read', (file) => startOfRecord(file, record)) : (stats?.size ?? 0);
  if (start === stats?.size) return appendRecord(path, start, data);
  await mkdir(dirname(scratch), { recursive: true });
  try {
    await withFile(scratch, 'create', async (target) => {
      const end = await writeFully(target, [data, LINE_FEED], start);
      if (stats) {
        await target.chmod(stats.mode);
        await withFile(path, 'read', async (old) => {
          await copyRange(old, 0, start, target, 0);
          await copyRange(old, (await skipRecords(old, start, 1)).end, Infinity, target, end);
        });
      }
      await target.datasync();
    });
    await commit(scratch, path, { replace: true });
  } finally {
    await rm(scratch, { force: true });
  }
}
