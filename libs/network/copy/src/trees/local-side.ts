import { open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { digestOfOctets, entryAt, makeDirectory, readDirectory, removeDirectory } from '@septet/storage';
import { createSmallFiles, readSmallFiles, storageError, type Entry } from '@septet/storage';
import { onLocalFile } from '../local/errors.ts';
import { discardAbandoned, partBeside } from '../local/parts.ts';
import type { Side } from './side.ts';

const look = (name: string, path: string): Promise<Entry | undefined> => entryAt(name, path, () => stat(path));

export function localSide(signal: AbortSignal): Side {
  async function digestAt(path: string): Promise<Uint8Array> {
    const file = await open(path);
    return digestOfOctets(file, 0, Infinity, signal).finally(() => file.close());
  }
  return {
    find: ({ name: path }) => onLocalFile(path, () => look('', path)),
    list: ({ name: path }) => onLocalFile(path, () => readDirectory(path, (name) => look(name, join(path, name)))),
    async enter({ name: path }) {
      await discardAbandoned(path, signal).catch(storageError);
      // The file system is asked for each name, since it may take several spellings for one.
      return (name) => onLocalFile(join(path, name), () => look(name, join(path, name)));
    },
    makeDirectory: ({ name: path }) => onLocalFile(path, () => makeDirectory(path)),
    removeDirectory: ({ name: path }) => onLocalFile(path, () => removeDirectory(path)),
    readSmallFiles: ({ name: path }, names, withData) => readSmallFiles(path, names, { withData }),
    async createSmallFiles({ name: path }, files) {
      await onLocalFile(path, () => createSmallFiles(path, files, () => partBeside(join(path, 'parcel'))));
      return true;
    },
    digestOf: ({ name: path }) => onLocalFile(path, () => digestAt(path)),
  };
}
