import {
  enclose,
  estimate,
  sizeOf,
  type Estimate,
  type Expression,
  type Interval,
} from '@septet/arpanet/codecs/expression';

/**
 * Samples alone miss poles, spikes and fast waves that fall between them. So each step of the plot is halved until
 * interval arithmetic shows that nothing can hide in it, and only then is it sampled.
 */

export const STEPS = 200;

export interface Sample {
  readonly x: number;
  readonly y: number;
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

export type Piece = Span &
  (
    | { readonly kind: 'smooth'; readonly samples: Sample[]; readonly area: Estimate }
    | { readonly kind: 'void' }
    /** `rough`: halving reached the limit of precision, or rounding hides the values. `unexplored`: the work ran out. */
    | { readonly kind: 'rough' | 'unexplored'; readonly bounds: Interval }
  );

export interface Survey {
  /** In order, and with no gap between them. */
  readonly pieces: readonly Piece[];
  /** The ends of the steps, where the function has a sure value. */
  readonly grid: readonly Sample[];
  at(x: number): Estimate;
  isSure(estimate: Estimate): boolean;
}

/** Pieces examined, times the size of the formula. It keeps a plot to a fraction of a second. */
const WORK = 60_000;
const LEAST_PIECES = 4 * STEPS;
/** A value is sure if rounding leaves the four digits that are shown. */
const PRECISION = 5e-5;
/** The narrowest piece, as a share of the largest X. */
const FINEST = 2 ** -43;

/** Gauss-Legendre's rule of five points on [-1, 1]: each node, its weight, and its part in the fourth Legendre term. */
const NODES = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const WEIGHTS = [0.2369268850561891, 0.4786286704993665, 0.5688888888888889, 0.4786286704993665, 0.2369268850561891];
const FOURTH_TERM = NODES.map((t, at) => (4.5 * (WEIGHTS[at] ?? 0) * (35 * t ** 4 - 30 * t ** 2 + 3)) / 8);

export const stepAt = ({ from, to }: Span, step: number): number => from + (to - from) * (step / STEPS);

export function survey(expression: Expression, range: Span): Survey {
  const at = (x: number): Estimate => estimate(expression, new Map([['X', x]]));
  const edges = Array.from({ length: STEPS + 1 }, (_, step) => stepAt(range, step));
  const onGrid = edges.map((x) => ({ x, ...at(x) }));
  // Off the grid, where a wave that keeps step with it is not always zero.
  const sizes = edges
    .slice(1)
    .map((_, step) => at(stepAt(range, step + ((step * Math.SQRT2) % 1))))
    .flatMap(({ value, error }) => (error < PRECISION * Math.abs(value) ? Math.abs(value) : []))
    .sort((a, b) => a - b);
  const typical = sizes[sizes.length >> 1] ?? 1;
  const isSure = ({ value, error }: Estimate): boolean =>
    error <= Math.max(PRECISION * Math.abs(value), 1e-7 * typical);
  const finest = FINEST * Math.max(Math.abs(range.from), Math.abs(range.to));

  /** Nothing, if it should be halved. */
  function examine({ from, to }: Span, bounds: Interval): Piece | undefined {
    if (!bounds.tame) return undefined;
    const half = to / 2 - from / 2;
    const points = NODES.map((node) => from + half * (1 + node)).map((x) => ({ x, ...at(x) }));
    if (!points.some(isSure)) return { from, to, kind: 'rough', bounds };
    if (!points.every(isSure)) return undefined;
    const weigh = (weights: number[], key: keyof Estimate): number =>
      points.reduce((sum, point, index) => sum + (weights[index] ?? 0) * point[key], 0);
    const largest = Math.max(...points.map(({ value }) => Math.abs(value)), 1e-6 * typical);
    const [ripple, rounding] = [Math.abs(weigh(FOURTH_TERM, 'value')), weigh(WEIGHTS, 'error')];
    if (ripple > 1e-3 * largest + 4 * rounding) return undefined;
    // The rule's error is the tenth term, which is taken to be as far below the fourth as that is below the first.
    const error = half * (rounding + ripple * (ripple / largest) + 1e-13 * largest);
    const samples = points.map(({ x, value }) => ({ x, y: value }));
    return { from, to, kind: 'smooth', samples, area: { value: half * weigh(WEIGHTS, 'value'), error } };
  }

  const pieces: Piece[] = [];
  // The list grows as it is read, so the widest go first, and one hard place does not take the others' share of work.
  const waiting: Span[] = edges.slice(1).map((to, step) => ({ from: edges[step] ?? to, to }));
  const most = Math.max(LEAST_PIECES, WORK / sizeOf(expression));
  for (const { from, to } of waiting) {
    const bounds = enclose(expression, new Map([['X', { low: from, high: to, tame: true }]]));
    const piece = bounds ? examine({ from, to }, bounds) : ({ from, to, kind: 'void' } as const);
    const middle = from / 2 + to / 2;
    if (piece) pieces.push(piece);
    else if (bounds && to - from <= finest) pieces.push({ from, to, kind: 'rough', bounds });
    else if (bounds && waiting.length >= most) pieces.push({ from, to, kind: 'unexplored', bounds });
    else waiting.push({ from, to: middle }, { from: middle, to });
  }
  const grid = onGrid.filter(isSure).map(({ x, value }) => ({ x, y: value }));
  return { pieces: pieces.sort((a, b) => a.from - b.from), grid, at, isSure };
}
