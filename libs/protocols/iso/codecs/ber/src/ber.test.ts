import { bytes, DecodeError, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { application, context, decode, encode, MAX_DEPTH } from './index.ts';

test.each([
  ['30 06 02 01 05 81 01 41', 'short'],
  ['30 84 00 00 00 08 02 01 05 81 82 00 01 41', 'long'],
  ['30 80 02 01 05 a1 80 04 01 41 00 00 00 00', 'indefinite'],
])('%s has %s lengths, and the same values', (hex) => {
  const element = decode(bytes(hex));
  expect([element.at(0, 'number').integer(), element.need(context(1), 'text').text()]).toEqual([5, 'A']);
  expect(element.length).toBe(bytes(hex).length);
});

test('an element knows where it and its contents lie', () => {
  expect(decode(bytes('61 80 bf 48 81 02 05 00 00 00')).inner).toMatchObject({
    tag: context(72),
    ...{ offset: 2, length: 6, start: 6, end: 8 },
  });
});

test.each([
  [0n, '020100'],
  [128n, '02020080'],
  [-129n, '0202ff7f'],
  [2n ** 31n, '02050080000000'],
  [2n ** 32n - 1n, '020500ffffffff'],
  [-(2n ** 40n), '0206ff0000000000'],
  [-(2n ** 63n), '02088000000000000000'],
  [2n ** 64n - 1n, '020900ffffffffffffffff'],
])('the integer %s is %s', (value, hex) => {
  expect(toHex(encode.integer(value))).toBe(hex);
  expect(decode(bytes(hex)).bigint()).toBe(value);
  if (!Number.isSafeInteger(Number(value))) return;
  expect(toHex(encode.integer(Number(value)))).toBe(hex);
  expect(decode(bytes(hex)).integer()).toBe(Number(value));
});

test('identifiers, bits, booleans and high tags have the octets of X.690', () => {
  const members = [encode.oid('1.0.9506.2.3'), encode.oid('2.999'), encode.bits([true, false, true]), undefined];
  const hex = '7f4812060528ca22020306028837030205a00101ff';
  expect(toHex(encode.constructed(application(72), [...members, encode.boolean(true)]))).toBe(hex);
  const [first, second, bits, flag] = decode(bytes(hex)).children;
  expect([first.oid(), second.oid(), bits.bits(), flag.boolean()]).toEqual([
    '1.0.9506.2.3',
    '2.999',
    [true, false, true],
    true,
  ]);
});

test.each(['', '30', '30 05 02 01', '04 80 00 00', '30 80 02 01 05', '04 84 ff ff ff ff 00', '05 00 00'])(
  '"%s" is refused',
  (hex) => expect(() => decode(bytes(hex))).toThrow(DecodeError),
);

test.each([MAX_DEPTH + 1, 50_000])('nesting of %i is refused', (depth) => {
  const descend = (element) => element.children.forEach(descend);
  expect(() => descend(decode(bytes('3080'.repeat(depth) + '0000'.repeat(depth))))).toThrow(DecodeError);
});
