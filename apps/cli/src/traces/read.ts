import { buffer } from 'node:stream/consumers';
import { about, Failure, octetsOf } from '@septet/command';
import { LARGEST_SAVED_TRACE, parseTrace } from '@septet/trace-files';
import type { Trace } from '@septet/traces';

async function* limited(path: string, pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let length = 0;
  for await (const piece of pieces) {
    length += piece.length;
    if (length > LARGEST_SAVED_TRACE) throw new Failure(`${path} is larger than any saved trace.`);
    yield piece;
  }
}

export async function readTrace(path: string): Promise<Trace> {
  try {
    return parseTrace(await buffer(limited(path, octetsOf(path))));
  } catch (error) {
    throw about('read', path, error);
  }
}
