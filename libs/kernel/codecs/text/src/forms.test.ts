import { bytes } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { createPieceDecoder, decodeText } from './index.ts';

const utf32le = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const SAVE = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32le,
  'UTF-32BE': (text) => utf32le(text).swap32(),
};
const LAB = 'hosts:\n  alpha:\n    stack: [one, two]\n'.repeat(3);

/** Statistical detectors go wrong on short texts, and on those that do not start with Latin letters. */
const LATIN = [
  '',
  'y',
  'é',
  '\n',
  'y\n',
  'ab',
  '6*7\n',
  '\t\t\ta\n',
  'a😀b\n',
  'a+AGE-b ~{<:~}',
  LAB,
  `# 一二三\n${LAB}`,
];
const MIXED = [`日本語の文字コード検出テストです\n${LAB}`, `${'─'.repeat(20)}\n${LAB}`, 'Да, я из 7-го дома.\n'];

describe.each(Object.entries(SAVE))('%s', (form, save) => {
  test.each([...LATIN, ...MIXED, '日本語'])('with a mark reads %j', (text) => {
    expect(decodeText(save(`\ufeff${text}`))).toBe(text);
  });

  const unmarked = form.startsWith('UTF-32') ? LATIN : [...LATIN, ...MIXED];
  test.each(unmarked)('without a mark reads %j', (text) => {
    expect(decodeText(save(text))).toBe(text);
  });

  test.each(['', '\ufeff'])('after %j is read in pieces that end within characters', (mark) => {
    const octets = save(`${mark}a line\r\né😀`);
    const decoder = createPieceDecoder();
    const pieces = [octets.subarray(0, 7), ...Array.from(octets.subarray(7), (octet) => Uint8Array.of(octet))];
    expect(pieces.map((piece) => decoder.write(piece)).join('') + decoder.end()).toBe('a line\r\né😀');
  });

  test('a mark overrides a code page that is named, and a second mark is dropped', () => {
    expect(decodeText(save('\ufeff\ufeffaé'), { encoding: 'windows-1252' })).toBe('aé');
  });

  test('a file that is cut within a character is refused at that line', () => {
    const cut = save('\ufeffa\né').subarray(0, -1);
    expect(() => decodeText(cut)).toThrow(expect.objectContaining({ line: 2, message: expect.stringMatching(form) }));
    expect(decodeText(cut, { replaceInvalid: true })).toBe('a\n\ufffd');
  });
});

test.each([
  ['UTF-16 with half a surrogate pair', 'ff fe 61 00 00 d8 61 00'],
  ['UTF-32 beyond the last code point', 'ff fe 00 00 61 00 00 00 00 00 11 00'],
  ['a code page after the mark of UTF-8', 'ef bb bf 63 61 66 e9 0a'],
])('%s is refused', (_form, hex) => {
  expect(() => decodeText(bytes(hex))).toThrow('is not valid UTF-');
});

test.each([
  ['one stray zero', 'hello\0world\n'],
  ['a zero at the end', `${LAB}\0`],
  ['names with a zero after each', 'alpha.txt\0beta.txt\0gamma.txt\0delta.txt\0\n'],
  ['the header of a video', '\0\0\0 ftypisom\0\0\x02\0'],
  ['only zeros', '\0'.repeat(64)],
  ['small numbers of 32 bits', '\x01\0\0\0\x02\0\0\0\x03\0\0\0\x04\0\0\0'],
])('a file with %s is not taken for UTF-16 or UTF-32', (_content, text) => {
  expect(() => decodeText(Buffer.from(text))).toThrow('not a text file');
});

test.each([
  ['latin1', 'e9', 'é'],
  ['windows-1252', '80 93', '€“'],
  ['ISO-8859-15', 'a4', '€'],
  ['koi8-r', 'c4 c1', 'да'],
  ['x-mac-cyrillic', 'e4 e0', 'да'],
  ['shift_jis', '93 fa', '日'],
  ['iso-2022-jp', '1b 24 42 46 7c 1b 28 42', '日'],
  ['utf-16', 'e5 65', '日'],
  ['utf-32be', '00 00 65 e5', '日'],
])('%s is read when it is named', (encoding, hex, text) => {
  expect(decodeText(bytes(hex), { encoding })).toBe(text);
});
