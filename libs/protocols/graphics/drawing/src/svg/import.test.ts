import { expect, test } from 'vitest';
import { importSvg } from '../testing/svg.ts';

const svg = (body) => `<svg viewBox="0 0 100 100" fill="none" stroke="black">${body}</svg>`;
/** In the file's own coordinates. */
const back = (value, at) => Math.round(100 * (at % 2 ? 1 - value : value)) + 0;
const runsOf = (body) => importSvg(svg(body)).drawing.polylines.map(({ coordinates }) => coordinates.map(back));
const labelsOf = (body) =>
  importSvg(svg(body)).drawing.labels.map(({ text, x, y }) => [text, back(x, 0), back(y + 1 / 144, 1)]);
const SEEN = '<path d="M1 2H3"/>';
const WIDE = 'd="M-500 50H600"';
const clip = (shapes, more = '') => `<clipPath id="c" ${more}>${shapes}</clipPath>`;

test.each([
  [
    'a rectangle',
    `<path ${WIDE} clip-path="url(#c)"/>${clip('<rect x="25" y="25" width="50" height="50"/>')}`,
    [[25, 50, 75, 50]],
  ],
  [
    'a circle, by a style',
    `<g style="clip-path:url(#c)"><path ${WIDE}/></g>${clip('<circle cx="50" cy="50" r="10"/>')}`,
    [[40, 50, 60, 50]],
  ],
  [
    'a ring',
    `<path ${WIDE} clip-path="url(#c)"/>${clip('<path clip-rule="evenodd" d="M10 10H90V90H10zM30 30H70V70H30z"/>')}`,
    [
      [10, 50, 30, 50],
      [70, 50, 90, 50],
    ],
  ],
  [
    'a clip that moves with its group',
    `<g transform="translate(10)" clip-path="url(#c)"><path ${WIDE}/></g>${clip('<rect width="10" height="99"/>', 'transform="scale(2 1)"')}`,
    [[10, 50, 30, 50]],
  ],
  [
    'a share of its own box',
    `<path d="M20 20L60 60" clip-path="url(#c)"/>${clip('<rect width=".5" height="1"/>', 'clipPathUnits="objectBoundingBox"')}`,
    [[20, 20, 40, 40]],
  ],
  [
    'a clip whose edge it lies on',
    `<path d="M25 25H75" clip-path="url(#c)"/>${clip('<rect x="25" y="25" width="50" height="50"/>')}`,
    [[25, 25, 75, 25]],
  ],
  [
    'a nested picture',
    `<svg x="40" y="40" width="20" height="20" viewBox="0 0 2 2"><path d="M-9 1H9"/></svg>`,
    [[40, 50, 60, 50]],
  ],
  ['the view box', `<path ${WIDE}/>`, [[0, 50, 100, 50]]],
])('a line is cut to %s', (_name, body, runs) => {
  expect(runsOf(body)).toEqual(runs);
});

test.each([
  '<style>.off{display:none}</style><g class="off"><path d="M9 9H90"/></g>',
  '<style><![CDATA[ g > #p { visibility: hidden } ]]></style><g><path id="p" d="M9 9H90"/></g>',
  '<style>.bare{stroke:none}</style><path class="bare" d="M9 9H90"/>',
  '<path opacity="0" d="M9 9H90"/><path stroke="transparent" d="M9 9H90"/>',
  '<rect width="100" height="100" fill="#fff" stroke="none"/>',
  '<switch><path systemLanguage="tlh" d="M9 9H90"/><g/><path d="M8 8H80"/></switch>',
  '<style>.off{display:none}</style><text class="off" y="9">unseen</text>',
])('what a browser does not show is not drawn: %s', (body) => {
  expect([runsOf(body + SEEN), labelsOf(body + SEEN)]).toEqual([[[1, 2, 3, 2]], []]);
});

test('a symbol is scaled to its use, and a colour that is a variable still draws', () => {
  const symbol = '<symbol id="s" viewBox="0 0 1 1"><path d="M0 0L1 1"/></symbol>';
  expect(runsOf(`${symbol}<use xlink:href="#s" x="10" y="20" width="30" height="30"/>`)).toEqual([[10, 20, 40, 50]]);
  for (const colour of ['var(--ink, red)', 'light-dark(rgb(0, 0, 0), #fff)']) {
    expect(runsOf(`<path stroke="none" style="stroke: ${colour}" d="M1 2H3"/>`)).toEqual([[1, 2, 3, 2]]);
  }
});

test('text is placed through nesting and use, and anchored by a style sheet', () => {
  const text = '<defs><text id="t" class="right" x="1" y="1">eighteen letters!!</text></defs>';
  const uses =
    '<svg x="50" y="50" width="40" height="40" viewBox="0 0 4 4"><use href="#t"/><use href="#t" y="2"/></svg>';
  expect(labelsOf(`<style>.right { text-anchor: end }</style>${text}${uses}`)).toEqual([
    ['eighteen letters!!', 35, 60],
    ['eighteen letters!!', 35, 80],
  ]);
  const drawIo = '<switch><foreignObject><div>rich</div></foreignObject><text x="5" y="9">plain</text></switch>';
  expect(labelsOf(drawIo)).toEqual([['plain', 5, 9]]);
});

test('what resvg would pass over is named', () => {
  expect(importSvg(svg('<path style="transform: rotate(9deg)" d="M1 2H3"/>')).warnings).toEqual([
    'Transforms in CSS are ignored.',
  ]);
});

test('references that multiply without end are refused', () => {
  const levels = Array.from({ length: 12 }, (_, at) => `<g id="g${at + 1}">${`<use href="#g${at}"/>`.repeat(10)}</g>`);
  const multiplied = (first) => () => importSvg(svg(`<defs>${first}${levels.join('')}</defs><use href="#g12"/>`));
  expect(multiplied('<path id="g0" d="M1 2H3"/>')).toThrow('more than 2000000 points');
  expect(multiplied('<line id="g0" x2="3"/>')).toThrow(/cannot be read as SVG.*limit/);
  expect(runsOf(SEEN)).toHaveLength(1);
});
