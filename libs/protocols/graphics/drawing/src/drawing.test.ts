import { createDevice, interpret, pictureOf, shapesOf, toPng, toSvg } from '@septet/graphics/codecs/display';
import { iiasa1979, iiasa1981 } from '@septet/graphics/iiasa';
import { ngpDialect } from '@septet/graphics/ngp';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { importCsv } from './index.ts';
import { importSvg } from './testing/svg.ts';

const svg = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" fill="none" stroke="black">${body}</svg>`;
const runsOf = (body) =>
  importSvg(svg(body)).drawing.polylines.map(({ coordinates }) =>
    coordinates.map((value) => Math.round(value * 100) + 0),
  );
const pictureBy = (dialect, drawing) => pictureOf(interpret(dialect, [dialect.encode(drawing)]).device);

describe('an SVG', () => {
  test('has its shapes transformed, flattened and turned the right way up', () => {
    expect(runsOf('<g transform="translate(10 20)"><rect width="5" height="10" transform="scale(2)"/></g>')).toEqual([
      [10, 80, 20, 80, 20, 60, 10, 60, 10, 80],
    ]);
    expect(
      runsOf('<defs><path id="p" d="m0 0h10z"/></defs><use href="#p" y="50"/><line x2="9" style="display:none"/>'),
    ).toEqual([[0, 50, 10, 50, 0, 50]]);
    const { coordinates } = importSvg(svg('<circle cx="50" cy="50" r="40"/>')).drawing.polylines[0];
    for (let at = 0; at < coordinates.length; at += 2)
      expect(Math.hypot(coordinates[at] - 0.5, coordinates[at + 1] - 0.5)).toBeCloseTo(0.4, 3);
  });

  test('gives the same geometry by RFC 292 and by both IIASA dialects, within their resolution', () => {
    const { drawing } = importSvg(
      svg(
        '<path d="M-20 10C40 -30 60 150 95 20"/><ellipse cx="50" cy="60" rx="30" ry="10"/><text x="50" y="90" text-anchor="middle">Septet 1</text>',
      ),
    );
    const placesOf = (dialect) =>
      pictureBy(dialect, drawing).shapes.map((shape) => (shape.kind === 'line' ? [shape.from, shape.to] : [shape]));
    const [reference, ...others] = [ngpDialect(), iiasa1979, iiasa1981].map((dialect) => placesOf(dialect).flat());
    expect(reference.length).toBeGreaterThan(150);
    for (const places of others) {
      expect(places.map(({ character }) => character)).toEqual(reference.map(({ character }) => character));
      const errors = places.map(
        ({ x, y }, at) => Math.max(Math.abs(x - reference[at].x), Math.abs(y - reference[at].y)) * 16_383,
      );
      // A cell's width is a whole number of addresses in 1979, which adds up along a label.
      expect(Math.max(...errors.filter((_, at) => !places[at].character))).toBeLessThan(1);
      expect(Math.max(...errors)).toBeLessThan(5);
    }
  });

  test('keeps its text as text, and not as markup', () => {
    const { drawing } = importSvg(svg('<text x="5" y="50">a &lt;b&gt; <tspan>&amp; c</tspan></text>'));
    for (const dialect of [ngpDialect(), iiasa1979, iiasa1981])
      expect(toSvg(pictureBy(dialect, drawing), 100)).toMatch(/<text [^>]*>a &#60;b&#62; &#38; c<\/text>/);
  });

  test('comes out as a PNG with its line where it belongs', () => {
    const { data } = decode(toPng(pictureBy(ngpDialect(), importSvg(svg('<path d="M0 0H100"/>')).drawing), 4));
    expect(Array.from(data, (value) => Number(value > 0)).join('')).toBe('1'.repeat(12) + '0'.repeat(36));
  });

  test('has each feature that cannot be sent named in a warning', () => {
    expect(
      importSvg(
        svg(
          '<mask id="m"><circle r="9" fill="white"/></mask><image href="a.png"/><rect width="1" height="1" fill="red" mask="url(#m)"/><text y="9">é→</text>',
        ),
      ).warnings,
    ).toEqual([
      '<image> cannot be sent, and is left out.',
      'The property mask cannot be sent, and is ignored.',
      'Fills cannot be sent, so shapes are drawn as outlines.',
      "Text is sent upright, in the display's own font and size.",
      '"é" is not ASCII, and is sent as "e".',
      '"→" is not ASCII, and is sent as "?".',
    ]);
  });

  test.each([
    [svg('\n<path d="M0 0 L"/>'), 'line 2: a path is malformed'],
    [svg('<g>'), 'not well-formed XML. Line 1'],
    [svg('<g id="a"><use href="#a"/></g>'), 'no path, shape or text to draw'],
    [svg('<g>'.repeat(300)), 'nest more than 256 deep'],
    [svg('<g/>'.repeat(1_000_000)), 'more than 1000000 elements'],
    [svg(`<path d="M0 0${' 1 1'.repeat(2_000_000)}"/>`), 'more than 2000000 points'],
    [
      svg(`<path id="a" d="M0 0${' 1 1'.repeat(9999)}"/>${'<use href="#a"/>'.repeat(9999)}`),
      'more than 2000000 points',
    ],
    ['<html/>', 'not SVG'],
  ])('that is broken is refused (%#)', (text, message) => {
    expect(() => importSvg(text)).toThrow(message);
  });
});

describe('a CSV', () => {
  const clean = importCsv('t,level\n0,1.5\n1,-2.25\n2,1200.5\n').drawing;

  test('is plotted against its first column, with round ticks and its names', () => {
    expect(clean.labels.map(({ text }) => text).join(' ')).toBe('0 0.5 1 1.5 2 -500 0 500 1000 1500 t level');
    expect(clean.polylines.at(-1).coordinates.map((value) => Number(value.toFixed(3)))).toEqual([
      0.16, 0.311, 0.5, 0.309, 0.84, 0.766,
    ]);
  });

  test.each([
    't;level\n0;1,5\n1;-2,25\n2;1.200,5',
    'sep=;\n"t";"level";\n\n0; 1,5;\n1;−2,25;\n2;1 200,5;\n;;\n',
    't\tlevel\n# made by hand\n0\t1.5\n1\t-2.25\n2\t1,200.5\n',
    't,level\n0,"1,5"\n1,"-2,25"\n2,"1200,5"\n',
  ])('saved as %j plots like a clean one', (text) => {
    expect(importCsv(text).drawing).toEqual(clean);
  });

  test('has a title row shown as its title, and a gap where a value is missing', () => {
    const { polylines, labels } = importCsv('Tide;\nt;level\n0;1,5\n1;-2,25\n2;1200,5\n').drawing;
    expect([polylines, labels.map(({ text }) => text)]).toEqual([
      clean.polylines,
      expect.arrayContaining(['Tide', 'level']),
    ]);
    expect(
      importCsv('1\n2\nNA\n4\n')
        .drawing.polylines.slice(-2)
        .map(({ coordinates }) => coordinates.length),
    ).toEqual([4, 2]);
  });

  test('that is ambiguous or has a word among its numbers says where', () => {
    expect(() => importCsv('x;y\n1;1,234\n2;5,678\n')).toThrow(
      'line 2: "1,234" could have a decimal mark or a thousands separator',
    );
    expect(() => importCsv('level\n1,5\n2,5\n')).toThrow('could be two columns');
    expect(importCsv('level\n1,5\n2,5\n', ',')).toEqual(importCsv('level\n1.5\n2.5\n'));
    expect(() => importCsv('x,y\n1,2\n2,high\n')).toThrow('line 3: "high" is not a number');
  });
});

test.each([ngpDialect(), iiasa1979, iiasa1981])('shapes that $name hands on are those of its picture', (dialect) => {
  const { polylines } = importCsv(
    Array.from({ length: 2000 }, (_, at) => `${at},${at % 9 ? at % 7 : ''}\n`).join(''),
  ).drawing;
  // Text at an edge must not scroll what has been handed on.
  const edges = [0, 0.001, 0.5, 71 / 72, 0.999, 1];
  const labels = edges.flatMap((x) => edges.map((y) => ({ x, y, text: 'm'.repeat(80) })));
  const { device } = interpret(dialect, [dialect.encode({ polylines, labels })]);
  expect([...shapesOf(dialect, { polylines, labels }, createDevice())]).toEqual(pictureOf(device).shapes);
});
