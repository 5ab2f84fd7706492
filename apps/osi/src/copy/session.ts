import { digestInSteps, throughViews, viewOf, type FileSession, type RemoteFile, type SinkOptions } from '@septet/copy';
import { globalOf, PLAIN_FILE } from '@septet/osi/file';
import { Refused } from './diagnostics.ts';
import { VirtualFile } from './end.ts';
import { Line } from './line.ts';
import { removeCopied, withSelected } from './selecting.ts';
import { VirtualSink } from './sink.ts';
import { VirtualSource } from './source.ts';

async function digestOf(file: VirtualFile, remote: RemoteFile, wanted?: SinkOptions): Promise<Uint8Array | undefined> {
  return digestInSteps(async (from) => {
    const { attributes, extras } = await file.readAttributes({ digest: from });
    const isAsWanted =
      !wanted ||
      (Boolean(attributes.accessControlList) === Boolean(wanted.restricted) &&
        Boolean(extras.hasPassword) === Boolean(remote.credentials.password) &&
        (wanted.maximumSize === undefined || globalOf(attributes).maximumSize === wanted.maximumSize));
    return isAsWanted ? extras : {};
  });
}

/** Any number of files and directories of one Secondary, on one connection. */
export function openSession(): FileSession {
  const line = new Line();
  const moves: Pick<FileSession, 'source' | 'sink'> = {
    source: (file) => new VirtualSource(file, line),
    sink: (file, options) => new VirtualSink(file, options, line),
  };
  // A store that has views puts the reason for a failure into the listing. Any other refuses the name.
  const views = throughViews(moves, (error) => error instanceof Refused && line.hasConnected);

  return {
    ...moves,
    ...views,
    // Files that have a password, or are to have one, need SL and CR of their own.
    readSmallFiles: async (file, ...rest) => (file.credentials.password ? [] : views.readSmallFiles(file, ...rest)),
    createSmallFiles: async (file, ...rest) => !file.credentials.password && views.createSmallFiles(file, ...rest),
    removeCopied: (file, copied, signal) => removeCopied(file, copied, signal, line),
    async makeDirectory(remote, signal) {
      const file = new VirtualFile(viewOf(remote, 'directory'), line);
      try {
        await file.connect(signal);
        await file.create(PLAIN_FILE, 'keep');
      } finally {
        await file.close();
      }
    },
    removeDirectory: (remote, signal) =>
      withSelected(new VirtualFile(viewOf(remote, 'directory'), line), signal, (file) => file.delete()),
    digestOf: (remote, signal, wanted) =>
      withSelected(new VirtualFile(remote, line), signal, (file) => digestOf(file, remote, wanted)),
    close: () => line.close(),
  };
}
