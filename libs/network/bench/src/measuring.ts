import { setTimeout as sleep } from 'node:timers/promises';
import type { Measurement, Settings } from '@septet/registry';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/**
 * Measures the two in turn, so that a machine whose speed drifts affects both, and takes the median of each. A run may
 * consist of several turns.
 */
export async function alternate(
  { runs, signal }: Settings,
  value: () => Promise<number>,
  baseline: () => Promise<number>,
  turns = 1,
): Promise<Measurement> {
  const values: number[] = [];
  const baselines: number[] = [];
  const ratios: number[] = [];
  while (ratios.length < runs) {
    for (let turn = 0; turn < turns; turn++) {
      signal.throwIfAborted();
      baselines.push(await baseline());
      values.push(await value());
    }
    ratios.push(median(values.slice(-turns)) / median(baselines.slice(-turns)));
  }
  const range = runs > 1 ? ([Math.min(...ratios), Math.max(...ratios)] as const) : undefined;
  return { value: median(values), baseline: median(baselines), range };
}

/** The seconds that some work takes. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** One exchange, such as a message there and back. */
export type Trip = () => Promise<unknown>;

/** The median milliseconds of `count` trips, each after a pause that is not counted. */
export type Latency = (count: number, pause?: number) => Promise<number>;

export function latencyOf(trip: Trip): Latency {
  return async (count, pause = 0) => {
    const times = [];
    while (times.length < count) {
      if (pause > 0) await sleep(pause);
      times.push(1000 * (await timed(trip)));
    }
    return median(times);
  };
}

/** A machine's speed changes within seconds, so the two sides of a latency take turns after this many trips. */
const TRIPS_A_TURN = 50;

/** Like `alternate`, for runs of `count` trips one straight after another. */
export function alternateTrips(
  settings: Settings,
  count: number,
  value: Latency,
  baseline: Latency,
): Promise<Measurement> {
  return alternate(
    settings,
    () => value(TRIPS_A_TURN),
    () => baseline(TRIPS_A_TURN),
    Math.ceil(count / TRIPS_A_TURN),
  );
}
