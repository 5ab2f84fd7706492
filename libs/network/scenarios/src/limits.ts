const MINUTE = 60_000;

/** Times are in milliseconds. A scenario's `limit` may raise `time` and `events` as far as their `most`. */
export const LIMITS = {
  time: { usual: 10 * MINUTE, most: 24 * 60 * MINUTE },
  events: { usual: 1_000_000, most: 20_000_000 },
  /** How long a step waits, unless it says `within`. */
  patience: 10_000,
  steps: 10_000,
  /** What one step may send. */
  units: 10_000,
  octets: 16 * 2 ** 20,
  /** What all steps together may hold. */
  octetsInAll: 256 * 2 ** 20,
  /** Beyond these, the ladder stops and the run goes on. */
  spans: 50_000,
  /** Real time for one effect of a driver, during which the virtual clock stands still. */
  effect: 30_000,
} as const;

const UNITS = [
  ['h', 60 * MINUTE],
  ['min', MINUTE],
  ['s', 1000],
] as const;

/** A time as a scenario would write it, to four digits. Minutes and hours are used only where they come out whole. */
export function showTime(time: number): string {
  const [unit, size] = UNITS.find(([name, each]) => time >= each && (name === 's' || time % each === 0)) ?? ['ms', 1];
  return `${Number((time / size).toPrecision(size === 1 ? 3 : 4))} ${unit}`;
}
