// What is done to a file without opening it.
import type { Contents, RemoteFile } from '@septet/copy';
import { REASON } from '@septet/osi/file';
import { HAS_CHANGED } from '../filestore/index.ts';
import { attributesIn } from './description.ts';
import { isRefusal, says } from './diagnostics.ts';
import { VirtualFile } from './end.ts';
import type { Line } from './line.ts';

export async function withSelected<T>(
  file: VirtualFile,
  signal: AbortSignal,
  work: (file: VirtualFile) => Promise<T>,
): Promise<T> {
  try {
    await file.connect(signal);
    await file.select();
    return await work(file);
  } finally {
    await file.close();
  }
}

/** All that there is to go by, where a Secondary tells no versions. */
function looksOf(contents: Contents, label: string): string {
  const { history = {} } = attributesIn(contents, label);
  return [contents.octets, history.creationDate, history.lastModificationDate, history.modifications].join();
}

export async function removeCopied(
  remote: RemoteFile,
  copied: Contents,
  signal: AbortSignal,
  line?: Line,
): Promise<boolean> {
  try {
    return await withSelected(new VirtualFile(remote, line), signal, async (file) => {
      const { label } = file;
      if (copied.version === undefined && looksOf(await file.describe(), label) !== looksOf(copied, label))
        return false;
      await file.delete(copied.version);
      return true;
    });
  } catch (error) {
    if (says(error, HAS_CHANGED)) return false;
    if (isRefusal(error, REASON.noSuchFile)) return true;
    throw error;
  }
}
