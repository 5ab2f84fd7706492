import { Buffer } from 'node:buffer';
import { plainView } from '@septet/primitives';
import protobuf, { type Writer } from 'protobufjs';

/** Short envelopes are written one after another into this much memory. */
const SLAB_SIZE = 8 * 1024;

let spare: Writer | undefined;

/** A writer with so much room after its `pos` that it seldom has to grow. What stands before that is not to be touched. */
export function takeWriter(room: number): Writer {
  const last = spare;
  if (last && last.pos + room <= last.buf.length) {
    spare = undefined;
    return last;
  }
  const writer = new protobuf.Writer();
  writer.buf = plainView(Buffer.allocUnsafe(Math.max(room, SLAB_SIZE)));
  return writer;
}

/** What has been written since `start`. The writer may then be taken again. */
export function releaseWriter(writer: Writer, start: number): Uint8Array {
  if (writer.buf.length === SLAB_SIZE) spare = writer;
  return writer.buf.subarray(start, writer.pos);
}
