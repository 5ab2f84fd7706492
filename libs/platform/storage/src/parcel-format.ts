// docs/trees.md gives the format.
import * as z from 'zod';
import { isPlainName } from './directories.ts';
import { StorageError } from './errors.ts';
import { PARCEL, type SmallFile } from './parcels.ts';

const FORMAT_VERSION = 1;
const LINE_FEED = 0x0a;

const header = z.object({
  version: z.literal(FORMAT_VERSION),
  files: z
    .array(z.object({ name: z.string().refine(isPlainName), digest: z.string(), size: z.int().min(0) }))
    .max(PARCEL.files),
});

export function encodeParcel(files: readonly SmallFile[]): Uint8Array {
  const listed = files.map(({ name, digest, data }) => ({ name, digest, size: data.length }));
  const first = Buffer.from(`${JSON.stringify({ version: FORMAT_VERSION, files: listed })}\n`);
  return Buffer.concat([first, ...files.map(({ data }) => data)]);
}

/** Throws `StorageError`, also for a name that would lead out of the directory. */
export function decodeParcel(parcel: Uint8Array): SmallFile[] {
  let offset = parcel.indexOf(LINE_FEED) + 1;
  try {
    const { files } = header.parse(JSON.parse(new TextDecoder().decode(parcel.subarray(0, offset))));
    const decoded = files.map(({ size, ...file }) => ({ ...file, data: parcel.subarray(offset, (offset += size)) }));
    if (offset === parcel.length) return decoded;
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  throw new StorageError('badName', 'the parcel is malformed');
}
