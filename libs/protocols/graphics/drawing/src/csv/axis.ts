import { scaleLinear, scaleUtc } from 'd3-scale';
import { PictureError } from '../picture-file.ts';

export interface Axis {
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
  /** What the ticks' texts leave out, if they would be too long with it. */
  readonly remark: string;
  place(value: number): number;
}

export type Range = readonly [start: number, end: number];

/** In characters. It is the room left of the frame. */
const LONGEST_TEXT = 10;
const [SECOND, DAY] = [1000, 86_400_000];

function extentOf([low, high]: Range, room: (value: number) => number): Range {
  return high - low <= Math.abs(high) * 1e-14 ? [low - room(low), high + room(high)] : [low, high];
}

const longest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length));

function textsOf(values: readonly number[]): string[] {
  const [plain, exponential] = [values.map(String), values.map((value) => (value === 0 ? '0' : value.toExponential()))];
  return longest(plain) <= Math.max(7, longest(exponential)) ? plain : exponential;
}

export function numberAxis(values: Range, range: Range): Axis {
  const place = scaleLinear(
    extentOf(values, (value) => Math.abs(value) || 1),
    range,
  ).nice(4);
  const ticks = place.ticks(4);
  const [first = NaN, second = NaN] = ticks;
  if (!Number.isFinite(second - first)) throw new PictureError('its numbers are too large or too small to plot.');
  const step = Number((second - first).toPrecision(1));
  const isOffset = longest(textsOf(ticks)) > LONGEST_TEXT;
  const texts = textsOf(isOffset ? ticks.map((_, index) => Number((index * step).toPrecision(3))) : ticks);
  const remark = isOffset ? `counted from ${first}` : '';
  return { ticks: ticks.map((tick, index) => ({ at: place(tick), text: texts[index] ?? '' })), remark, place };
}

export function timeAxis(values: Range, range: Range): Axis {
  const place = scaleUtc(
    extentOf(values, () => DAY),
    range,
  ).nice(4);
  const ticks = place.ticks(4);
  const [first = 0, second = 0] = ticks.map(Number);
  const days = new Set(ticks.map((tick) => Math.floor(Number(tick) / DAY)));
  const time = second - first < SECOND ? '%H:%M:%S.%L' : second - first < 60 * SECOND ? '%H:%M:%S' : '%H:%M';
  const format = second - first >= DAY ? '%Y-%m-%d' : days.size > 1 && first >= DAY ? `%m-%d ${time}` : time;
  // A time without a date falls on the first day of 1970.
  const remark = format === time && first >= DAY ? `on ${new Date(first).toISOString().slice(0, 10)}` : '';
  const textOf = place.tickFormat(4, format);
  return { ticks: ticks.map((tick) => ({ at: place(tick), text: textOf(tick) })), remark, place };
}
