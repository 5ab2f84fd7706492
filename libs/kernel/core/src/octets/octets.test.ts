import { expect, test } from 'vitest';
import { DecodeError, EncodeError } from './errors.ts';
import { allocate, bytes, concat, split, toHex } from './octets.ts';
import { OctetReader } from './reader.ts';
import { OctetWriter } from './writer.ts';

test('fields are big-endian', () => {
  const octets = bytes('01 02 03 f0 00 00 04 05 06');
  expect(new OctetWriter(2).uint8(1).uint16(0x203).uint32(0xf0000004).octets([5, 6]).finish()).toEqual(octets);
  const reader = new OctetReader(octets);
  expect([reader.uint8(), reader.uint16(), reader.uint32(), toHex(reader.rest(), ' ')]).toEqual([
    1,
    0x203,
    0xf0000004,
    '05 06',
  ]);
});

test('a section cannot be read past its end, and its errors count from the start of the PDU', () => {
  const reader = new OctetReader(bytes('00 01 02 03 04'), 2);
  expect(() => reader.section(1).uint16()).toThrow(expect.objectContaining({ name: 'DecodeError', offset: 2 }));
  expect(() => reader.octets(-1)).toThrow(DecodeError);
});

test.each([65536, -1, 0.5, NaN])('%d is not written as two octets', (value) => {
  expect(() => new OctetWriter().uint16(value)).toThrow(EncodeError);
});

test('allocated octets are zero and overlap no others', () => {
  const first = allocate(100).fill(0xff);
  expect(allocate(100)).toEqual(new Uint8Array(100));
  expect(first.every((octet) => octet === 0xff)).toBe(true);
});

test('split and concat undo each other', () => {
  const pieces = split(bytes('01 02 03 04 05'), 2);
  expect(pieces.map((piece) => toHex(piece))).toEqual(['0102', '0304', '05']);
  expect(concat(pieces)).toEqual(bytes('01 02 03 04 05'));
});
