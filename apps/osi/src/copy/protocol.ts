import type { Contents, FileProtocol, RemoteFile } from '@septet/copy';
import { fileLayer, REASON } from '@septet/osi/file';
import { HAS_CHANGED } from '../filestore/index.ts';
import { attributesIn } from './description.ts';
import { isRefusal, says } from './diagnostics.ts';
import { VirtualFile } from './end.ts';
import { flags } from './flags.ts';
import { VirtualSink } from './sink.ts';
import { VirtualSource } from './source.ts';

async function withSelected<T>(
  remote: RemoteFile,
  signal: AbortSignal,
  work: (file: VirtualFile) => Promise<T>,
): Promise<T> {
  const file = new VirtualFile(remote);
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

async function removeCopied(remote: RemoteFile, copied: Contents, signal: AbortSignal): Promise<boolean> {
  try {
    return await withSelected(remote, signal, async (file) => {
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

/** ECMA-85. */
export const virtualFileProtocol: FileProtocol = {
  layer: fileLayer.name,
  flags,
  source: (file) => new VirtualSource(file),
  sink: (file, options) => new VirtualSink(file, options),
  describe: (remote, signal) => withSelected(remote, signal, (file) => file.describe()),
  remove: (remote, signal) => withSelected(remote, signal, (file) => file.delete()),
  removeCopied,
};
