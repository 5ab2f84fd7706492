import { isUtf8 } from 'node:buffer';
import type { Stats } from 'node:fs';
import { lstat, mkdir, opendir, rmdir } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { syncDirectory } from './durable.ts';
import { StorageError, storageError, unlessMissing } from './errors.ts';
import { keyOf } from './root.ts';

export const MOST_ENTRIES = 200_000;
const AT_ONCE = 32;
/** Unfinished files, latches, and the marks of unfinished trees. */
const SEPTETS_OWN = /^\.septet-[\da-f-]{32,}\.(part|latch~*|tree)$/;

/** What one name in a directory stands for. A symbolic link stands for what it leads to. */
export interface Entry {
  readonly name: string;
  readonly kind: 'file' | 'directory' | 'other';
  /** Of a file, in octets, if it may be told. */
  readonly size?: number;
  /** As in 1984-01-31T12:00:00.000Z, if it may be told. */
  readonly modified?: string;
  readonly isLink?: boolean;
  /** Of a directory: the same by any name and on any host. */
  readonly identity?: string;
  /** Of the kind `other`: why it cannot be copied. */
  readonly problem?: string;
}

/** The device is left out for the reason that a version leaves it out, and the time of birth makes up for that. */
export function entryOf(name: string, stats: Stats): Entry {
  const modified = stats.mtime.toJSON() ?? undefined;
  if (stats.isFile()) return { name, kind: 'file', size: stats.size, modified };
  if (!stats.isDirectory()) return { name, kind: 'other', modified, problem: 'it is not an ordinary file' };
  const identity = keyOf(`${stats.ino} ${stats.birthtimeMs || stats.ctimeMs}`).slice(0, 16);
  return { name, kind: 'directory', modified, identity };
}

/** `follow` gives what a symbolic link leads to, and throws if that is nowhere or forbidden. */
export async function entryAt(name: string, path: string, follow: () => Promise<Stats>): Promise<Entry | undefined> {
  const stats = await unlessMissing(lstat(path));
  if (!stats?.isSymbolicLink()) return stats && entryOf(name, stats);
  try {
    return { ...entryOf(name, await follow()), isLink: true };
  } catch (error) {
    const { kind, message } = storageError(error);
    return {
      name,
      kind: 'other',
      isLink: true,
      problem: kind === 'missing' ? 'a symbolic link leads nowhere' : message,
    };
  }
}

/** Works on a few items at a time. The results are in order, without those that are nothing. */
export async function mapAtOnce<T, R>(items: readonly T[], work: (item: T) => Promise<R | undefined>): Promise<R[]> {
  const results: R[] = [];
  for (let at = 0; at < items.length; at += AT_ONCE) {
    const some = await Promise.all(items.slice(at, at + AT_ONCE).map(work));
    for (const result of some) if (result !== undefined) results.push(result);
  }
  return results;
}

/** The names in a directory, in the order of their octets, without Septet's own. */
export async function namesIn(path: string): Promise<Buffer[]> {
  const names: string[] = [];
  // Latin-1 keeps every octet of a name.
  for await (const { name } of await opendir(path, { encoding: 'latin1', bufferSize: 1024 })) {
    if (!SEPTETS_OWN.test(name) && names.push(name) > MOST_ENTRIES) {
      throw new StorageError('badName', `it has more than ${MOST_ENTRIES.toLocaleString('en')} entries`);
    }
  }
  return names.sort().map((name) => Buffer.from(name, 'latin1'));
}

/** The entries of a directory by name, without those for which `look` gives nothing. */
export async function readDirectory(
  path: string,
  look: (name: string) => Promise<Entry | undefined>,
): Promise<Entry[]> {
  return mapAtOnce(await namesIn(path), async (octets): Promise<Entry | undefined> => {
    const name = octets.toString();
    if (!isUtf8(octets)) return { name, kind: 'other', problem: 'its name is not UTF-8' };
    return look(name).catch((error) => ({ name, kind: 'other', problem: storageError(error).message }));
  });
}

/** Whether a name, once joined to a directory's, can only stand for something directly inside that. */
export function isPlainName(name: string): boolean {
  return !['', '.', '..'].includes(name) && !['/', sep, '\0'].some((character) => name.includes(character));
}

/** Makes a directory and those above it, unless it is there, so that they survive a power failure. */
export async function makeDirectory(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true });
  if (first === undefined) return;
  for (let made = join(path); made.length >= first.length; made = dirname(made)) await syncDirectory(dirname(made));
}

/** Removes a directory, if it is there and is empty. */
export async function removeDirectory(path: string): Promise<void> {
  await unlessMissing(
    rmdir(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOTEMPTY') throw error;
    }),
  );
}
