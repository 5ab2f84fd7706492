import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { lstat, mkdir, realpath } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import { discardDrafts } from './durable.ts';
import { StorageError, unlessMissing } from './errors.ts';

/** Holds records, locks and unfinished files. It lies inside the root because a rename cannot cross file systems. */
export const PRIVATE_DIRECTORY = '.septet-store';

export const LONGEST_NAME = 1024;
const LONGEST_PART = 255;

/** Where a name leads. */
export interface Location {
  /** From the root, with every symbolic link resolved: the same for all names of one file. */
  readonly name: string;
  readonly path: string;
  /** Absent if there is no such file yet. */
  readonly stats: Stats | undefined;
}

/** A directory of users' files that no name can leave. */
export class Root {
  constructor(readonly directory: string) {}

  /** A path for the service's own data, which no user's name reaches. */
  privatePath(...parts: string[]): string {
    return join(this.directory, PRIVATE_DIRECTORY, ...parts);
  }

  /** Finds an ordinary file, or the place for a new one. `/` separates directories. Throws for any other name. */
  async locate(name: string): Promise<Location> {
    const location = await this.resolve(name);
    const { stats } = location;
    if (stats?.isDirectory()) throw new StorageError('directory', 'it is a directory');
    if (stats && !stats.isFile()) throw new StorageError('badName', 'it is not an ordinary file');
    return location;
  }

  /** The same for whatever the name stands for, a directory too. */
  async resolve(name: string): Promise<Location> {
    const parts = partsOf(name);
    await mkdir(this.directory, { recursive: true });
    const root = await realpath(this.directory);
    const path = await resolveLinks(join(root, ...parts));
    const inside = relative(root, path).split(sep);
    if (!join(path, sep).startsWith(join(root, sep))) throw outside('a symbolic link leads out of the file store');
    if (isReserved(inside[0] ?? '')) throw outside('the name is reserved');
    return { name: inside.join('/'), path, stats: await unlessMissing(lstat(path)) };
  }
}

/** Whether a name in the root is the store's own. Some file systems take it in any case of letters. */
export function isReserved(name: string): boolean {
  return name.toLowerCase() === PRIVATE_DIRECTORY;
}

/** Clears a store of what a crash left half written, as a service does when it starts. Resolves to the directory. */
export async function recoverStore(directory: string): Promise<string> {
  await discardDrafts(join(directory, PRIVATE_DIRECTORY));
  return directory;
}

/** A short, safe file name that stands for any text. */
export function keyOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

function outside(message: string): StorageError {
  return new StorageError('outside', message);
}

function partsOf(name: string): string[] {
  const parts = name.split(sep === '/' ? '/' : /[/\\]/);
  if (name.startsWith('/') || parts.includes('..')) throw outside('the name leads out of the file store');
  if (name.includes('\0')) throw new StorageError('badName', 'the name holds a NUL character');
  if (Buffer.byteLength(name) > LONGEST_NAME || parts.some((part) => Buffer.byteLength(part) > LONGEST_PART)) {
    throw new StorageError('badName', 'the name is too long');
  }
  return parts;
}

/** `realpath` for a path whose last parts need not exist. */
async function resolveLinks(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path));
  if (real !== undefined) return real;
  if ((await unlessMissing(lstat(path)))?.isSymbolicLink()) throw outside('a symbolic link leads nowhere');
  const parent = await resolveLinks(dirname(path));
  const isDirectory = (await unlessMissing(lstat(parent)))?.isDirectory() ?? true;
  if (!isDirectory) throw new StorageError('badName', 'part of the name is a file');
  return join(parent, basename(path));
}
