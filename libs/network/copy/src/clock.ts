/** Time as a transfer sees it, in milliseconds. */
export interface Clock {
  now(): number;
  /** Returns the function that calls it off. */
  after(milliseconds: number, step: () => void): () => void;
}

export const REAL_TIME: Clock = {
  now: () => performance.now(),
  after(milliseconds, step) {
    const timer = setTimeout(step, milliseconds);
    return () => clearTimeout(timer);
  },
};

/** Resolves early if the signal aborts. */
export function pauseOn(clock: Clock, milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const end = (): void => {
      callOff();
      signal.removeEventListener('abort', end);
      resolve();
    };
    const callOff = clock.after(milliseconds, end);
    signal.addEventListener('abort', end);
  });
}
