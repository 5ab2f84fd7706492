import type { FileProtocol } from '@septet/copy';
import { VirtualFile } from './end.ts';
import { flags } from './flags.ts';
import { removeCopied, withSelected } from './selecting.ts';
import { openSession } from './session.ts';
import { VirtualSink } from './sink.ts';
import { VirtualSource } from './source.ts';

/** ECMA-85. */
export const virtualFileProtocol: FileProtocol = {
  layer: 'file',
  flags,
  source: (file) => new VirtualSource(file),
  sink: (file, options) => new VirtualSink(file, options),
  describe: (remote, signal) => withSelected(new VirtualFile(remote), signal, (file) => file.describe()),
  remove: (remote, signal) => withSelected(new VirtualFile(remote), signal, (file) => file.delete()),
  removeCopied,
  session: openSession,
};
