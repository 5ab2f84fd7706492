// protobufjs leaves one octet for the length of a nested message, and moves the whole message if that needs more. A
// primitive lies in two such messages, so its payload would be copied three times. These leave room from the start.
import type { Writer } from 'protobufjs';

/** Writes a guess at the length of what follows. Returns where that starts. */
export function beginDelimited(writer: Writer, guess: number): number {
  return writer.uint32(guess).pos;
}

/** Puts the true length in place of the guess, in as many octets: protobuf lets a number end in zeros. */
export function endDelimited(writer: Writer, start: number, guess: number): void {
  const { buf, pos } = writer;
  const width = widthOf(guess);
  let length = pos - start;
  if (widthOf(length) > width) {
    const content = new Uint8Array(buf.subarray(start, pos));
    writer.pos = start - width;
    return void writer.bytes(content);
  }
  for (let at = start - width; at < start; at++, length >>>= 7) buf[at] = (length & 0x7f) | (at < start - 1 ? 0x80 : 0);
}

const widthOf = (length: number): number => Math.ceil((32 - Math.clz32(length | 1)) / 7);
