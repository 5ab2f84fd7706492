import { chmod, constants, copyFile, open, rm, stat, type FileHandle } from 'node:fs/promises';
import { commit, readFully, StorageError, temporaryBeside, versionAt, versionOf, writeFully } from '@septet/storage';
import { requireOrdinary } from './source.ts';

const AT_ONCE = 1024 * 1024;
const ATTEMPTS = 3;

/**
 * Replaces a file, in one step, by what it holds now followed by `addition`. The caller has its latch, so only a
 * program other than Septet can change it meanwhile.
 */
export async function append(addition: FileHandle, path: string): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const former = await stat(path);
    const joined = temporaryBeside(path);
    requireOrdinary(former);
    try {
      await copyFile(path, joined, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
      await chmod(joined, former.mode & 0o777);
      const file = await open(joined, 'r+');
      await addTo(file, addition).finally(() => file.close());
      if ((await versionAt(path)) === versionOf(former)) return await commit(joined, path, { replace: true });
    } finally {
      await rm(joined, { force: true });
    }
  }
  throw new StorageError('io', 'another program keeps changing it');
}

async function addTo(file: FileHandle, addition: FileHandle): Promise<void> {
  const { size } = await file.stat();
  for (let done = 0, octets; (octets = await readFully(addition, done, AT_ONCE)).length > 0; done += octets.length) {
    await writeFully(file, [octets], size + done);
  }
  await file.datasync();
}
