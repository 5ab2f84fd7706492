import { constants } from 'node:os';
import { Failure } from './errors.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const underWay = new Set<AbortController>();

export class Interrupted extends Failure {
  override readonly name = 'Interrupted';
  override readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super('Interrupted.');
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** While the work runs, Ctrl-C and its like abort its signal instead of ending the process, so that it can tidy up. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => controller.abort(new Interrupted(signal));
  for (const signal of SIGNALS) process.on(signal, interrupt);
  underWay.add(controller);
  try {
    return await work(controller.signal);
  } finally {
    underWay.delete(controller);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** Has all such work tidy up and end, for a reason other than a signal. */
export function interruptAll(reason: Error): void {
  for (const controller of underWay) controller.abort(reason);
}

/** Rejects with the signal's reason, once it has one. */
export function whenAborted(signal: AbortSignal): Promise<never> {
  return new Promise((_resolve, reject) => {
    if (signal.aborted) reject(signal.reason);
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
  });
}
