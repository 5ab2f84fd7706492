import { expect, test } from 'vitest';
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
])('%s is %d', (text, value) => expect(evaluate(parse(text), new Map([['X', 3]]))).toBeCloseTo(value));

test.each(['', '1 +', '(1', '1)', '1 2', 'constructor(1)', '2 $ 3', '('.repeat(251)])('"%s" is refused', (text) => {
  expect(() => evaluate(parse(text))).toThrow(ExpressionError);
});
