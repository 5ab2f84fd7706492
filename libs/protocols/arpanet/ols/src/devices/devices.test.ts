import { bytes, EMPTY, split } from '@septet/core';
import { expect, test } from 'vitest';
import { characterOf, encodeText } from '../wire/characters.ts';
import { curve, decodeRecords, encodeRecord, recordOf } from '../wire/record.ts';
import { decodeSpecial, encodeSpecial, moveOf } from '../wire/special.ts';
import { createPrinter, print } from './printer.ts';
import { createScope, display } from './scope.ts';

const text = (hexadecimal) => recordOf(1, bytes(hexadecimal));
const decoded = (hexadecimal) => decodeRecords(EMPTY, bytes(hexadecimal)).records;
const units = ({ x, y }) => [x * 4096, y * 4096];

/** A glyph as its character and corner, and a line as its ends. */
function shown(...records) {
  const scope = createScope();
  for (const record of records) display(scope, record);
  return scope.picture.shapes.map((shape) =>
    shape.kind === 'glyph' ? [shape.character, ...units(shape)] : [...units(shape.from), ...units(shape.to)],
  );
}
const frames = (...records) =>
  shown(...records).map(([character, x, y]) => `${character}${x / 160},${(4096 - y) / 224 - 1}`);

test('OLS-9 a record is its class, its length in bits, the class-dependent field and the data', () => {
  const stream = '01 00 18 00 59 BC  0F 00 10 AA BB  02 00 48 00 00 00 00 00 0F FF 0F FF';
  const records = [
    text('59 BC'),
    recordOf(15, [0xbb], 0xaa),
    curve([
      [0, 0],
      [4095, 4095],
    ]),
  ];
  expect(Uint8Array.from(records.flatMap((record) => [...encodeRecord(record)]))).toEqual(bytes(stream));
  for (let size = 1; size < 24; size++) {
    let rest = EMPTY;
    const found = split(bytes(stream), size).flatMap((piece) => {
      const result = decodeRecords(rest, piece);
      rest = result.rest;
      return result.records;
    });
    expect(found).toEqual(records);
  }
  expect(shown(...records)).toEqual([[0, 0, 4095, 4095]]);
  expect(() => decoded('01 00 0C 00 00')).toThrow(/12 bits/);
  expect(encodeRecord(curve(Array(2047).fill([1, 1])))).toHaveLength(8192);
  expect(() => encodeRecord(curve(Array(2048).fill([1, 1])))).toThrow(/at most/);
});

test('OLS-10 the characters have the codes of Figure 2', () => {
  const characters = `AIJRSZ09αβζ⁰⁹+-/'&*=;(),.?|_@#¢$%:[]<>"¬! πσ·␣∶⊘⊙⊖⊕↵⌫→`;
  const codes = bytes(`C1 C9 D1 D9 E2 E9 F0 F9 81 82 A9 B0 B9 4E 60 61 7D 50 5C 7E 5E 4D 5D 6B 4B 6F 4F
    6D 7C 7B 4A 5B 6C 7A 73 74 4C 6E 7F 5F 5A 40 97 A2 78 62 63 64 65 66 67 68 69 6A`);
  expect(encodeText(characters)).toEqual([...codes]);
  expect(Array.from(codes, characterOf).join('')).toBe(characters);
  expect([0x86, 0x91, 0xff].map(characterOf)).toEqual(['π', 'σ', undefined]);
});

test('OLS-10 carriage control moves the frame, and a line has 25 characters', () => {
  expect(frames(text('C1 77 C2 49 C3 07 28 C4 06 C5 27 C6 13 C7'))).toEqual([
    'A0,0',
    'B5,0',
    'C0,1',
    'D1,3',
    'E2,2',
    'F3,1',
    'G0,0',
  ]);
  expect(frames(recordOf(0xf1, Array(26).fill(0xc1), 0xff)).slice(-2)).toEqual(['A24,0', 'A0,1']);
  expect(print(createPrinter(), text('C1 77 C2 07 C3 49'))).toEqual(['A    B', '      C']);
});

test('OLS-11 BACK ERASE erases the scope, and BACK alone is a backspace', () => {
  expect(frames(text('C1 49 C1'), ...decoded('01 00 18 00 59 BC'), text('C2'))).toEqual(['B0,0']);
  expect(frames(text('C1 59 C2 BC C3'))).toEqual(['A0,0', 'B0,0', 'C1,0']);
});

test('OLS-11 BREAK is a return on the scope and a blank on the printer', () => {
  expect(frames(text('C1 79 C2'))).toEqual(['A0,0', 'B0,1']);
  expect(print(createPrinter(), text('C1 79 C2 49'))).toEqual(['A B']);
});

test('OLS-12 a vector is shown as lines, dots or characters', () => {
  const points = [
    [1000, 1000],
    [2000, 3000],
  ];
  const [dots, dotDot] = [curve(points, 'dot'), curve(points, 'character', 0x78)];
  expect([dots, dotDot]).toMatchObject([
    { outputClass: 0x42, classDependent: 0 },
    { outputClass: 0x82, classDependent: 0x78 },
  ]);
  expect(shown({ ...curve(points), outputClass: 0x32 })).toEqual([[1000, 1000, 2000, 3000]]);
  for (const record of [dots, dotDot]) expect(shown(record)).toEqual(points.map((point) => [...point, ...point]));
  expect(shown(curve(points, 'character', 0x5c))).toEqual([
    ['*', 920, 888],
    ['*', 1920, 2888],
  ]);
});

test('OLS-13 the sixteen strokes reach the perimeter of a 64-unit square', () => {
  const strokes = decodeSpecial(bytes('47 48 51 52 53 54 55 56 57 58 41 42 43 44 45 46'));
  expect(strokes.map(({ direction }) => moveOf(direction).join()).join(' ')).toBe(
    '32,0 32,13 32,32 13,32 0,32 -13,32 -32,32 -32,13 -32,0 -32,-13 -32,-32 -13,-32 0,-32 13,-32 32,-32 32,-13',
  );
});

test('OLS-13 a change of position counts from the lower right corner of the last frame, not from the pen', () => {
  const wire = '03 00 30 00 70 FF F0 02 47';
  expect(encodeRecord(recordOf(3, encodeSpecial([{ shift: [-1, 2] }, { direction: 0 }])))).toEqual(bytes(wire));
  expect(shown(text('40'), ...decoded(wire))).toEqual([[159, 3874, 191, 3874]]);
  expect(shown(text('40'), recordOf(3, bytes('53 70 00 0F FF 47')))).toEqual([
    [160, 3872, 160, 3904],
    [160, 3871, 192, 3871],
  ]);
});
