import { fileLayer } from '@septet/osi/file';
import type { FileProtocol, RemoteFile } from '../protocol.ts';
import { VirtualFile } from './end.ts';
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

/** ECMA-85. */
export const virtualFileProtocol: FileProtocol = {
  layer: fileLayer.name,
  source: (file) => new VirtualSource(file),
  sink: (file, options) => new VirtualSink(file, options),
  describe: (remote, signal) => withSelected(remote, signal, (file) => file.describe()),
  remove: (remote, signal) => withSelected(remote, signal, (file) => file.delete()),
};
