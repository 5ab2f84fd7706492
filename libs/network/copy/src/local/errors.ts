import { storageError } from '@septet/storage';
import { CopyError, NOT_A_FILE } from '../errors.ts';

const REMEDIES: Record<string, string> = {
  missing: 'Check the path. A file on a host is written HOST:NAME.',
  exists: 'Choose another name, or another --mode.',
  directory: NOT_A_FILE,
  denied: 'Check its permissions, and those of its directory.',
  full: 'Make room, and copy again.',
};

/** Words whatever the file system throws for the user. */
export async function onLocalFile<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { kind, message } = storageError(error);
    throw new CopyError(`${path}: ${message}.\n${REMEDIES[kind] ?? 'Check the path and the disk.'}`, { cause: error });
  }
}
