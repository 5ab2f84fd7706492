import type { FileHandle } from 'node:fs/promises';
import { toHex } from '@septet/core';
import type { Effect, Extent, Piece, Result, SavedReceiving } from '@septet/rpcnet/rfa';
import { commit, digestOfOctets, latched, readFully, versionAt, writeFully, type Location } from '@septet/storage';
import { copyRange, endRecord, Refusal, skipRecords, startOfRecord, withFile } from './files.ts';

async function stampOf(file: FileHandle): Promise<{ size: number; stamp: string }> {
  const { ino, size, mtimeMs } = await file.stat();
  return { size, stamp: `${ino} ${size} ${mtimeMs}` };
}

export function measure(path: string, first: number, count: number | undefined): Promise<Extent> {
  return withFile(path, 'read', async (file) => {
    const { size, stamp: version } = await stampOf(file);
    const start = await startOfRecord(file, first);
    const end = count === undefined ? size : (await skipRecords(file, start, count)).end;
    return { start, length: end - start, version };
  });
}

export function fetch(path: string, { extent, from, length, isLast }: Effect & { kind: 'fetch' }): Promise<Result> {
  return withFile(path, 'read', async (file) => {
    const data = await readFully(file, extent.start + from, length);
    const digest = isLast ? await digestOfOctets(file, extent.start, extent.length) : undefined;
    if ((await stampOf(file)).stamp !== extent.version) throw new Refusal('changed');
    return { data, digest };
  });
}

/** Begins the unfinished file with the records that are to precede what arrives. Returns their length. */
export function stage(
  { placement, at, exclusive }: SavedReceiving,
  { path, stats }: Location,
  unfinished: string,
): Promise<number> {
  if (stats && exclusive) throw new Refusal('exists');
  if (!stats && placement === 'overwrite' && at !== 1) throw new Refusal('noRecord');
  return withFile(unfinished, 'create', async (target) => {
    if (!stats) return 0;
    await target.chmod(stats.mode | 0o600);
    if (placement === 'replace') return 0;
    return withFile(path, 'read', async (old) => {
      if (placement === 'append') return copyRange(old, 0, Infinity, target, 0);
      return endRecord(target, await copyRange(old, 0, await startOfRecord(old, at), target, 0));
    });
  });
}

export function store(unfinished: string, pieces: readonly Piece[]): Promise<void> {
  return withFile(unfinished, 'update', async (file) => {
    for (const { position, data } of pieces) await writeFully(file, [data], position);
    await file.datasync();
  });
}

/** Adds the old records that are not overwritten, and gives the file its name. A crash leaves it fit to do again. */
export async function install(
  { transfer, isOrphan }: Effect & { kind: 'install' },
  { path, stats }: Location,
  unfinished: string,
): Promise<void> {
  const { placement, at, count, base, length = 0, digest, basis, exclusive } = transfer;
  await withFile(unfinished, 'update', async (target) => {
    await target.truncate(base + length);
    if (digest && digest !== toHex(await digestOfOctets(target, base, length))) throw new Refusal('digest');
    if (count === undefined && placement !== 'overwrite') return;
    const { end, records } = await skipRecords(target, base, count ?? Infinity);
    await target.truncate(end);
    if (stats && placement === 'overwrite') {
      await withFile(path, 'read', async (old) => {
        const { end: resume } = await skipRecords(old, 0, at - 1 + records);
        if (resume < stats.size) await copyRange(old, resume, Infinity, target, await endRecord(target, end));
      });
    }
    await target.datasync();
  });
  await latched(path, async () => {
    // One user's transfers do not exclude each other, and a reservation binds no other program. An orphan's user has
    // been told of a failure, and may have put something newer there since.
    if ((placement !== 'replace' || isOrphan) && basis !== undefined && basis !== (await versionAt(path)))
      throw new Refusal('superseded');
    await commit(unfinished, path, { replace: !exclusive });
  });
}
