import { setTimeout as sleep } from 'node:timers/promises';
import type { Bus } from '@septet/bus';
import { Abandoned, Failure } from '@septet/command';
import { NetworkDirectory } from './directory.ts';
import type { Network } from './network.ts';

// In milliseconds.
const LOOK_EVERY = 500;
const LONGEST_SILENCE = 60_000;

const STOPPED = 'The network has been stopped.';

export interface Watch {
  /** Milliseconds for which the broker may be silent. The default is a minute. */
  readonly patience?: number;
  /**
   * To the work, a local network that has been stopped is its normal end, and it notices that itself.
   * @internal
   */
  readonly endsWithNetwork?: boolean;
}

/**
 * Aborts when the network has gone: at once if a local one has been stopped, and otherwise when the broker has been
 * silent for `patience`. The bus would wait for ever, as it takes any absence of the broker for a restart.
 */
export function departureOf(network: Network, bus: Bus, watch: Watch, ended: AbortSignal): AbortSignal {
  const departed = new AbortController();
  void awaitDeparture(network, bus, watch, ended).then(
    (message) => message && departed.abort(new Abandoned(message)),
    (error: unknown) => departed.abort(error),
  );
  return departed.signal;
}

/**
 * A network's services stop before its supervisor does, so work often fails before the departure is noticed. This puts
 * the cause before the failure's own message, which may say what became of the user's data.
 */
export function blameDeparture({ directory }: Network, error: unknown): void {
  if (!(error instanceof Failure) || error instanceof Abandoned || directory === undefined) return;
  if (new NetworkDirectory(directory).running()?.phase !== 'running') error.message = `${STOPPED}\n${error.message}`;
}

/** Looks are counted, and not the time, which also passes while this process is stopped. */
async function awaitDeparture(
  network: Network,
  bus: Bus,
  watch: Watch,
  ended: AbortSignal,
): Promise<string | undefined> {
  const { patience = LONGEST_SILENCE, endsWithNetwork } = watch;
  const directory = network.directory === undefined ? undefined : new NetworkDirectory(network.directory);
  const owner = endsWithNetwork ? undefined : directory?.running()?.supervisor.pid;
  for (let silence = 0; silence <= patience; silence = bus.running ? 0 : silence + LOOK_EVERY) {
    await sleep(LOOK_EVERY, undefined, { signal: ended }).catch(() => undefined);
    if (ended.aborted) return undefined;
    if (owner !== undefined && !directory?.owners().some(({ pid }) => pid === owner)) {
      return `${STOPPED}\nStart it with "septet up --detach", then try again.`;
    }
  }
  return `The network has not answered for ${patience / 1000} s.\nSee "septet status", then try again.`;
}
