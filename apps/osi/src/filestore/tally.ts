import type { FileHandle } from 'node:fs/promises';
import { FieldError, toLocal, toTransfer } from '@septet/osi/codecs/data-syntax';
import { globalOf, imageOf, localFormatOf, type Cursor, type Definition, type Tally } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import type { LocalFormat } from '@septet/primitives/presentation';
import { Digest, SEGMENT } from '@septet/storage';
import { WIDEST_SYNTAXES } from './layouts.ts';
import { readData } from './reading.ts';

type Described = Pick<Definition, 'attributes' | 'format'>;

/** Bounds the time that one effect takes. */
const SEGMENTS_AT_ONCE = 4;

export function unitOf(attributes: FileAttributes): keyof typeof SEGMENT {
  return globalOf(attributes).structure === 'flat' ? 'records' : 'octets';
}

/** Fields change on their way, and floating point may be rounded, so a digest is of records as the Receiver has them. */
export function asReceived(
  { attributes, format }: Described,
  receiver?: LocalFormat,
): (data: Uint8Array) => Uint8Array {
  const [here, there] = [imageOf(attributes, localFormatOf(format)), imageOf(attributes, receiver)];
  if (!here?.localFormat || !there?.localFormat) return (data) => data;
  return (record) => {
    try {
      return toLocal(there, WIDEST_SYNTAXES, toTransfer(here, WIDEST_SYNTAXES, record));
    } catch (error) {
      // The Receiver cannot hold it, and aborts the transfer with a better reason than a wrong digest.
      if (error instanceof FieldError) return record;
      throw error;
    }
  };
}

/**
 * Reads some more segments of a transfer back from the disk, into its digest. `count` units are there to read. The
 * last, short segment is taken only if `isAll` says that no more will come, and then the result has the `digest`.
 */
export async function tallyMore(
  file: FileHandle,
  described: Described,
  from: Tally,
  { count, isAll, receiver }: { count: number; isAll: boolean; receiver?: LocalFormat },
): Promise<{ tally: Tally; digest?: Uint8Array }> {
  const unit = unitOf(described.attributes);
  const available = isAll ? count : count - (count % SEGMENT[unit]);
  const last = Math.min(available, from.cursor.count + SEGMENTS_AT_ONCE * SEGMENT[unit]);
  const digest = new Digest(unit, from.link);
  const convert = asReceived(described, receiver);
  let { cursor } = from;
  while (cursor.count < last) {
    const next = await readData(file, described, cursor, { last });
    if (next.data.length === 0) break;
    for (const each of next.data) digest.add(convert(each));
    ({ cursor } = next);
  }
  const isDone = isAll && (last === count || cursor.count < last);
  return { tally: { cursor, link: digest.seal() }, digest: isDone ? digest.finish() : undefined };
}

/** The digest of all that has been received. `between` is called after every few segments. */
export async function tallyAll(
  file: FileHandle,
  described: Described,
  from: Tally,
  { count }: Pick<Cursor, 'count'>,
  between: () => unknown,
): Promise<Uint8Array> {
  for (let tally = from; ; await between()) {
    const next = await tallyMore(file, described, tally, { count, isAll: true });
    if (next.digest) return next.digest;
    ({ tally } = next);
  }
}
