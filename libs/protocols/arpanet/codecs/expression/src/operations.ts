/** Bounds on all the values that something takes while its variables move within theirs. */
export interface Interval {
  readonly low: number;
  readonly high: number;
  /**
   * No operation meets a pole, a corner or the edge of its domain there, or goes through more than a bend. A few samples
   * then show all that it does.
   */
  readonly tame: boolean;
}

interface Operation {
  at(a: number, b: number): number;
  /** Nothing, if it has no value anywhere in the intervals. */
  over(a: Interval, b: Interval): Interval | undefined;
}

/** Two units in the last place, which covers the error of each operation. */
const ROUNDING = 2 ** -51;
/** How far an angle or an exponent may move, and by what factor a divisor, in a tame interval. */
const BEND = 2;
/** Beyond these exponents, a double is zero or infinite. */
const [UNDERFLOW, OVERFLOW] = [-746, 710];

const UNBOUNDED: Interval = { low: -Infinity, high: Infinity, tame: false };

function between(a: number, b: number, tame = true): Interval {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  if (Number.isNaN(low)) return UNBOUNDED;
  return {
    low: low * (low > 0 ? 1 - ROUNDING : 1 + ROUNDING),
    high: high * (high > 0 ? 1 + ROUNDING : 1 - ROUNDING),
    tame,
  };
}

/** A whole number is exact. Any other has been rounded. */
export function around(value: number): Interval {
  return Number.isSafeInteger(value) ? { low: value, high: value, tame: true } : between(value, value);
}

const holdsZero = ({ low, high }: Interval): boolean => low <= 0 && high >= 0;
const least = (a: Interval): number => (holdsZero(a) ? 0 : Math.min(Math.abs(a.low), Math.abs(a.high)));
const most = ({ low, high }: Interval): number => Math.max(-low, high);
const isSteady = (a: Interval): boolean => least(a) > 0 && most(a) <= BEND * least(a);
/** Whether `phase`, plus some whole number of periods, lies in it. */
const meets = ({ low, high }: Interval, phase: number, period: number): boolean =>
  Math.ceil((low - phase) / period - ROUNDING * Math.abs(low)) <= (high - phase) / period + ROUNDING * Math.abs(high);

function multiply(a: Interval, b: Interval): Interval {
  // An infinite bound is never reached, so its product with zero is zero.
  const corners = [a.low * b.low || 0, a.low * b.high || 0, a.high * b.low || 0, a.high * b.high || 0];
  return between(Math.min(...corners), Math.max(...corners));
}

function reciprocal(a: Interval): Interval | undefined {
  if (most(a) === 0) return undefined;
  return holdsZero(a) ? UNBOUNDED : between(1 / a.low, 1 / a.high, isSteady(a));
}

function divide(a: Interval, b: Interval): Interval | undefined {
  const inverse = reciprocal(b);
  return inverse && { ...multiply(a, inverse), tame: inverse.tame };
}

function exponential({ low, high }: Interval): Interval {
  return between(Math.exp(low), Math.exp(high), high - low <= BEND || high < UNDERFLOW || low > OVERFLOW);
}

function logarithm(a: Interval): Interval | undefined {
  return a.high <= 0 ? undefined : between(Math.log(Math.max(a.low, 0)), Math.log(a.high), isSteady(a));
}

/** A power above this can make a spike of a gentle curve. */
const GENTLE_POWER = 8;

function wholePower(base: Interval, power: number): Interval | undefined {
  if (power < 0) {
    const inverse = wholePower(base, -power);
    return inverse && reciprocal(inverse);
  }
  const growth = { low: power * Math.log(least(base)), high: power * Math.log(most(base)), tame: true };
  const tame = power <= GENTLE_POWER || exponential(growth).tame;
  const [low, high] = power % 2 === 0 ? [least(base), most(base)] : [base.low, base.high];
  return between(low ** power, high ** power, tame);
}

function raise(base: Interval, exponent: Interval): Interval | undefined {
  const whole = Math.round(exponent.low);
  if (Math.max(whole - exponent.low, exponent.high - whole, exponent.low - whole) <= 4 * ROUNDING * Math.abs(whole))
    return wholePower(base, whole);
  if (base.high === 0 && exponent.low > 0) return { low: 0, high: 0, tame: base.low === 0 };
  const log = logarithm(base);
  const result = log && exponential(multiply(log, exponent));
  return result && { ...result, tame: result.tame && log.tame };
}

function wave(at: (angle: number) => number, crest: number): Operation {
  const over = (a: Interval): Interval => {
    const ends = between(at(a.low), at(a.high));
    const low = meets(a, crest + Math.PI, 2 * Math.PI) ? -1 : Math.max(ends.low, -1);
    const high = meets(a, crest, 2 * Math.PI) ? 1 : Math.min(ends.high, 1);
    return { low, high, tame: a.high - a.low <= BEND };
  };
  return { at, over };
}

const COSINE = wave(Math.cos, 0);

function tangent(a: Interval): Interval {
  const cosine = COSINE.over(a, a) ?? UNBOUNDED;
  if (holdsZero(cosine) || meets(a, Math.PI / 2, Math.PI)) return UNBOUNDED;
  return between(Math.tan(a.low), Math.tan(a.high), isSteady(cosine));
}

const LOGARITHM: Operation = { at: Math.log, over: logarithm };

export const OPERATIONS = new Map<string, Operation>([
  ['+', { at: (a, b) => a + b, over: (a, b) => between(a.low + b.low, a.high + b.high) }],
  ['-', { at: (a, b) => a - b, over: (a, b) => between(a.low - b.high, a.high - b.low) }],
  ['*', { at: (a, b) => a * b, over: multiply }],
  ['/', { at: (a, b) => a / b, over: divide }],
  ['^', { at: Math.pow, over: raise }],
  ['SIN', wave(Math.sin, Math.PI / 2)],
  ['COS', COSINE],
  ['TAN', { at: Math.tan, over: tangent }],
  [
    'ATAN',
    { at: Math.atan, over: (a) => between(Math.atan(a.low), Math.atan(a.high), a.high - a.low <= 1 + least(a)) },
  ],
  ['EXP', { at: Math.exp, over: exponential }],
  ['LOG', LOGARITHM],
  ['LN', LOGARITHM],
  [
    'SQRT',
    {
      at: Math.sqrt,
      over: (a) =>
        a.high < 0
          ? undefined
          : between(Math.sqrt(Math.max(a.low, 0)), Math.sqrt(a.high), isSteady(a) || most(a) === 0),
    },
  ],
  ['ABS', { at: Math.abs, over: (a) => between(least(a), most(a), a.low >= 0 || a.high <= 0) }],
]);
