import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { decodeText } from './index.ts';

test.each([
  ['UTF-8', '61 c3 a9 0a 62'],
  ['UTF-8 with a mark and CRLF', 'ef bb bf 61 c3 a9 0d 0a 62'],
  ['CR line ends and a DOS end mark', '61 c3 a9 0d 62 1a'],
  ['CRLF converted twice', '61 c3 a9 0d 0d 0a 62'],
  ['UTF-16LE', 'ff fe 61 00 e9 00 0d 00 0a 00 62 00'],
  ['UTF-16BE', 'fe ff 00 61 00 e9 00 0a 00 62'],
  ['UTF-16LE without a mark', '61 00 e9 00 0a 00 62 00'],
  ['UTF-16BE without a mark', '00 61 00 e9 00 0a 00 62'],
  ['UTF-32LE', 'ff fe 00 00 61 00 00 00 e9 00 00 00 0a 00 00 00 62 00 00 00'],
])('%s reads like a clean file', (_form, hex) => {
  expect(decodeText(bytes(hex))).toBe('aé\nb');
});

test('a legacy code page is refused at its line, unless it is named or invalid octets may be replaced', () => {
  const latin = bytes('61 0a e9 0a');
  expect(() => decodeText(latin)).toThrow(
    expect.objectContaining({ line: 2, message: expect.stringMatching(/UTF-8/) }),
  );
  expect(decodeText(latin, { encoding: 'windows-1252' })).toBe('a\né\n');
  expect(decodeText(latin, { replaceInvalid: true })).toBe('a\n\ufffd\n');
});

test('a replacement character that the file really holds is kept', () => {
  expect(decodeText(bytes('ef bf bd'))).toBe('\ufffd');
});

test('a binary file and an unknown encoding are refused', () => {
  expect(() => decodeText(bytes('50 4b 03 04 00 00 08 01'))).toThrow('not a text file');
  expect(() => decodeText(bytes('61'), { encoding: 'klingon' })).toThrow('not a known encoding');
});
