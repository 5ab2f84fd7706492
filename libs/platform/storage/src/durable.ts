import { randomUUID } from 'node:crypto';
import { link, lstat, mkdir, open, readdir, rename, rm, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { StorageError, storageError, unlessMissing } from './errors.ts';

const TEMPORARY = /^\.septet-[\da-f-]{36}\.part$/;
const MOST_DRAFTS = 10;

/** A fresh hidden name beside `path`, and so on the same file system. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.septet-${randomUUID()}.part`);
}

/** Writes all the chunks at `position`. The system may take only a part, as it does just before a disk fills. */
export async function writeFully(file: FileHandle, chunks: readonly Uint8Array[], position: number): Promise<number> {
  let rest = chunks.filter((chunk) => chunk.length > 0);
  let end = position;
  while (rest.length > 0) {
    let { bytesWritten } = await file.writev(rest, end);
    end += bytesWritten;
    rest = rest.flatMap((chunk) => {
      const written = Math.min(bytesWritten, chunk.length);
      bytesWritten -= written;
      return written < chunk.length ? [chunk.subarray(written)] : [];
    });
  }
  return end;
}

/** Reads `length` octets at `position`; fewer only at the end of the file. */
export async function readFully(file: FileHandle, position: number, length: number): Promise<Uint8Array> {
  const octets = Buffer.allocUnsafeSlow(length);
  let filled = 0;
  while (filled < length) {
    const { bytesRead } = await file.read(octets, filled, length - filled, position + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return new Uint8Array(octets.buffer, 0, filled);
}

/** Makes a new, renamed or removed entry survive a power failure. Windows has no way to ask for that. */
export async function syncDirectory(directory: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(directory, 'r');
  await handle.sync().finally(() => handle.close());
}

/**
 * Gives a finished file its final name in one step, creating directories as needed. The caller has synced its content.
 * Without `replace`, it throws if the name is taken.
 */
export async function commit(temporary: string, path: string, { replace }: { replace: boolean }): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  if (replace) await rename(temporary, path);
  else await moveUnlessTaken(temporary, path);
  await syncDirectory(dirname(path));
}

/** Replaces a small file, so that a crash leaves either the old content or the new, and perhaps a draft beside it. */
export async function writeAtomically(
  path: string,
  content: string | Uint8Array,
  { durable = true }: { durable?: boolean } = {},
): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await replaceByDraft(path, content, durable);
    } catch (error) {
      // A service that starts meanwhile cannot tell this draft from a dead process's, and discards it.
      if (storageError(error).kind !== 'missing' || attempt === MOST_DRAFTS) throw error;
    }
  }
}

/**
 * Removes what `writeAtomically` was writing, in or below a service's own directory, when its process died. It is safe
 * while others write there. What cannot be removed stays, since a read-only directory can still be served.
 */
export async function discardDrafts(directory: string): Promise<void> {
  const names = await readdir(directory, { recursive: true }).catch((error) => void storageError(error));
  const drafts = (names ?? []).filter((name) => TEMPORARY.test(basename(name)));
  await Promise.all(drafts.map((name) => rm(join(directory, name), { force: true }).catch(storageError)));
}

async function replaceByDraft(path: string, content: string | Uint8Array, durable: boolean): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = temporaryBeside(path);
  try {
    const file = await open(draft, 'wx', 0o600);
    try {
      await file.writeFile(content);
      if (durable) await file.datasync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  if (durable) await syncDirectory(dirname(path));
}

/** `link` refuses a name that is taken, in one step. A file system without hard links needs two. */
export async function moveUnlessTaken(temporary: string, path: string): Promise<void> {
  try {
    await link(temporary, path);
    await rm(temporary);
  } catch (error) {
    if (!['EPERM', 'ENOTSUP', 'ENOSYS'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    if (await unlessMissing(lstat(path))) throw new StorageError('exists', 'the file exists already');
    await rename(temporary, path);
  }
}
