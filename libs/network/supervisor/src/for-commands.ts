// A command owns its process, so these take its signals. A program uses `startTemporaryNetwork`.
import { setTimeout as sleep } from 'node:timers/promises';
import { tuneEngine } from '@septet/bus';
import { NetworkDirectory, refuseCluster, type NetworkAccess, type TopologySource } from '@septet/client';
import { asCommand, Failure, interruptibly, unlessAborted, whenAborted } from '@septet/command';
import type { Registry } from '@septet/registry';
import { Supervisor, type NetworkOptions } from './supervisor.ts';
import { startTemporaryNetwork, type TemporaryNetwork } from './temporary.ts';

export interface Order {
  readonly topology: TopologySource;
  readonly options: NetworkOptions;
}

const WATCH_INTERVAL = 1000;
/** How long interrupted work has to end by itself. */
const GRACE = 2000;

/** Runs a network until it is interrupted, or nobody could stop it any more: its parent or its directory is gone. */
export function supervise(
  registry: Registry,
  { topology, options }: Order,
  onReady: (access: NetworkAccess) => Promise<void> | void,
): Promise<void> {
  refuseCluster('This command starts');
  return interruptibly(async (signal) => {
    const directory = NetworkDirectory.from();
    const supervisor = new Supervisor(registry, directory, options);
    const orphaned = new AbortController();
    process.once('disconnect', () => orphaned.abort(new Failure('The process that started the network has ended.')));
    const ended = AbortSignal.any([signal, orphaned.signal]);
    try {
      await onReady(await Promise.race([supervisor.start(topology), whenAborted(ended)]));
      while (!ended.aborted && directory.isClaimed)
        await sleep(WATCH_INTERVAL, undefined, { signal: ended }).catch(() => undefined);
      if (!ended.aborted) throw new Failure(`${directory.path} was deleted, so the network has been stopped.`);
    } finally {
      await supervisor.stop();
      process.removeAllListeners('disconnect');
    }
  });
}

/**
 * Does some work on a temporary network, and stops it whatever happens. Ctrl-C aborts `signal`; work that has not
 * returned soon afterwards is abandoned, and the command fails as interrupted.
 */
export function withTemporaryNetwork<T>(
  registry: Registry,
  topology: string | TopologySource,
  options: NetworkOptions,
  work: (network: TemporaryNetwork, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  refuseCluster('This command starts');
  tuneEngine();
  return asCommand(async (signal) => {
    const network = await startTemporaryNetwork(registry, topology, { ...options, signal });
    try {
      return await unlessAborted(work(network, signal), signal, GRACE).catch((error: unknown) => {
        throw signal.aborted ? signal.reason : error;
      });
    } finally {
      await network.stop();
    }
  });
}
