import { evaluate, ExpressionError, formatNumber, type Expression } from '@septet/codecs/expression';
import { curve, recordOf, SPECIAL, type Mode, type OlsRecord, type Position } from '../wire/record.ts';
import { encodeSpecial } from '../wire/special.ts';
import { ERASE_SCOPE, message } from './messages.ts';

export interface Plotting {
  range: readonly [from: number, to: number];
  mode: Mode;
  /** The display character of character mode. */
  mark: number;
}

/** Below the five lines of text that a plot and the next formula take. */
const AREA = { left: 100, right: 3996, bottom: 100, top: 2860 };
/** Even, for Simpson's rule. */
const INTERVALS = 200;
/** Characters are large, so only every so many points has one. */
const MARK_EVERY = 5;

const INTEGRAL_SIGN = recordOf(
  SPECIAL,
  encodeSpecial([{ shift: [-140, 24] }, ...[0, 3, 4, 4, 4, 3, 0].map((direction) => ({ direction }))]),
);

function integralOf(values: readonly number[], width: number, scale: number): number {
  const weightAt = (at: number): number => (at % INTERVALS === 0 ? 1 : 2 + 2 * (at % 2));
  const mean = values.reduce((sum, value, at) => sum + weightAt(at) * value, 0) / (3 * INTERVALS);
  return Math.abs(mean) < scale * 1e-12 ? 0 : mean * width;
}

/** A caption, the axes, and one vector for each stretch on which the function has a value. */
export function plot(formula: string, expression: Expression, { range, mode, mark }: Plotting): OlsRecord[] {
  const [from, to] = range;
  const xAt = (at: number): number => from + (to - from) * (at / INTERVALS);
  const values = Array.from({ length: INTERVALS + 1 }, (_, at) => evaluate(expression, new Map([['X', xAt(at)]])));
  const defined = values.filter(Number.isFinite);
  if (defined.length === 0) throw new ExpressionError('It has no value here. Choose another RANGE.');
  const [least, most] = [Math.min(...defined), Math.max(...defined)];

  const place = (value: number, low: number, high: number, start: number, end: number): number =>
    Math.round(start + (end - start) * (low / 2 === high / 2 ? 0.5 : (value / 2 - low / 2) / (high / 2 - low / 2)));
  const across = (x: number): number => place(x, from, to, AREA.left, AREA.right);
  const up = (y: number): number => place(y, least, most, AREA.bottom, AREA.top);
  const axes: Position[][] = [];
  if (least <= 0 && most >= 0)
    axes.push([
      [AREA.left, up(0)],
      [AREA.right, up(0)],
    ]);
  if (from <= 0 && to >= 0)
    axes.push([
      [across(0), AREA.bottom],
      [across(0), AREA.top],
    ]);

  const vectors: Position[][] = [[]];
  values.forEach((value, at) => {
    if (!Number.isFinite(value)) vectors.push([]);
    else if (mode !== 'character' || at % MARK_EVERY === 0) vectors.at(-1)?.push([across(xAt(at)), up(value)]);
  });
  const short = (value: number): string => formatNumber(value, 4);
  const integral = integralOf(values, to - from, Math.max(-least, most));
  return [
    ERASE_SCOPE,
    message(`Y=${formula}`),
    message(`X ${short(from)} TO ${short(to)}`),
    message(`Y ${short(least)} TO ${short(most)}`),
    message('', ' '),
    INTEGRAL_SIGN,
    message(`INTEGRAL ${short(integral)}`),
    ...axes.map((axis) => curve(axis)),
    ...vectors.filter((points) => points.length > 0).map((points) => curve(points, mode, mark)),
  ];
}
