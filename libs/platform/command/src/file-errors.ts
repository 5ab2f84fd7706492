const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or directory. Check the path',
  ENOTDIR: 'part of the path is not a directory. Check the path',
  EISDIR: 'it is a directory. Name a file',
  EACCES: 'permission is denied. Check its owner and mode',
  ENOSPC: 'the disk is full. Make room, or choose another place',
};

/** Why a file could not be read or written, and what to do, as the end of a sentence. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}
