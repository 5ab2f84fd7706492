import { constants } from 'node:os';
import { Abandoned } from './errors.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Milliseconds for which abandoned work may keep the process alive. */
const LINGERING = 2000;

export class Interrupted extends Abandoned {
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
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** Like `interruptibly`, and the process soon ends even if work that was abandoned would keep it alive. */
export async function asCommand<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  try {
    return await interruptibly(work);
  } catch (error) {
    if (error instanceof Abandoned) {
      process.stdin.destroy();
      setTimeout(() => process.exit(error.exitCode), LINGERING).unref();
    }
    throw error;
  }
}
