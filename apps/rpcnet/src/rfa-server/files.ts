import { constants, open, type FileHandle } from 'node:fs/promises';
import type { Fault } from '@septet/rpcnet/rfa';
import { readFully, writeFully } from '@septet/storage';

export const LINE_FEED = Uint8Array.of(0x0a);
const CHUNK = 256 * 1024;

/** The operation cannot be done, for a reason that is not the operating system's. */
export class Refusal extends Error {
  constructor(readonly fault: Fault) {
    super(fault);
  }
}

const FLAGS = {
  read: constants.O_RDONLY,
  update: constants.O_RDWR,
  create: constants.O_RDWR | constants.O_CREAT | constants.O_TRUNC,
};

export async function withFile<T>(
  path: string,
  mode: keyof typeof FLAGS,
  work: (file: FileHandle) => Promise<T>,
): Promise<T> {
  const file = await open(path, FLAGS[mode] | constants.O_NOFOLLOW);
  try {
    return await work(file);
  } finally {
    await file.close();
  }
}

/** Passes over `count` records from the offset `from`, or as many as there are. The last may lack its line feed. */
export async function skipRecords(
  file: FileHandle,
  from: number,
  count: number,
): Promise<{ end: number; records: number }> {
  let [end, position, records] = [from, from, 0];
  while (records < count) {
    const chunk = await readFully(file, position, CHUNK);
    if (chunk.length === 0) return { end: position, records: records + Number(position > end) };
    for (let at = chunk.indexOf(0x0a); at >= 0 && records < count; at = chunk.indexOf(0x0a, at + 1)) {
      end = position + at + 1;
      records++;
    }
    position += chunk.length;
  }
  return { end, records };
}

/** Where a record begins. The one after the last begins at the end of the file. */
export async function startOfRecord(file: FileHandle, record: number): Promise<number> {
  const { end, records } = await skipRecords(file, 0, record - 1);
  if (record < 1 || records < record - 1) throw new Refusal('noRecord');
  return end;
}

/** Copies the octets from `from` up to `to`, or to the end. Returns where they end in the target. */
export async function copyRange(
  source: FileHandle,
  from: number,
  to: number,
  target: FileHandle,
  position: number,
): Promise<number> {
  for (let done = 0; ;) {
    const chunk = await readFully(source, from + done, Math.min(CHUNK, to - from - done));
    if (chunk.length === 0) return position + done;
    await writeFully(target, [chunk], position + done);
    done += chunk.length;
  }
}

/** Ends the record before `position` with a line feed, if it has none, so that another can follow. */
export async function endRecord(file: FileHandle, position: number): Promise<number> {
  if (position === 0 || (await readFully(file, position - 1, 1))[0] === LINE_FEED[0]) return position;
  return writeFully(file, [LINE_FEED], position);
}
