export type StorageFailure =
  | 'missing'
  | 'exists'
  /** The name is a directory's. */
  | 'directory'
  /** The name leads out of the root, or into the part of it that is private. */
  | 'outside'
  /** The file system cannot hold such a name, or it names a device, a pipe or a socket. */
  | 'badName'
  | 'denied'
  | 'full'
  /** A stored record is damaged, or was written by a later release. */
  | 'unreadable'
  | 'io';

/** Its message names no path, so it may be passed to a peer. */
export class StorageError extends Error {
  override readonly name = 'StorageError';

  constructor(
    readonly kind: StorageFailure,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

const SYSTEM_ERRORS: Record<string, [StorageFailure, string]> = {
  ENOENT: ['missing', 'there is no such file'],
  ENOTDIR: ['missing', 'part of the name is not a directory'],
  EEXIST: ['exists', 'the file exists already'],
  EISDIR: ['directory', 'it is a directory'],
  ELOOP: ['outside', 'its symbolic links lead nowhere'],
  ENAMETOOLONG: ['badName', 'the name is too long'],
  EACCES: ['denied', 'permission is denied'],
  EPERM: ['denied', 'permission is denied'],
  EROFS: ['denied', 'the file system is read-only'],
  ENOSPC: ['full', 'the disk is full'],
  EDQUOT: ['full', 'the disk quota is used up'],
  EFBIG: ['full', 'the file is too large for the disk'],
};

/** Classifies what the file system threw. Anything else is a fault in the program, and is thrown again. */
export function storageError(error: unknown): StorageError {
  if (error instanceof StorageError) return error;
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) throw error;
  const [kind, message] = SYSTEM_ERRORS[code] ?? ['io', `${syscall} failed with ${code}`];
  return new StorageError(kind, message, { cause: error });
}

/** The outcome of an operation on a file, or nothing if there is no such file. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (storageError(error).kind === 'missing') return undefined;
    throw error;
  }
}
