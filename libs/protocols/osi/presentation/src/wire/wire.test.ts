import { bytes, DecodeError, dissect, EMPTY, seededRandom } from '@septet/core';
import { expect, test } from 'vitest';
import { decodeMessage, encodeMessage, presentationDissector } from '../index.ts';
import { MESSAGES } from '../testing/samples.ts';
import { compress, decompress } from './compression.ts';

test.each(MESSAGES)('PRE-1 %s is encoded and decoded', (octets, message) => {
  expect(encodeMessage(message)).toEqual(bytes(octets));
  expect(decodeMessage(bytes(octets))).toEqual(message);
});

test('PRE-1 parameters come in any order, and with lengths of two octets', () => {
  expect(decodeMessage(bytes('01 40 01 01 02 80 01 07 03 03 01 c0 80'))).toEqual({
    name: 'CNQ',
    subset: 'dpB',
    compression: true,
    specialConventions: [],
    transparentData: bytes('07'),
  });
});

test('PRE-2 an absent or empty symbolic value or bit map is zero', () => {
  expect(decodeMessage(bytes('01 03 03 01 80 00 40 00')).compression).toBe(false);
  expect(decodeMessage(bytes('08 0a 04 01 00 02 00 0a 02 03 00')).environment).toEqual({
    dataTypes: [{ type: 'character', syntaxes: [0] }],
    compression: false,
  });
  expect(decodeMessage(bytes('04'))).toEqual({ name: 'RLR', transparentData: EMPTY });
});

test('PRE-8 the length of long transparent data takes two octets', () => {
  const message = { name: 'DTQ', transparentData: new Uint8Array(300), formattedData: bytes('41'), compressed: false };
  expect(encodeMessage(message).subarray(0, 4)).toEqual(bytes('46 81 2c 00'));
  expect(decodeMessage(encodeMessage(message))).toEqual(message);
});

test.each([
  ['41 41 41 41 41 42 43', '85 41 02 42 43'],
  ['42 42 41 41 41 41 41', '02 42 42 85 41'],
  ['41'.repeat(129), 'ff 41 02 41 41'],
  [`${'41 42 '.repeat(64)} ${'00'.repeat(9)}`, `7f ${'41 42 '.repeat(63)} 41 01 42 89 00`],
])('PRE-10 STD-1 compresses runs of three or more, in strings of at most 127: %#', (plain, compressed) => {
  expect(compress(bytes(plain))).toEqual(bytes(compressed));
  expect(decompress(bytes(compressed), 1000)).toEqual(bytes(plain));
});

test('PRE-10 random runs come back as they were, and compression never lengthens', () => {
  const random = seededRandom(1);
  const run = () => Array(Math.ceil(random() ** 8 * 300)).fill(Math.floor(random() * 256));
  for (let round = 0; round < 50; round++) {
    const data = Uint8Array.from(Array.from({ length: 200 }, run).flat());
    expect(Buffer.compare(decompress(compress(data), data.length), data)).toBe(0);
  }
  expect(compress(bytes('41 42 42 43'))).toBeUndefined();
});

test.each(['00', '80 41', '02 41', '85', 'ff 41 ff 41'])(
  'PRE-10 %s is refused: empty, cut short or too large',
  (octets) => {
    expect(() => decompress(bytes(octets), 253)).toThrow(DecodeError);
  },
);

test('the dissector passes transparent data upward, and hides it in a connect request', () => {
  const data = dissect(presentationDissector, bytes('45 02 07 08 83 41'));
  expect(data).toMatchObject({ summary: 'DTQ compressed', payloads: [{ offset: 2, length: 2 }] });
  expect(data.fields.slice(1).map(({ privacy }) => privacy)).toEqual(['userData', 'userData']);
  const connect = dissect(presentationDissector, bytes('01 02 02 70 77 03 03 01 80 80'));
  expect(connect.summary).toBe('CNQ DP-B');
  expect(connect.fields[1]).toEqual({ name: 'transparent data', offset: 3, length: 2, privacy: 'secret' });
});
