import { readFile, stat } from 'node:fs/promises';
import { makeDirectory, namesIn, removeDirectory } from './directories.ts';
import { temporaryBeside } from './durable.ts';
import { StorageError } from './errors.ts';
import { listingOf, type Censor } from './listings.ts';
import { decodeParcel, encodeParcel } from './parcel-format.ts';
import { createSmallFiles, LARGEST_PARCEL, readSmallFiles } from './parcels.ts';
import { isReserved, LONGEST_NAME, type Location, type Root } from './root.ts';
import type { View } from './view-names.ts';

/** What a protocol allows the user of a view. Names are from the root, with every link resolved. */
export interface Guard {
  readonly censor?: Censor;
  /** Those of these files that need none of the protocol's own procedures, being plain, unprotected and not in use. */
  admit(names: readonly string[]): Promise<readonly string[]>;
  /** These have been read or created, as part of a parcel. */
  note?(names: readonly string[], event: 'access' | 'creation'): Promise<void>;
}

async function rangeOf(root: Root, { of }: View): Promise<{ directory: Location; prefix: string; ends: Buffer[] }> {
  const parts = of.split('/');
  const ends = parts.splice(-2).map((name) => Buffer.from(name));
  const directory = await root.resolve(parts.join('/'));
  return { directory, prefix: directory.name && `${directory.name}/`, ends };
}

export async function readView(root: Root, view: View, guard: Guard): Promise<Uint8Array> {
  const { kind, of } = view;
  if (kind === 'directory') throw new StorageError('denied', 'the name is reserved');
  if (kind === 'list' || kind === 'entry') return listingOf(root, kind, of, guard.censor);
  const { directory, prefix, ends } = await rangeOf(root, view);
  const [first = Buffer.of(), last = first] = ends;
  const names = (await namesIn(directory.path)).filter((name) => name.compare(first) >= 0 && name.compare(last) <= 0);
  const admitted = await guard.admit(names.map((name) => prefix + name.toString()));
  const own = admitted.map((name) => name.slice(prefix.length));
  const files = await readSmallFiles(directory.path, own, { withData: kind === 'parcel' });
  if (kind === 'parcel')
    await guard.note?.(
      files.map(({ name }) => prefix + name),
      'access',
    );
  return encodeParcel(files);
}

/** Creates the files of the parcel that has been received at `path`. Throws unless it has created them all. */
export async function unpackView(root: Root, view: View, path: string, guard: Guard): Promise<void> {
  if ((await stat(path)).size > LARGEST_PARCEL) throw new StorageError('badName', 'the parcel is too large');
  const { directory, prefix } = await rangeOf(root, view);
  const files = decodeParcel(await readFile(path));
  const names = files.map(({ name }) => prefix + name);
  if (names.some((name) => Buffer.byteLength(name) > LONGEST_NAME))
    throw new StorageError('badName', 'a name is too long');
  if (names.some(isReserved) || (await guard.admit(names)).length < names.length) {
    throw new StorageError('denied', 'a name is reserved');
  }
  // A service that starts removes such drafts, if a crash has left any.
  await createSmallFiles(directory.path, files, () => temporaryBeside(root.privatePath('parcel')));
  await guard.note?.(names, 'creation');
}

/** What creating and deleting the view `directory` do. */
export async function changeDirectory(root: Root, { kind, of }: View, change: 'make' | 'remove'): Promise<void> {
  if (kind !== 'directory') throw new StorageError('denied', 'the name is reserved');
  const { name, path } = await root.resolve(of);
  if (name !== '') await (change === 'make' ? makeDirectory(path) : removeDirectory(path));
}
