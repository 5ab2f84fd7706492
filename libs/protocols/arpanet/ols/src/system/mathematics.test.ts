import { expect, test } from 'vitest';
import { createPrinter, print } from '../devices/printer.ts';
import { classOf, pointsOf } from '../wire/record.ts';
import { createWorkspace, execute } from './mathematics.ts';

const { PI, E, sqrt, log, exp, sin, cos } = Math;

function plot(formula, range) {
  const workspace = createWorkspace();
  if (range) execute(workspace, `RANGE ${range}`);
  const records = execute(workspace, formula.replaceAll('^', '**'));
  const printer = createPrinter();
  const lines = records.flatMap((record) => print(printer, record)).map((line) => line.trim());
  const curves = records.filter((record) => classOf(record) === 2).map(pointsOf);
  return { lines, caption: lines.slice(2), curves: curves.filter(({ length }) => length > 2) };
}

test.each([
  ['SIN 2X', '0,PI/2', 1],
  ['SIN X COS X', '0,1', sin(1) ** 2 / 2],
  ['SIN^2 X', '', 2 * PI],
  ['2^-X', '0,3', 7 / 8 / log(2)],
  ['-X^2', '0,3', -9],
  ['COS(50X)', '', 0],
  ['COS(50X)', '0,7', sin(350) / 50],
  ['SIN(100X)^2', '', 2 * PI],
  ['TAN X', '0,1.57', -log(cos(1.57))],
  ['1/X', '1E-6,1', log(1e6)],
  ['LN X', '0,1', -1],
  ['X LN X', '0,1', -1 / 4],
  ['LN(ABS(X))', '-E,2', 2 * log(2) - 2],
  ['1/SQRT X', '0,4', 4],
  ['SQRT(1-X^2)', '-1,1', PI / 2],
  ['1/SQRT(1-X^2)', '-1,1', PI],
  ['(X^2-1)/(X-1)', '0,2', 4],
  ['ABS(X)/X', '-1,E', E - 1],
  ['ABS(X-1)', '-1,E', 2 + (E - 1) ** 2 / 2],
  ['EXP(-1E6(X-.3)^2)', '', sqrt(PI) / 1000],
  ['1/(1+1E8(X-.3)^2)', '', PI / 1e4],
  ['COS(X-.01)^100000', '-1,1', sqrt((2 * PI) / 1e5)],
  ['EXP(X)', '0,100', exp(100)],
  ['SIN(X)^2+COS(X)^2-1', '', 0],
])('the integral of %s over "%s" is that of the tables', (formula, range, value) => {
  expect(plot(formula, range).caption[1]).toBe(`INTEGRAL ${String(Number(value.toPrecision(4))).toUpperCase()}`);
});

test.each([
  ['1/X', '', 'POLE AT X=0'],
  ['1/X', '0,1', 'POLE AT X=0'],
  ['1/(X-.01)', '', 'POLE AT X=0.01'],
  ['1/(X-1)^2', '', 'POLE AT X=1'],
  ['X+1E-9/(X-1)', '', 'POLE AT X=1'],
  ['TAN(X)', '', '4 POLES FROM X=-4.712'],
  ['TAN X', '0,PI/2', 'POLE AT X=1.571'],
  ['LN X', '', 'NO VALUE -6.283 TO 0'],
  ['SQRT((X-.01)(X-.02))', '', 'NO VALUE 0.01 TO 0.02'],
])('%s over "%s" has no integral: %s', (formula, range, note) => {
  expect(plot(formula, range).caption.slice(1)).toEqual(['INTEGRAL UNDEFINED', note]);
});

test.each(['SIN(1/X)/X', 'EXP(1/X)', '1/(X^2-2X+1)', 'EXP(-1E30(X-.3)^2)'])(
  'it cannot tell for %s, and says so',
  (formula) => {
    expect(plot(formula).caption.slice(1)).toEqual(['INTEGRAL UNKNOWN', expect.stringContaining('UNSURE NEAR')]);
  },
);

test('a wave that is too fast to follow is refused', () => {
  expect(plot('COS(1E6X)').lines).toEqual([expect.stringMatching(/^\? IT IS TOO FAST/)]);
});

test.each([
  ['SIN 2X', 'Y -1 TO 1'],
  ['SIN(100X)', 'Y -1 TO 1'],
  ['EXP(-1E6(X-.3)^2)', 'Y 0 TO 1'],
  ['ABS(X-1)', 'Y 0 TO 7.283'],
  ['SIN X/X', 'Y -0.2172 TO 1'],
  ['(1-COS X)/X^2', 'Y 0 TO 0.5'],
])('%s is drawn over its whole height, %s, though the steps miss it', (formula, heights) => {
  const { caption, curves } = plot(formula);
  const drawn = curves.flat().map(([, y]) => y);
  expect([caption[0], Math.min(...drawn) < 120, Math.max(...drawn) > 2840]).toEqual([heights, true, true]);
});

test('TAN(X) is five rising branches on a scale that shows them, and no line crosses a pole', () => {
  const { caption, curves } = plot('TAN(X)');
  expect([caption[0], curves.length]).toEqual(['Y -5.242 TO 5.242 CLIPPED', 5]);
  for (const points of curves) {
    const heights = points.map(([, y]) => y);
    expect(heights).toEqual(heights.toSorted((a, b) => a - b));
    expect(new Set(heights).size).toBeGreaterThan(20);
  }
});

test('rounding errors are not drawn as a curve', () => {
  expect(new Set(plot('SIN(X)^2+COS(X)^2').curves[0].map(([, y]) => y)).size).toBe(1);
});
