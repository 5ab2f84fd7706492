import { ExpressionError, formatEstimate, formatNumber, type Expression } from '@septet/arpanet/codecs/expression';
import { curve, recordOf, SPECIAL, type Mode, type OlsRecord, type Position } from '../wire/record.ts';
import { encodeSpecial } from '../wire/special.ts';
import { analyse, type Analysis } from './analysis.ts';
import { ERASE_SCOPE, message } from './messages.ts';
import { stepAt, STEPS, type Sample, type Span } from './survey.ts';

export interface Plotting {
  range: readonly [from: number, to: number];
  mode: Mode;
  /** The display character of character mode. */
  mark: number;
}

/** Below the five lines of text that a plot and the next formula take. */
const AREA = { left: 100, right: 3996, bottom: 100, top: 2860 };
/** A note takes a sixth. */
const NOTE_HEIGHT = 228;
/** Characters are large, so only every so many points has one. */
const MARK_EVERY = 5;

const INTEGRAL_SIGN = recordOf(
  SPECIAL,
  encodeSpecial([{ shift: [-140, 24] }, ...[0, 3, 4, 4, 4, 3, 0].map((direction) => ({ direction }))]),
);

/** A function that goes beyond all bounds is cut off where it has left this share of the range behind. */
const CLIPPED_SHARE = 0.05;
/** More of the range than this in doubt, and there is nothing worth drawing. */
const MOST_DOUBT = 0.1;

/** Values that differ by less than this share are one. */
const ROUNDING = 1e-12;

interface Window {
  readonly least: number;
  readonly most: number;
}

const short = (value: number): string => formatNumber(value, 4);

const heightOf = ({ least, most }: Window, share: number): number =>
  2 * (share * (most / 2 - least / 2) + ROUNDING * Math.abs(most));

function windowOf({ stretches, grid, falls, rises }: Analysis): Window {
  const all = stretches.flatMap((samples) => samples.map(({ y }) => y)).sort((a, b) => a - b);
  const even = grid.length > 2 ? grid.map(({ y }) => y).sort((a, b) => a - b) : all;
  const cut = Math.floor(CLIPPED_SHARE * even.length);
  const [least = 0, most = 0] = [falls ? even.at(cut) : all.at(0), rises ? even.at(-1 - cut) : all.at(-1)];
  // A curve that ends at a gap, as X LN X does, stops a hair short of its limit.
  const tidy = (value: number): number =>
    stretches.length > 1 && Math.abs(value) < 1e-8 * (most / 2 - least / 2) ? 0 : value;
  return most - least <= ROUNDING * Math.abs(most) ? { least: most, most } : { least: tidy(least), most: tidy(most) };
}

/** The parts of a stretch that lie in the window. A line runs on to the window's edge. */
function clip(samples: readonly Sample[], window: Window, mode: Mode): Sample[][] {
  const { least, most } = window;
  const slack = heightOf(window, 1e-8);
  const sideOf = (sample?: Sample): number =>
    !sample ? NaN : sample.y > most + slack ? 1 : sample.y < least - slack ? -1 : 0;
  const parts: Sample[][] = [[]];
  samples.forEach((sample, at) => {
    const side = sideOf(sample);
    const [before, after] = [sideOf(samples[at - 1]), sideOf(samples[at + 1])];
    const edge = mode === 'line' ? [{ x: sample.x, y: side > 0 ? most : least }] : [];
    if (side === 0) return void parts.at(-1)?.push(sample);
    if (before === 0) parts.at(-1)?.push(...edge);
    if (after === 0) parts.push(edge);
  });
  return parts;
}

/** The ends of the steps, and between two of them the highest and the lowest sample, if they stand out. */
function thin(samples: readonly Sample[], isEnd: (sample: Sample) => boolean, margin: number): Sample[] {
  const kept = samples.slice(0, 1);
  let between: Sample[] = [];
  samples.slice(1).forEach((sample, at, rest) => {
    if (!isEnd(sample) && at < rest.length - 1) return void between.push(sample);
    const ends = [kept.at(-1)?.y ?? sample.y, sample.y];
    between.sort((a, b) => a.y - b.y);
    const trough = between.slice(0, 1).filter(({ y }) => y < Math.min(...ends) - margin);
    const peak = between.slice(-1).filter(({ y }) => y > Math.max(...ends) + margin);
    kept.push(...[...trough, ...peak].sort((a, b) => a.x - b.x), sample);
    between = [];
  });
  return kept;
}

function integralOf({ integral, mass, poles, voids, doubts }: Analysis): string {
  if (poles.length + voids.length > 0) return 'UNDEFINED';
  const negligible = 1e-5 * mass || (doubts.length > 0 ? 0 : 1e-9);
  return (Number.isFinite(integral.error + mass) && formatEstimate(integral, 4, negligible)) || 'UNKNOWN';
}

function noteOn({ poles, voids, doubts }: Analysis, range: Span): string | undefined {
  const [[pole], [hole], [doubt]] = [poles, voids, doubts];
  const place = (x: number): string => short(Math.abs(x) < 1e-4 * (range.to - range.from) ? 0 : x);
  if (doubt) return `UNSURE NEAR X=${place(doubt.from / 2 + doubt.to / 2)}`;
  if (pole !== undefined) return `${poles.length > 1 ? `${poles.length} POLES FROM` : 'POLE AT'} X=${short(pole)}`;
  return hole && `NO VALUE ${place(hole.from)} TO ${place(hole.to)}`;
}

/** A caption, the axes, and one vector for each stretch on which the function is unbroken. */
export function plot(formula: string, expression: Expression, { range, mode, mark }: Plotting): OlsRecord[] {
  const [from, to] = range;
  const analysis = analyse(expression, { from, to });
  const { stretches, doubts, falls, rises } = analysis;
  if (doubts.reduce((sum, each) => sum + (each.to - each.from), 0) > MOST_DOUBT * (to - from))
    throw new ExpressionError('It is too fast or too large to follow. Choose another RANGE.');
  if (stretches.length === 0) throw new ExpressionError('It has no value here. Choose another RANGE.');
  const window = windowOf(analysis);
  const { least, most } = window;
  const note = noteOn(analysis, { from, to });
  const top = AREA.top - (note ? NOTE_HEIGHT : 0);

  const place = (value: number, low: number, high: number, start: number, end: number): number =>
    Math.round(start + (end - start) * (low / 2 === high / 2 ? 0.5 : (value / 2 - low / 2) / (high / 2 - low / 2)));
  const across = (x: number): number => place(x, from, to, AREA.left, AREA.right);
  const up = (y: number): number => place(y, least, most, AREA.bottom, top);
  const axes: Position[][] = [];
  if (least <= 0 && most >= 0)
    axes.push([
      [AREA.left, up(0)],
      [AREA.right, up(0)],
    ]);
  if (from <= 0 && to >= 0)
    axes.push([
      [across(0), AREA.bottom],
      [across(0), top],
    ]);

  const steps = new Map(Array.from({ length: STEPS + 1 }, (_, step) => [stepAt({ from, to }, step), step]));
  const pick = (samples: readonly Sample[]): Sample[] =>
    mode === 'character'
      ? samples.filter(({ x }) => (steps.get(x) ?? 1) % MARK_EVERY === 0)
      : thin(samples, ({ x }) => steps.has(x), heightOf(window, 0.005));
  const vectors = stretches.flatMap((samples) => clip(samples, window, mode)).map(pick);
  return [
    ERASE_SCOPE,
    message(`Y=${formula}`),
    message(`X ${short(from)} TO ${short(to)}`),
    message(`Y ${short(least)} TO ${short(most)}${falls || rises ? ' CLIPPED' : ''}`),
    message('', ' '),
    INTEGRAL_SIGN,
    message(`INTEGRAL ${integralOf(analysis)}`),
    ...(note ? [message(note)] : []),
    ...axes.map((axis) => curve(axis)),
    ...vectors
      .filter(({ length }) => length > 0)
      .map((samples) =>
        curve(
          samples.map(({ x, y }) => [across(x), up(y)]),
          mode,
          mark,
        ),
      ),
  ];
}
