import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { getSystemErrorMap } from 'node:util';
import { DecodeError, EncodeError } from '@septet/core';
import { Failure, UsageError } from './errors.ts';

const READ_SIZE = 256 * 1024;

/** Says which file a failure is about, in words. */
export function about(action: 'read' | 'write', path: string, error: unknown): unknown {
  const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  if (cause === undefined && !(error instanceof DecodeError)) return error;
  const name = path === '-' ? `standard ${action === 'read' ? 'input' : 'output'}` : path;
  return new Failure(`Cannot ${action} ${name}: ${cause === undefined ? (error as Error).message : `${cause}.`}`);
}

/** The octets of a file, or for "-" of standard input, as they come. */
export async function* octetsOf(path: string): AsyncGenerator<Uint8Array> {
  if (path === '-' && process.stdin.isTTY) throw new UsageError('Name a file, or pipe the signal in.');
  try {
    yield* path === '-' ? process.stdin : createReadStream(path, { highWaterMark: READ_SIZE });
  } catch (error) {
    throw about('read', path, error);
  }
}

/** Writes a file under its name only once it is whole. A device or a pipe is written directly. */
export async function writeWhole(
  path: string,
  parts: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  finish?: (partial: string) => Promise<void>,
): Promise<void> {
  const special = path === '-' || (await stat(path).catch(() => undefined))?.isFile() === false;
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(parts, path === '-' ? process.stdout : createWriteStream(special ? path : partial));
    if (special) return;
    await finish?.(partial);
    await rename(partial, path);
  } catch (error) {
    if (!special) await rm(partial, { force: true }).catch(() => undefined);
    throw about('write', path, error);
  }
}

/** What cannot be encoded was given wrongly. */
export function asUsage<T>(encode: () => T): T {
  try {
    return encode();
  } catch (error) {
    throw error instanceof EncodeError ? new UsageError(error.message) : error;
  }
}
