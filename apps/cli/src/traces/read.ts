import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { about, Failure, octetsOf } from '@septet/command';
import type { Registry } from '@septet/registry';
import { traceSettingsFrom } from '@septet/telemetry';
import { CapturedTrace, LARGEST_SAVED_TRACE, parseTrace } from '@septet/trace-files';
import type { Trace } from '@septet/traces';
import { readCapture, type ReadOptions } from '../captures/read.ts';

/** JSON or markup, after any byte-order mark. No capture starts so. */
const TEXT = /^[\s\0\xef\xbb\xbf\xfe\xff]*[{[<]/;

async function readSaved(path: string, pieces: AsyncIterable<Uint8Array>): Promise<Trace> {
  async function* limited(): AsyncGenerator<Uint8Array> {
    let length = 0;
    for await (const piece of pieces) {
      length += piece.length;
      if (length > LARGEST_SAVED_TRACE) throw new Failure(`${path} is larger than any saved trace.`);
      yield piece;
    }
  }
  try {
    return parseTrace(await buffer(limited()));
  } catch (error) {
    throw about('read', path, error);
  }
}

async function traceOfCapture(registry: Registry, path: string, options: ReadOptions): Promise<Trace> {
  const { userData } = traceSettingsFrom(process.env, console.error);
  const captured = new CapturedTrace(path === '-' ? 'capture' : basename(path), userData === 'all');
  await readCapture(registry, path, options, (pdu) => captured.add(pdu));
  const trace = captured.end();
  if (!trace) throw new Failure('There is nothing to draw.');
  return trace;
}

/** A saved trace or a capture. It is read once, since it may be a pipe. */
export async function readTrace(registry: Registry, path: string, options: ReadOptions): Promise<Trace> {
  const rest = octetsOf(path);
  const first = await rest.next();
  const start = first.done ? new Uint8Array() : first.value;
  async function* pieces(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* rest;
  }
  // The first block of pcapng starts with line ends, and its length may be any octet.
  const head = Buffer.from(start.subarray(0, 64)).toString('latin1');
  const isText = TEXT.test(head) && !head.startsWith('\n\r\r\n');
  return isText ? readSaved(path, pieces()) : traceOfCapture(registry, path, { ...options, pieces: pieces() });
}
