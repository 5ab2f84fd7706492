import { bytes, EncodeError } from '@septet/core';
import { expect, test } from 'vitest';
import { fromEbcdic, fromEbcdicField, toEbcdic, toEbcdicField } from './index.ts';

test('text is coded in code page 37', () => {
  expect(toEbcdic('Hi 9!é[')).toEqual(bytes('c8 89 40 f9 5a 51 ba'));
  expect(fromEbcdic(bytes('c1 d3 c9 c3 c5 15'))).toBe('ALICE\u0085');
});

test('every octet stands for a character of its own', () => {
  const all = Uint8Array.from({ length: 256 }, (_, octet) => octet);
  expect(toEbcdic(fromEbcdic(all))).toEqual(all);
});

test('a field is filled with blanks, and refuses what it cannot hold', () => {
  expect(toEbcdicField('A B', 5)).toEqual(bytes('c1 40 c2 40 40'));
  expect(fromEbcdicField(bytes('c1 40 c2 40 40'))).toBe('A B');
  expect(() => toEbcdicField('ABC', 2)).toThrow(EncodeError);
  expect(() => toEbcdic('€')).toThrow(EncodeError);
});
