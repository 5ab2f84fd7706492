import { setTimeout as sleep } from 'node:timers/promises';
import type { Bus } from '@septet/bus';
import { Failure, interruptAll } from '@septet/command';
import { NetworkDirectory } from './directory.ts';
import type { Network } from './network.ts';

// In milliseconds.
const LOOK_EVERY = 500;
const LONGEST_SILENCE = 60_000;
const TIDYING_TIME = 2000;

export interface Watch {
  /** Milliseconds for which the broker may be silent. */
  readonly patience?: number;
  /** To the command, a local network that has been stopped is its normal end, and it notices that itself. */
  readonly endsWithNetwork?: boolean;
}

/**
 * Ends a command whose network has gone: at once if a local one has been stopped, and otherwise when the broker has been
 * silent for `patience`. The bus would wait for ever, as it takes any absence of the broker for a restart.
 */
export async function whileNetworkLasts<T>(
  network: Network,
  bus: Bus,
  work: Promise<T>,
  watch: Watch = {},
): Promise<T> {
  const ended = new AbortController();
  const settled = work.catch(() => undefined).finally(() => ended.abort());
  const failure = await departure(network, bus, watch, ended.signal);
  if (!failure) return work;
  interruptAll(failure);
  await Promise.race([settled, sleep(TIDYING_TIME, undefined, { ref: false })]);
  // The work may never let go of the terminal or of its input.
  setTimeout(() => process.exit(failure.exitCode), TIDYING_TIME).unref();
  throw failure;
}

/** Looks are counted, and not the time, which also passes while this process is stopped. */
async function departure(network: Network, bus: Bus, watch: Watch, ended: AbortSignal): Promise<Failure | undefined> {
  const { patience = LONGEST_SILENCE, endsWithNetwork } = watch;
  const directory = NetworkDirectory.from();
  const owner = network.data === undefined || endsWithNetwork ? undefined : directory.running()?.supervisor.pid;
  for (let silence = 0; silence <= patience; silence = bus.running ? 0 : silence + LOOK_EVERY) {
    await sleep(LOOK_EVERY, undefined, { signal: ended }).catch(() => undefined);
    if (ended.aborted) return undefined;
    if (owner !== undefined && !directory.owners().some(({ pid }) => pid === owner)) {
      return new Failure('The network has been stopped.\nStart it with "septet up --detach", then try again.');
    }
  }
  return new Failure(`The network has not answered for ${patience / 1000} s.\nSee "septet status", then try again.`);
}
