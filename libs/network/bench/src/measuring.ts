import { setTimeout as sleep } from 'node:timers/promises';
import type { Measurement, Settings } from '@septet/registry';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** Measures the two in turn, so that a machine whose speed drifts affects both, and takes the median of each. */
export async function alternate(
  { runs, signal }: Settings,
  value: () => Promise<number>,
  baseline: () => Promise<number>,
): Promise<Measurement> {
  const values: number[] = [];
  const baselines: number[] = [];
  for (let run = 0; run < runs; run++) {
    signal.throwIfAborted();
    baselines.push(await baseline());
    values.push(await value());
  }
  return { value: median(values), baseline: median(baselines) };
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
    { ...settings, runs: settings.runs * Math.ceil(count / TRIPS_A_TURN) },
    () => value(TRIPS_A_TURN),
    () => baseline(TRIPS_A_TURN),
  );
}
