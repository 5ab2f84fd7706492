import { bytes } from '@septet/core';
import { interpret } from '@septet/graphics/codecs/display';
import { expect, test } from 'vitest';
import { iiasa1981 } from '../index.ts';
import { absolute, relative } from '../operands.ts';
import { show } from '../testing/look.ts';
import { CODES } from './commands.ts';

const run = (...parts) => show(iiasa1981, parts);
const hex = (text) => [...bytes(text)];
const [NOP, LIMIT, CLEAR, PLOT, MOVE, ENTER, EXIT, KILL, RIGHT, LEFT] = hex('80 83 86 87 89 96 97 98 9f a0');
const line = (x0, y0, ...others) => [MOVE, absolute(x0, y0), PLOT, absolute(...others), NOP];
const window = (name, ...corners) => [0x95, name, 0, absolute(...corners)];
const proportional = [0x8e, absolute(2), 'proportional', 0x8f, absolute(2)];
const places = ({ ofKind }) => ofKind('glyph').map(({ character, x }) => `${character}${Math.round(x * 160)}`);
/** Three lines of text, with the cursor on the middle character. */
const SQUARE = ['abc\rdef\rghi\v', LEFT, 'x', LEFT, 'x'];

test('DPR-1 arguments are taken greedily, too few are an error, and all else is text', () => {
  expect(Object.keys(CODES)).toHaveLength(24);
  expect(run('a', MOVE, 1, NOP, 'b', 0xff, 'junk', NOP, 'c', PLOT, 1, 2)).toMatchObject({
    text: 'abc',
    notes: ['DPMOVEA: arguments are missing.', 'There is no code 0377.', 'DPPLOTA: arguments are missing.'],
  });
});

test('DPR-2 a parent never overwrites its children, but a sibling may', () => {
  const children = [window('A', 10, 0, 20, 20), window('B', 10, 0, 20, 20)];
  expect(run(children, line(0, 5, 30, 5)).lines).toEqual([
    [0, 5, 10, 5],
    [20, 5, 30, 5],
  ]);
  const drawn = [children, ENTER, 'A', 0, line(0, 0, 16383, 16383), EXIT];
  expect([run(drawn, CLEAR).lines, run(drawn, ENTER, 'B', 0, CLEAR).lines]).toEqual([[[10, 0, 20, 20]], []]);
});

test('DPR-3 text and vectors share one cursor', () => {
  expect(run(LIMIT, absolute(80, 24), MOVE, absolute(0, 0), 'ab', 0x88, relative(0, 23), NOP, 'c')).toMatchObject({
    lines: [[409.575, 0, 409.575, 15700.375]],
    text: `  c${'|'.repeat(23)}ab`,
  });
});

test("DPR-4 absolute arguments have the low seven bits first, and relative ones are two's complement", () => {
  expect([absolute(128, 1000, 16383), relative(-1, -64, 63)]).toEqual([hex('00 01 68 07 7f 7f'), hex('7f 40 3f')]);
});

test('DPR-5 limit takes two arguments or four, no-op ends a list, and clear clears', () => {
  expect(run(LIMIT, absolute(10, 10), line(0, 0, 20, 20)).lines).toEqual([[0, 0, 16383, 16383]]);
  expect(run(LIMIT, absolute(5, 0, 10, 1), line(0, 1, 10, 1)).lines).toEqual([[0, 16383, 16383, 16383]]);
  expect(run(LIMIT, absolute(1, 2, 3), NOP, 'a', CLEAR)).toMatchObject({
    shapes: [],
    notes: ['DPLIMIT: it takes two arguments or four.'],
  });
});

test('DPR-6 a polyline takes any number of pairs', () => {
  expect(run(hex('89 68 07 50 0f 88 05 7b 40 3f 80')).lines).toEqual([
    [1000, 2000, 1005, 1995],
    [1005, 1995, 941, 2058],
  ]);
  expect(run(line(0, 0, 1, 0, 1, 1)).lines).toEqual([
    [0, 0, 1, 0],
    [1, 0, 1, 1],
  ]);
});

test('DPR-7 a move takes one pair, and draws nothing', () => {
  expect(run(MOVE, absolute(9, 9), 0x8a, relative(-4, 1), 0x88, relative(1, 1)).lines).toEqual([[5, 10, 6, 11]]);
});

test('DPR-8 a font is bound to a number and chosen by it', () => {
  expect(places(run(proportional, 'iWa', 0x8f, absolute(0), 'ii'))).toEqual(['i0', 'W1', 'a4', 'i6', 'i8']);
  expect(run(0x8e, absolute(1), 'gothic', 0x8f, absolute(1)).notes).toEqual([
    expect.stringContaining('the fonts are'),
    expect.stringContaining('no font is bound'),
  ]);
});

test('DPR-9 windows are made, entered, left and killed, by their parent only', () => {
  expect(window('A', 0, 0, 100, 100).flat().with(1, 0x41)).toEqual(hex('95 41 00 00 00 00 00 64 00 64 00'));
  const shown = run(window('A', 0, 0, 100, 100), ENTER, 'A', 0, KILL, 'A', EXIT, EXIT, KILL, 'A', line(0, 0, 50, 50));
  expect(shown).toMatchObject({
    lines: [[0, 0, 50, 50]],
    notes: ['DPKILWIN: the current window has no window of that name.', 'DPEXWIN: this is the top window.'],
  });
});

test.each([
  [
    [0x9c, 'W'],
    ['i0', 'a1'],
  ],
  [
    [0x9d, 'W'],
    ['i0', 'a4'],
  ],
  [
    [0x9e, 'l'],
    ['i0', 'W2', 'a5', 'l1'],
  ],
  [
    [RIGHT, 'W', 0x9d, 'a'],
    ['i0', 'W1'],
  ],
])('DPR-10 %j works by the width of its character', (edit, expected) => {
  expect(places(run(proportional, 'iWa', LEFT, 'a', LEFT, 'W', edit))).toEqual(expected);
});

test('DPR-11 a line is deleted to its start or to its end', () => {
  expect([0xa1, 0xa2].map((code) => run(SQUARE, code).text)).toEqual(['abc|ef|ghi', 'abc|d|ghi']);
});

test('DPR-12 a line is deleted or inserted, moving those above or those below', () => {
  expect([0xa3, 0xa4, 0xa5, 0xa6].map((code) => run(SQUARE, code).text)).toEqual([
    '|abc|ghi',
    'abc|ghi',
    'def||ghi',
    'abc||def|ghi',
  ]);
});

test('the picture is the same however the stream is cut', () => {
  const { stream, device } = run(
    LIMIT,
    absolute(99, 99),
    proportional,
    'Hi',
    window('A', 1, 1, 9, 9),
    line(0, 0, 20, 20, 5, 0),
    KILL,
    'A',
  );
  expect(
    interpret(
      iiasa1981,
      Array.from(stream, (octet) => Uint8Array.of(octet)),
    ).device,
  ).toEqual(device);
});
