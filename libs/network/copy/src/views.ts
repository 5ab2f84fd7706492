import { concat, split } from '@septet/core';
import { decodeListing, Digest, isDigestMark, LARGEST_LISTING } from '@septet/storage';
import { nameOfView, rangeIn, StorageError, type View } from '@septet/storage';
import { LARGEST_BLOCK } from './contents.ts';
import { CopyError } from './errors.ts';
import type { FileMoves, FileSession, RemoteFile } from './protocol.ts';

/** A view, with the label of what it is a view of. */
export type ViewFile = RemoteFile & { readonly label: string };

export function viewOf(file: RemoteFile, kind: View['kind'], of = file.name): ViewFile {
  return { ...file, name: nameOfView({ kind, of }), label: `${file.owner.host}:${file.name}` };
}

/**
 * The part of a session that reads and writes the views of directories, for a protocol whose hosts keep their files in
 * Septet's own store. `lacksViews` knows the error of a host that refuses the name of a view.
 */
export function throughViews(
  moves: Pick<FileMoves, 'source' | 'sink'>,
  lacksViews: (error: unknown) => boolean,
): Required<Pick<FileSession, 'find' | 'list' | 'readSmallFiles' | 'createSmallFiles'>> {
  async function read<T>(view: ViewFile, signal: AbortSignal, decode: (content: Uint8Array) => T): Promise<T> {
    const source = moves.source(view);
    const blocks: Uint8Array[] = [];
    let octets = 0;
    try {
      await source.open(signal);
      for await (const data of source.read(0, async () => undefined)) {
        for (const block of data) octets += block.length;
        if (octets > LARGEST_LISTING) throw new StorageError('unreadable', 'its listing is larger than 64 MiB');
        blocks.push(...data);
      }
      return decode(concat(blocks));
    } catch (error) {
      if (lacksViews(error)) throw cannotList(view.owner.host);
      if (!(error instanceof StorageError)) throw error;
      throw new CopyError(`${view.label}: ${error.message}.\nCheck the name, and that directory on its host.`);
    } finally {
      await source.close();
    }
  }

  async function write(view: ViewFile, content: Uint8Array, signal: AbortSignal): Promise<void> {
    const sink = moves.sink(view, { mode: 'make-or-replace', basename: '' });
    const digest = new Digest('octets');
    digest.add(content);
    try {
      await sink.open({ octets: content.length }, signal);
      await sink.write(split(content, LARGEST_BLOCK));
      await sink.commit(digest.finish());
    } finally {
      await sink.close();
    }
  }

  const range = (directory: RemoteFile, kind: View['kind'], names: readonly string[]): ViewFile =>
    viewOf(directory, kind, rangeIn(directory.name, names[0] ?? '', names.at(-1) ?? ''));

  return {
    find: async (file, signal) => (await read(viewOf(file, 'entry'), signal, decodeListing))[0],
    list: (directory, signal) => read(viewOf(directory, 'list'), signal, decodeListing),
    // The parcels' format needs zod, which a copy of one file should not wait for.
    async readSmallFiles(directory, names, withData, signal) {
      const { decodeParcel } = await import('@septet/storage/parcel-format');
      return read(range(directory, withData ? 'parcel' : 'digests', names), signal, decodeParcel);
    },
    async createSmallFiles(directory, files, signal) {
      const { encodeParcel } = await import('@septet/storage/parcel-format');
      const names = files.map(({ name }) => name);
      await write(range(directory, 'parcel', names), encodeParcel(files), signal);
      return true;
    },
  };
}

function cannotList(host: string): CopyError {
  return new CopyError(
    `The host ${host} cannot list or make directories: it runs an earlier release of Septet, or other software.\n` +
      'Upgrade it, or copy its files by name, without -r.',
  );
}

/** Asks for a digest step by step. There is none if the host gives none, or the file changes between two steps. */
export async function digestInSteps(
  step: (from: Uint8Array) => Promise<{ digest?: Uint8Array; version?: string }>,
): Promise<Uint8Array | undefined> {
  const first = await step(new Uint8Array(0));
  let { digest, version } = first;
  while (digest && isDigestMark(digest) && version === first.version) ({ digest, version } = await step(digest));
  return version === first.version ? digest : undefined;
}
