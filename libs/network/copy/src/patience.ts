import type { UserBus } from '@septet/bus';
import { CopyError, Unreachable, type Interruption } from './errors.ts';

/** Milliseconds. */
export const DEFAULT_PATIENCE = 60_000;
/** A host that has never answered is more likely absent than restarting. */
export const FIRST_PATIENCE = 4000;
export const FIRST_PAUSE = 100;
export const LONGEST_PAUSE = 1000;
const LOOK_EVERY = 250;

export function givenUp({ message, summary }: Interruption, verb = 'copy'): CopyError {
  const hasRemedy = message !== summary;
  return new Unreachable(
    hasRemedy ? message : `${message}\nSee "septet status" and "septet logs", then ${verb} again.`,
  );
}

/**
 * Every timer of the bus stops while the broker is away, so nothing else would end the wait for one that has gone for
 * good. `stop` is aborted with the signal, or when the broker has been silent for `patience`.
 */
export async function whileBrokerAnswers<T>(
  bus: UserBus,
  { signal, patience = DEFAULT_PATIENCE }: { signal?: AbortSignal; patience?: number },
  stop: AbortController,
  work: () => Promise<T>,
): Promise<T> {
  const cancel = (): void => stop.abort(signal?.reason);
  const message = `The network has not answered for ${patience / 1000} s.\nSee "septet status", then try again.`;
  // Looks are counted, and not the time, which also passes while this process is stopped.
  let silence = 0;
  const watch = setInterval(() => {
    silence = isReachable(bus) ? 0 : silence + LOOK_EVERY;
    if (silence > Math.max(patience, LOOK_EVERY)) stop.abort(new CopyError(message));
  }, LOOK_EVERY);
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  try {
    return await work();
  } finally {
    clearInterval(watch);
    signal?.removeEventListener('abort', cancel);
  }
}

export function isReachable(bus: UserBus): boolean {
  return bus.online && bus.running;
}
