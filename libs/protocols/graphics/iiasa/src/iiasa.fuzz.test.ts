import { bytes } from '@septet/core';
import { interpret, pictureOf, toSvg } from '@septet/graphics/codecs/display';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { iiasa1979, iiasa1981, iiasaDissector } from './index.ts';

const drawing = { polylines: [{ coordinates: [0, 0, 0.5, 1] }], labels: [{ x: 0.1, y: 0.1, text: 'Hi\\' }] };

test.each([
  [
    iiasa1979,
    [
      'da 01 00 00 00 64 00 00 00 64 00 89 64 00 00 00 db dd 01 00 14 00 19 00 20 06 52 06 2d 00',
      '97 41 80 01 00 00 55 92 42 8a 01 01 93 d0 01 00 01 00 03 00 01 00 03 00 d2 01 00 41 42 0d d3 87 8a 01 02 03',
    ],
  ],
  [iiasa1981, ['95 41 00 00 00 00 00 64 00 64 00 96 41 00 83 09 00 09 00 80 41 9c 41 a4 97 86 88 05 7b']],
])('a damaged stream is interpreted or ended, and gives a well-formed picture (%#)', (dialect, streams) => {
  const read = (octets) => {
    const svg = toSvg(pictureOf(interpret(dialect, [octets]).device), 100);
    if (/NaN|Infinity/.test(svg.replace(/>[^<]*</g, ''))) throw new Error(svg);
    iiasaDissector.dissect(octets);
  };
  expect(fuzz(read, [dialect.encode(drawing), ...streams.map(bytes)], { cases }).accepted).toBe(cases);
});

test('a stream that asks for points until one is inside its window ends when nobody is there to point', () => {
  const [askOnError, smallWindow, enterIt, faulty] = ['a0 00', 'd0 01 00 01 00 03 00 01 00 03 00', 'd2 01 00', '89 80'];
  const { failure } = interpret(iiasa1979, [askOnError, smallWindow, enterIt, faulty].map(bytes));
  expect(failure).toMatch(/too much work/);
});
