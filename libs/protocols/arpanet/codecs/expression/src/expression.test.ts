import { expect, test } from 'vitest';
import { calculate } from './estimate.ts';
import { evaluate, ExpressionError, parse } from './expression.ts';

test.each([
  ['1 + 2*3', 7],
  ['8/4/2 - 1 - 1', -1],
  ['-2^2', -4],
  ['2^3**2', 512],
  ['2x²', 18],
  ['2(x+1)', 8],
  ['sin(π/2)^2 + cos 0', 2],
  ['1.5e2 + .5 + ln(e)', 151.5],
  ['sin 2x', Math.sin(6)],
  ['cos 2 pi x + 1', 2],
  ['sin -2(x+1)', Math.sin(-8)],
  ['2 sin x cos x', Math.sin(6)],
  ['sin x * cos x', Math.sin(6) / 2],
  ['sin^2 x + cos²(x)', 1],
  ['sin² 2x', Math.sin(6) ** 2],
  ['sin x^2', Math.sin(9)],
  ['sin 2x/x', Math.sin(6) / 3],
  ['sin(2)x', Math.sin(2) * 3],
  ['sin(x)/2', Math.sin(3) / 2],
  ['1/ln 2x', 1 / Math.log(6)],
  ['2^-x', 1 / 8],
  ['-x^2', -9],
  ['2²x + 10^3 x', 3012],
  ['e^x cos x', Math.exp(3) * Math.cos(3)],
  ['2x/3*x', 6],
])('%s is %d', (text, value) => expect(evaluate(parse(text), new Map([['X', 3]]))).toBeCloseTo(value));

test.each(['', '1 +', '(1', '1)', '1 2', 'constructor(1)', '2 $ 3', '('.repeat(251)])('"%s" is refused', (text) => {
  expect(() => evaluate(parse(text))).toThrow(ExpressionError);
});

test.each([
  ['1/2x', '(1/2)X or 1/(2X)'],
  ['1/2(x+1)', '(1/2)X or 1/(2X)'],
  ['sin pi/2', 'SIN(X)/2 or SIN(X/2)'],
  ['2 cos 2*x', 'COS(X)*2 or COS(X*2)'],
  ['sin x e^x', 'SIN(X) Y or SIN(X Y)'],
  ['e^-2x', 'E^(2X) or E^2*X'],
  ['sin^-1 x', 'SIN(X)^-1'],
  ['log10(x)', 'LOG(X)/LOG(10)'],
  ['atan2(x)', 'ATAN2 is not known'],
])('%s could mean something else, and the message says what to write', (text, advice) => {
  expect(() => parse(text)).toThrow(advice);
});

test.each([
  ['tan(pi/2)', 'UNDEFINED'],
  ['1/sin(pi)', 'UNDEFINED'],
  ['atan(1/0)', 'UNDEFINED'],
  ['sin(pi)', '0'],
  ['1000000.1 - 1000000', '0.1'],
  ['123456789*1000 - 123456789000', '0'],
  ['(-2)^(6/2)', '-8'],
  ['2^0.5', '1.41421356237'],
])('the constant %s is shown as %s', (text, shown) => expect(calculate(parse(text), 12).text).toBe(shown));

test.each(['1e16 + 1 - 1e16', 'sin(1e22)'])('rounding leaves no digit of %s', (text) => {
  expect(() => calculate(parse(text), 12)).toThrow('Rounding errors hide the result.');
});
