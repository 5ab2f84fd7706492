import { EncodeError } from '@septet/core';
import type { Stroke } from '@septet/primitives/graphics';
import { FLAG, GREATEST_DELTA, type Message, type Sample } from './wire.ts';

/** The tablet resolves 1 in 1024, and one step of it is 32 of RFC 292's units. */
const RESOLUTION = 1024;
const SCALE = 32;
const AVERAGED = 8;
const MOST_POINTS = 65_535;

/** Each point becomes the mean of itself and up to seven before it. */
export function smooth(points: readonly Sample[]): Sample[] {
  return points.map((_, index) => {
    const recent = points.slice(Math.max(0, index + 1 - AVERAGED), index + 1);
    const mean = (axis: 'x' | 'y'): number =>
      Math.round(recent.reduce((sum, point) => sum + point[axis], 0) / recent.length);
    return { x: mean('x'), y: mean('y') };
  });
}

/** Keeps each point that is on or beyond the square window around the last one kept, and counts the others. */
export function filter(points: readonly Sample[], window: number): Sample[] {
  const kept: Sample[] = [];
  let rejected = 0;
  for (const point of points) {
    const last = kept.at(-1);
    if (last && Math.abs(point.x - last.x) < window && Math.abs(point.y - last.y) < window) {
      rejected++;
    } else {
      kept.push({ ...point, rejected });
      rejected = 0;
    }
  }
  return kept;
}

/** The speed towards each point after the first, in tablet units a second. Only synchronous input has any. */
export function velocities({ points, period }: Message): number[] {
  if (period === 0) return [];
  return points.slice(1).map(({ x, y, rejected = 0 }, index) => {
    const previous = points[index] ?? { x, y };
    return Math.hypot(x - previous.x, y - previous.y) / SCALE / (((rejected + 1) * period) / 10_000);
  });
}

/** Adds points on the way where the pen moved further between two samples than an increment can say. */
function bridge(points: readonly Sample[]): Sample[] {
  return points.flatMap((to, index) => {
    const from = points[index - 1] ?? to;
    const steps = Math.ceil(Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) / GREATEST_DELTA);
    const along = (axis: 'x' | 'y', step: number): number =>
      from[axis] + Math.round(((to[axis] - from[axis]) * step) / steps);
    const between = Array.from({ length: steps - 1 }, (_, step) => ({
      x: along('x', step + 1),
      y: along('y', step + 1),
    }));
    return [...between, to];
  });
}

/** Each further message begins at the point where the one before has ended. */
function divide(points: readonly Sample[]): Sample[][] {
  const parts = [points.slice(0, MOST_POINTS)];
  for (let start = MOST_POINTS - 1; start < points.length - 1; start += MOST_POINTS - 1)
    parts.push(points.slice(start, start + MOST_POINTS));
  return parts;
}

/** The messages for what the pen did. Throws `EncodeError`. */
export function messagesOf({
  points,
  format,
  period: milliseconds,
  smooth: smoothed,
  window,
  counts,
}: Stroke): Message[] {
  if (points.length < 1 || points.length > MOST_POINTS)
    throw new EncodeError(`A stroke has 1 to ${MOST_POINTS} points.`);
  if (window > 255) throw new EncodeError('The window is at most 255.');
  const quantize = (share: number): number =>
    Math.max(0, Math.min(RESOLUTION - 1, Math.round(share * RESOLUTION) || 0));
  let samples: Sample[] = points
    .slice(0, format === 'singleShot' ? 1 : undefined)
    .map(({ x, y }) => ({ x: quantize(x), y: quantize(y) }));
  // One octet cannot give a period beyond 25.5 ms, so slower input goes as asynchronous.
  const tenths = Math.round(milliseconds * 10);
  const period = format !== 'asynchronous' && tenths >= 1 && tenths <= 255 ? tenths : 0;
  const type = format === 'synchronous' && period === 0 ? 'asynchronous' : format;
  let flags = period === 0 ? 0 : FLAG.synchronous;
  if (type === 'preprocessed') {
    samples = filter(smoothed ? smooth(samples) : samples, window);
    flags |= (counts ? FLAG.counts : 0) | (smoothed ? FLAG.smoothed : 0) | (window > 0 ? FLAG.squareWindow : 0);
  }
  const onScreen = (sample: Sample): Sample => ({
    ...sample,
    x: (sample.x - RESOLUTION / 2) * SCALE,
    y: (sample.y - RESOLUTION / 2) * SCALE,
  });
  return divide(bridge(samples)).map((part) => ({
    type,
    flags,
    scale: SCALE,
    period,
    window,
    points: part.map(onScreen),
  }));
}
