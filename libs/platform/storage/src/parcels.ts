import { constants, mkdir, open, rm, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { Digest } from './digest.ts';
import { mapAtOnce } from './directories.ts';
import { moveUnlessTaken, readFully, syncDirectory } from './durable.ts';
import { StorageError, storageError } from './errors.ts';
import { latched, versionOf } from './versions.ts';

// Each file costs a protocol six or more round trips, however small it is. So the small files of one directory travel
// together, as one file.

/** The most that a parcel holds. */
export const PARCEL = { files: 500, octets: 4 * 1024 * 1024, octetsOfEach: 256 * 1024 } as const;
/** With the longest names, every character of them escaped. */
export const LARGEST_PARCEL = PARCEL.octets + 1024 * 1024;

export interface SmallFile {
  readonly name: string;
  /** Of the whole file, in hexadecimal. */
  readonly digest: string;
  /** Empty, where only digests were asked for. */
  readonly data: Uint8Array;
}

function digestOf(data: Uint8Array): string {
  const digest = new Digest('octets');
  digest.add(data);
  return Buffer.from(digest.finish()).toString('hex');
}

async function withOpen<T>(path: string, flags: number | string, work: (file: FileHandle) => Promise<T>): Promise<T> {
  const file = await open(path, flags);
  return work(file).finally(() => file.close());
}

/** Reads as many of these as fit a parcel. It leaves out any that is not a small, ordinary, readable file at rest. */
export async function readSmallFiles(
  directory: string,
  names: readonly string[],
  { withData }: { withData: boolean },
): Promise<SmallFile[]> {
  let [files, octets] = [0, 0];
  async function read(name: string, file: FileHandle): Promise<SmallFile | undefined> {
    const stats = await file.stat();
    if (!stats.isFile() || stats.size > PARCEL.octetsOfEach) return undefined;
    if (++files > PARCEL.files || (octets += stats.size) > PARCEL.octets) return undefined;
    const data = withData ? await readFully(file, 0, stats.size) : new Uint8Array(0);
    const again = await readFully(file, 0, stats.size + 1);
    const isAtRest = again.length === stats.size && versionOf(await file.stat()) === versionOf(stats);
    return isAtRest ? { name, digest: digestOf(again), data } : undefined;
  }
  // To open a pipe would wait for its writer.
  const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  return mapAtOnce(names, async (name) => {
    if (files >= PARCEL.files || octets > PARCEL.octets) return undefined;
    return withOpen(join(directory, name), flags, (file) => read(name, file)).catch(
      (error) => void storageError(error),
    );
  });
}

/**
 * Creates files in a directory. Each is synced, read back and checked before it takes its name, which must be free, so
 * no parcel can harm a file that is there. It creates all that it can, and then throws the first failure.
 * `scratch` gives a fresh path on the same file system, for a file until it is complete.
 */
export async function createSmallFiles(
  directory: string,
  files: readonly SmallFile[],
  scratch: () => string,
): Promise<void> {
  async function create({ name, digest, data }: SmallFile, draft: string): Promise<void> {
    await withOpen(draft, 'wx+', async (file) => {
      await file.writeFile(data);
      await file.datasync();
      if (digestOf(await readFully(file, 0, data.length)) !== digest)
        throw new StorageError('io', 'the digest differs');
    });
    const path = join(directory, name);
    await latched(path, () => moveUnlessTaken(draft, path));
  }
  await mkdir(directory, { recursive: true });
  const failures = await mapAtOnce(files, async (file): Promise<unknown> => {
    const draft = scratch();
    return create(file, draft).catch((error: unknown) => rm(draft, { force: true }).then(() => error));
  });
  await syncDirectory(directory);
  if (failures.length > 0) throw failures[0];
}
