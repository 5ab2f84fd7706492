export interface Reattempts {
  readonly most: number;
  /** Milliseconds before a new series may start, once these are spent. */
  readonly pause: number;
}

/** Milliseconds between the attempts of one series. */
export const REATTEMPT_DELAY = 5000;

/** Table C.1, by call progress signal. */
export function reattemptsAfter(signal: number): Reattempts {
  const group = Math.floor(signal / 10);
  if (group === 2 || group === 6) return { most: 7, pause: 60_000 };
  if ([41, 42, 43, 48].includes(signal) || group === 5 || group === 8) return { most: 1, pause: 0 };
  return group === 4 || group === 7 ? { most: 1, pause: 600_000 } : { most: 0, pause: 0 };
}
