import { bytes, seededRandom } from '@septet/core';
import { expect, test } from 'vitest';
import { DATA_TYPE_CODES, DEFAULT_FORMAT, FieldError, ImageError, readRecords, recordSize } from './index.ts';
import { toLocal, toTransfer, validateImage, writeRecords } from './index.ts';

const all = (syntax) => Object.fromEntries(Object.keys(DATA_TYPE_CODES).map((type) => [type, syntax]));
const imageOf = (fields, format = {}) => ({ fields, localFormat: { ...DEFAULT_FORMAT, ...format } });
const one = (type, size, format = {}) => imageOf([{ type, size }], format);
const encode = (image, syntax, ...values) => toTransfer(image, all(syntax), writeRecords(image, [values]));
const decode = (image, syntax, octets) => readRecords(image, toLocal(image, all(syntax), bytes(octets)))[0];

function expectBothWays(image, syntax, values, octets) {
  expect(encode(image, syntax, ...values)).toEqual(bytes(octets));
  expect(decode(image, syntax, octets)).toEqual(values);
}

test('PRE-14 bit strings of 3, 7 and 2 bits take three octets unpacked and two packed', () => {
  const image = imageOf([3, 7, 2].map((size) => ({ type: 'bit', size })));
  const values = ['a0', 'cc', 'c0'].map(bytes);
  expectBothWays(image, 0, values, 'a0 cc c0');
  expectBothWays(image, 1, values, 'b9 b0');
});

test('PRE-14 any other field, and the next record, start on an octet', () => {
  const image = imageOf(['bit', 'octet', 'bit'].map((type) => ({ type, size: 1 })));
  expect(toTransfer(image, all(1), bytes('ff 41 ff ff 42 ff'))).toEqual(bytes('80 41 80 80 42 80'));
});

test.each([
  ['unsignedBinary', 8, 255n, 'ff'],
  ['unsignedBinary', 17, 65536n, '01 00 00'],
  ['signedBinary', 7, -128n, '80'],
  ['signedBinary', 8, 255n, '00 ff'],
  ['signedBinary', 23, -2n, 'ff ff fe'],
  ['signedBinary', 71, -(2n ** 71n), '80 00 00 00 00 00 00 00 00'],
])('PRE-15 %s of %i digits writes %s as %s', (type, size, value, octets) => {
  for (const byteOrder of ['big', 'little']) expectBothWays(one(type, size, { byteOrder }), 0, [value], octets);
});

test.each([
  ['signedDecimal', 3, 0, -123n, '01 02 13'],
  ['signedDecimal', 3, 1, -123n, '12 31'],
  ['signedDecimal', 4, 1, 1234n, '01 23 40'],
  ['unsignedDecimal', 3, 0, 45n, '00 04 05'],
  ['unsignedDecimal', 3, 1, 123n, '01 23'],
])('PRE-16 %s of %i digits in syntax %i writes %s as %s', (type, size, syntax, value, octets) => {
  for (const decimal of ['text', 'packed', 'zoned'])
    expectBothWays(one(type, size, { decimal }), syntax, [value], octets);
});

test('PRE-16 indifferent bits are not read, so ASCII digits end in a negative sign', () => {
  expect(decode(one('signedDecimal', 3), 0, '31 32 33')).toEqual([-123n]);
  expect(decode(one('unsignedDecimal', 3), 0, '31 32 33')).toEqual([123n]);
  expect(decode(one('signedDecimal', 3), 1, '12 3e')).toEqual([123n]);
});

test.each([
  [6, 7, 1, '41 10 00 00'],
  [6, 7, -118.625, 'c2 76 a0 00'],
  [6, 7, 0, '40 00 00 00'],
  [7, 8, -0.5, '80 80 80 00 00 00'],
  [14, 7, 0.1, '40 19 99 99 99 99 99 9a'],
])('PRE-17 with %i digits and %i exponent bits, %d is %s', (size, exponentSize, value, octets) => {
  expectBothWays(imageOf([{ type: 'floating', size, exponentSize }]), 0, [value], octets);
});

test('PRE-17 a short fraction is rounded to the nearest, and any zero fraction is zero', () => {
  expect(encode(one('floating', 6), 0, 0.1)).toEqual(bytes('40 19 99 9a'));
  expect(encode(one('floating', 6), 0, 1 - 2 ** -30)).toEqual(bytes('41 10 00 00'));
  expect(decode(one('floating', 6), 0, '00 00 00 00')).toEqual([0]);
});

test('PRE-17 14 digits keep every double, and a hexadecimal host keeps more', () => {
  const image = imageOf([{ type: 'floating', size: 14, exponentSize: 11 }]);
  const random = seededRandom(1);
  const doubles = Array.from(
    { length: 300 },
    () => (random() + random() / 2 ** 32 - 0.5) * 10 ** (random() * 600 - 300),
  );
  const records = [...doubles, Number.MAX_VALUE, Number.MIN_VALUE, -0, 16, 1 / 16].map((value) => [value]);
  const local = writeRecords(image, records);
  expect(readRecords(image, toLocal(image, all(0), toTransfer(image, all(0), local)))).toEqual(records);

  const long = bytes('41 ff ff ff ff ff ff ff ff');
  expect(toTransfer(one('floating', 16, { floating: 'hexadecimal' }), all(0), long)).toEqual(long);
});

test('PRE-9 one record in the local formats of two unlike hosts', () => {
  const fields = [
    { type: 'character', size: 3 },
    { type: 'signedBinary', size: 23 },
    { type: 'signedDecimal', size: 3 },
    { type: 'floating', size: 6 },
  ];
  const mini = imageOf(fields, { byteOrder: 'little', floating: 'single' });
  const mainframe = imageOf(fields, { characters: 'ebcdic', decimal: 'packed', floating: 'hexadecimal' });
  const onMini = bytes('41 62 31  fe ff ff ff  2d 31 32 33  00 40 ed c2');
  const onMainframe = bytes('c1 82 f1  ff ff ff fe  12 3d  c2 76 a0 00');
  expect([recordSize(mini), recordSize(mainframe)]).toEqual([15, 13]);
  expect(toLocal(mainframe, all(0), toTransfer(mini, all(0), onMini))).toEqual(onMainframe);
  expect(toLocal(mini, all(1), toTransfer(mainframe, all(1), onMainframe))).toEqual(onMini);
  expect(readRecords(mainframe, onMainframe)).toEqual([['Ab1', -2n, -123n, -118.625]]);
  expect(writeRecords(one('signedDecimal', 2, { decimal: 'zoned' }), [[-12n], [3n]])).toEqual(bytes('f1 d2 f0 c3'));
});

test.each([
  [one('character', 1), '41 42 e9', 'field 1 of record 3 has a character outside ECMA-6'],
  [one('unsignedBinary', 4), '0f 10', 'field 1 of record 2 does not fit 4 binary digits'],
  [one('signedBinary', 4), 'ef', 'field 1 of record 1 does not fit 4 binary digits'],
  [one('unsignedDecimal', 2), '20 31', 'field 1 of record 1 is not a decimal number'],
  [one('signedDecimal', 1), '31 31', 'field 1 of record 1 lacks its sign'],
  [
    one('unsignedDecimal', 1, { decimal: 'packed' }),
    '1d',
    'field 1 of record 1 does not fit 1 unsigned decimal digits',
  ],
  [
    one('floating', 6),
    '7f f8 00 00 00 00 00 00',
    'field 1 of record 1 is beyond the range of its floating-point format',
  ],
  [
    one('floating', 6),
    '7f e0 00 00 00 00 00 00',
    'field 1 of record 1 is beyond the range of its floating-point format',
  ],
  [
    one('floating', 6),
    '00 10 00 00 00 00 00 00',
    'field 1 of record 1 is beyond the range of its floating-point format',
  ],
  [one('octet', 2), '00 00 00', '3 octets are not a whole number of 2-octet records'],
])('a value that cannot be sent is named, and never changed: %#', (image, local, message) => {
  expect(() => toTransfer(image, all(0), bytes(local))).toThrow(message);
});

test('a value that the local format cannot hold is an error', () => {
  for (const octets of ['7f 10 00 00', '00 10 00 00']) {
    expect(() => decode(one('floating', 6, { floating: 'single' }), 0, octets)).toThrow(FieldError);
  }
});

test('an image has limits', () => {
  const images = [one('floating', 5), one('octet', 0), one('signedBinary', 513), imageOf(Array(4097).fill({}))];
  for (const image of images) expect(() => validateImage(image)).toThrow(ImageError);
  expect(() => validateImage(one('floating', 6))).not.toThrow();
});
