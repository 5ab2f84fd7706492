import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { beginDelimited, endDelimited } from './delimiting.ts';

const SIZES = [0, 1, 127, 128, 16_383, 16_384, 2_097_152];

test.each(SIZES)('%i octets read back whole, and so does what follows, however wrong the guess', (size) => {
  const content = Buffer.alloc(size, 'septet');
  for (const guess of SIZES) {
    const writer = new protobuf.Writer().uint32(7);
    const start = beginDelimited(writer, guess);
    writer.raw(content);
    endDelimited(writer, start, guess);
    const reader = protobuf.Reader.create(writer.uint32(9).finish());
    expect([reader.uint32(), content.equals(reader.bytes()), reader.uint32()]).toEqual([7, true, 9]);
  }
});
