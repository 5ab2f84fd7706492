import { join } from 'node:path';
import * as z from 'zod';
import { entryAt, MOST_ENTRIES, readDirectory, type Entry } from './directories.ts';
import { StorageError, storageError } from './errors.ts';
import { isReserved, type Root } from './root.ts';

export const LARGEST_LISTING = 64 * 1024 * 1024;
const FORMAT_VERSION = 1;

/** Has the last word on a file, which it is given by its name in the store with every link resolved. */
export type Censor = (entry: Entry, name: string) => Promise<Entry | undefined>;

/** It holds the reason for a failure too, for which the protocols have little room. */
export async function listingOf(
  root: Root,
  kind: 'list' | 'entry',
  of: string,
  censor: Censor = async (entry) => entry,
): Promise<Uint8Array> {
  const encode = (content: object): Buffer => Buffer.from(JSON.stringify({ version: FORMAT_VERSION, ...content }));
  try {
    const listing = encode({ entries: await entriesOf(root, kind, of, censor) });
    return listing.length > LARGEST_LISTING ? encode({ error: 'its listing is larger than 64 MiB' }) : listing;
  } catch (error) {
    return encode({ error: storageError(error).message });
  }
}

async function entriesOf(root: Root, kind: 'list' | 'entry', of: string, censor: Censor): Promise<Entry[]> {
  const place = await root.resolve(of);
  const look = async (name: string, path: string, inStore: string): Promise<Entry | undefined> => {
    let resolved = inStore;
    const entry = await entryAt(name, path, async () => {
      const target = await root.resolve(inStore);
      resolved = target.name;
      return target.stats ?? Promise.reject(new StorageError('missing', 'there is no such file'));
    });
    return entry?.kind === 'file' ? censor(entry, resolved) : entry;
  };
  if (kind === 'entry') {
    const entry = await look('', place.path, place.name);
    return entry ? [entry] : [];
  }
  if (!place.stats?.isDirectory()) throw new StorageError('missing', 'there is no such directory');
  return readDirectory(place.path, async (name) => {
    if (place.name !== '') return look(name, join(place.path, name), `${place.name}/${name}`);
    return isReserved(name) ? undefined : look(name, join(place.path, name), name);
  });
}

const listing = z.object({
  version: z.literal(FORMAT_VERSION),
  error: z.string().optional(),
  entries: z
    .array(
      z.object({
        name: z.string(),
        kind: z.enum(['file', 'directory', 'other']).catch('other'),
        size: z.int().min(0).optional(),
        modified: z.string().optional(),
        isLink: z.boolean().optional(),
        identity: z.string().optional(),
        problem: z.string().optional(),
      }),
    )
    .max(MOST_ENTRIES)
    .default([]),
});

/** Reads a peer's listing, and throws `StorageError` for the failure that it tells of. Its names are not checked. */
export function decodeListing(octets: Uint8Array): Entry[] {
  let decoded: z.infer<typeof listing>;
  try {
    decoded = listing.parse(JSON.parse(new TextDecoder().decode(octets)));
  } catch (cause) {
    throw new StorageError('unreadable', 'its listing is damaged, or is from a later release', { cause });
  }
  if (decoded.error !== undefined) throw new StorageError('io', decoded.error);
  return decoded.entries;
}
