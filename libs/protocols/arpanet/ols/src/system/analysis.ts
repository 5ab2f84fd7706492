import type { Estimate, Expression } from '@septet/arpanet/codecs/expression';
import { survey, type Piece, type Sample, type Span, type Survey } from './survey.ts';

/** What can be said of a function over a range. */
export interface Analysis {
  /** The samples of each stretch on which it is unbroken, in order, with its peaks and troughs among them. */
  readonly stretches: readonly (readonly Sample[])[];
  readonly grid: readonly Sample[];
  /** It may go beyond all bounds, downwards or upwards. */
  readonly falls: boolean;
  readonly rises: boolean;
  /** The integral, if the three lists below do not forbid one; and that of its absolute value. */
  readonly integral: Estimate;
  readonly mass: number;
  readonly poles: readonly number[];
  /** Where it has no value, and where it could not be followed. */
  readonly voids: readonly Span[];
  readonly doubts: readonly Span[];
}

/** Neighbouring pieces that are neither smooth nor void. */
interface Gap extends Span {
  readonly low: number;
  readonly high: number;
  readonly explored: boolean;
}

type Part = Extract<Piece, { kind: 'smooth' | 'void' }> | (Gap & { readonly kind: 'gap' });

/** Near a gap, the function goes as the distance to the power of minus `order`. A logarithm has the order 0. */
interface Approach {
  readonly order: number;
  readonly upwards: boolean;
  readonly size: number;
}

const POLE_ORDER = 0.995;
const UNBOUNDED_ORDER = -0.05;
/** A gap wider than this share of the range is no single place. */
const WIDEST_SPOT = 1e-4;
const PROBE_STEP = 16;

function partsOf(pieces: readonly Piece[]): Part[] {
  const parts: Part[] = [];
  for (const piece of pieces) {
    const last = parts.at(-1);
    if (piece.kind === 'smooth') parts.push(piece);
    else if (piece.kind === 'void')
      parts.push({ ...piece, from: last?.kind === 'void' ? (parts.pop()?.from ?? 0) : piece.from });
    else {
      const own = { ...piece, ...piece.bounds, explored: piece.kind === 'rough' };
      const { from, low, high, explored } = last?.kind === 'gap' && parts.pop() ? last : own;
      const hull = { low: Math.min(low, own.low), high: Math.max(high, own.high) };
      parts.push({ kind: 'gap', from, to: piece.to, ...hull, explored: explored && own.explored });
    }
  }
  return parts;
}

/** Compares two differences, so that a constant beside the pole does not count. Nothing, if rounding hides them. */
function approach({ at, isSure }: Survey, { from, to }: Gap, side: number, range: Span): Approach | undefined {
  const nearest = Math.min(256 * (to - from), (range.to - range.from) / 2 ** 16);
  const probe = (steps: number): Estimate =>
    at(from / 2 + to / 2 + side * Math.max(nearest, to - from) * PROBE_STEP ** steps);
  const [near, middle, far] = [probe(0), probe(1), probe(2)];
  if (![near, middle, far].every(isSure)) return undefined;
  const change = near.value - middle.value;
  const settled = Math.abs(change) <= 2 * (near.error + middle.error);
  const order = settled ? -1 : Math.log(Math.abs(change / (middle.value - far.value))) / Math.log(PROBE_STEP);
  return { order, upwards: change > 0, size: Math.abs(near.value) };
}

/** Adds the top of the parabola through each sample that stands above or below both its neighbours. */
function withExtremes(samples: readonly Sample[], { at, isSure }: Survey): Sample[] {
  const extremes = samples.flatMap((b, index) => {
    const [a = b, c = b] = [samples[index - 1], samples[index + 1]];
    if ((b.y - a.y) * Math.sign(b.y - c.y) <= 0) return [];
    const [before, after] = [(b.y - a.y) / (b.x - a.x), (c.y - b.y) / (c.x - b.x)];
    const x = (a.x + b.x) / 2 + ((c.x - a.x) / 2) * (before / (before - after));
    const top = at(x);
    return x > a.x && x < c.x && x !== b.x && isSure(top) ? { x, y: top.value } : [];
  });
  return [...samples, ...extremes].sort((a, b) => a.x - b.x);
}

export function analyse(expression: Expression, range: Span): Analysis {
  const surveyed = survey(expression, range);
  const parts = partsOf(surveyed.pieces);
  const smooth = parts.filter((part) => part.kind === 'smooth');
  const heights = smooth.flatMap(({ samples }) => samples.map(({ y }) => y));
  const height =
    heights.reduce((a, b) => Math.max(a, b), -Infinity) - heights.reduce((a, b) => Math.min(a, b), Infinity);
  const found = { falls: false, rises: false, poles: [] as number[], voids: [] as Span[], doubts: [] as Span[] };
  const integral = { value: 0, error: 0 };
  const stretches: Sample[][] = [[]];
  const unused = [...surveyed.grid];

  /** Returns whether the curve goes on through the gap. */
  function cross(gap: Gap, index: number): boolean {
    const { from, to, low, high } = gap;
    if (Number.isFinite(high - low)) {
      integral.value += (to - from) * (low / 2 + high / 2);
      integral.error += (to - from) * (high / 2 - low / 2);
      const isThin = high - low <= 0.005 * height;
      if (!isThin && !isJump(gap)) found.doubts.push(gap);
      if (isThin && low <= 0 && high >= 0) stretches.at(-1)?.push({ x: from, y: 0 });
      return isThin;
    }
    const sides = [-1, 1].filter((side) => parts[index + side]?.kind === 'smooth');
    const isSpot = gap.explored && to - from <= WIDEST_SPOT * (range.to - range.from);
    const approaches = sides.map((side) => (isSpot ? approach(surveyed, gap, side, range) : undefined));
    for (const each of approaches) {
      if (!each) {
        found.falls ||= low === -Infinity;
        found.rises ||= high === Infinity;
        continue;
      }
      if (each.order > UNBOUNDED_ORDER) found[each.upwards ? 'rises' : 'falls'] = true;
      const order = Math.max(each.order, 0);
      integral.error += order < POLE_ORDER ? ((to - from) * each.size * 512 ** order) / (1 - order) : Infinity;
    }
    if (approaches.some((each) => each && each.order >= POLE_ORDER)) found.poles.push(from <= 0 && to >= 0 ? 0 : from);
    else if (!isSpot || approaches.includes(undefined)) {
      found.doubts.push(gap);
      integral.error = Infinity;
    }
    return false;
  }

  /** All that the gap may hold lies between the values on its two sides. */
  function isJump({ from, to, low, high, explored }: Gap): boolean {
    const sides = [2 * from - to, 2 * to - from].map((x) => surveyed.at(x).value);
    return explored && high - low <= 1.01 * (Math.max(...sides) - Math.min(...sides));
  }

  parts.forEach((part, index) => {
    const samples = part.kind === 'smooth' ? [...part.samples] : [];
    while (unused[0] && unused[0].x <= part.to) samples.push(...unused.splice(0, 1));
    if (part.kind === 'smooth') {
      integral.value += part.area.value;
      integral.error += part.area.error;
    } else if (part.kind === 'void') found.voids.push(part);
    if (part.kind === 'smooth' || (part.kind === 'gap' && cross(part, index)))
      stretches.at(-1)?.push(...samples.sort((a, b) => a.x - b.x));
    else stretches.push([]);
  });
  return {
    ...found,
    stretches: stretches.filter(({ length }) => length > 0).map((samples) => withExtremes(samples, surveyed)),
    grid: surveyed.grid,
    integral,
    mass: smooth.reduce((sum, { area }) => sum + Math.abs(area.value), 0),
  };
}
