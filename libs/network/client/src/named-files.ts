import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { FileReader } from '@septet/topology';

/** Reads the files that layers' options name, from the folder of their topology. */
export function filesBeside(directory = ''): FileReader {
  return (path, limit) => {
    try {
      const status = statSync(resolve(directory, path));
      if (!status.isFile()) return 'it is not a plain file';
      return status.size > limit ? `it is larger than ${limit} octets` : readFileSync(resolve(directory, path));
    } catch (error) {
      const { errno = 0, message } = error as NodeJS.ErrnoException;
      return getSystemErrorMap().get(errno)?.[1] ?? message;
    }
  };
}
