import { evaluate, ExpressionError, valueOf, type Expression, type Variables } from './expression.ts';
import { around, OPERATIONS, type Interval } from './operations.ts';

/** The true value lies within `error` of `value`. Where there is none, the value is NaN. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

/** A result that rounding cannot tell from zero is taken for zero, if it is at most this far from it. */
const NEGLIGIBLE = 1e-9;

const isWhole = ({ low, high }: Interval): boolean => low === high && Number.isSafeInteger(low);

/** Interval arithmetic. Nothing, if the expression has no value while its variables are within these bounds. */
export function enclose(expression: Expression, variables: ReadonlyMap<string, Interval>): Interval | undefined {
  if (typeof expression === 'number') return around(expression);
  if (typeof expression === 'string') return valueOf(expression, variables);
  const { operator, operands } = expression;
  const a = enclose(operands[0] ?? NaN, variables);
  const b = operands[1] === undefined ? a : enclose(operands[1], variables);
  const operation = OPERATIONS.get(operator);
  if (!a || !b || !operation) return undefined;
  if (isWhole(a) && isWhole(b) && operands.length > 1) {
    const exact = operation.at(a.low, b.low);
    const isExact = operator === '/' ? a.low % b.low === 0 : operator !== '^' || b.low >= 0;
    if (isExact && Number.isSafeInteger(exact)) return { low: exact, high: exact, tame: a.tame && b.tame };
  }
  const result = operation.over(a, b);
  return result?.tame && !(a.tame && b.tame) ? { ...result, tame: false } : result;
}

export function estimate(expression: Expression, variables: Variables = new Map()): Estimate {
  const rounded = evaluate(expression, variables);
  const bounds = enclose(expression, new Map(Array.from(variables, ([name, value]) => [name, around(value)])));
  if (!bounds) return { value: NaN, error: Infinity };
  const { low, high } = bounds;
  if (!Number.isFinite(high - low)) return { value: NaN, error: Infinity };
  const value = low <= 0 && high >= 0 ? 0 : Number.isFinite(rounded) ? rounded : low;
  return { value, error: Math.max(high - value, value - low) };
}

export function formatNumber(value: number, digits: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(digits))).toUpperCase() : 'UNDEFINED';
}

/** With at most so many digits, and only those that the error leaves standing. Nothing, if it leaves none. */
export function formatEstimate({ value, error }: Estimate, digits: number, negligible: number): string | undefined {
  if (Math.abs(value) <= error) return error <= negligible ? '0' : undefined;
  const certain = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(2 * error)) + 1;
  return certain >= 1 ? formatNumber(value, Math.min(digits, certain)) : undefined;
}

/** Works out a constant. Throws if rounding leaves no digit of it. */
export function calculate(
  expression: Expression,
  digits: number,
  variables?: Variables,
): { readonly value: number; readonly text: string } {
  const result = estimate(expression, variables);
  const text = Number.isNaN(result.value) ? 'UNDEFINED' : formatEstimate(result, digits, NEGLIGIBLE);
  if (text === undefined) throw new ExpressionError('Rounding errors hide the result.');
  return { value: result.value, text };
}
