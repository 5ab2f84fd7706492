import { setTimeout as sleep } from 'node:timers/promises';
import { NetworkDirectory, refuseCluster, type NetworkAccess, type TopologySource } from '@septet/client';
import { Failure, interruptibly, whenAborted } from '@septet/command';
import type { Registry } from '@septet/registry';
import { Supervisor, type NetworkOptions } from './supervisor.ts';

export interface Order {
  readonly topology: TopologySource;
  readonly options: NetworkOptions;
}

const WATCH_INTERVAL = 1000;

/** Runs a network until it is interrupted, or nobody could stop it any more: its parent or its directory is gone. */
export function supervise(
  registry: Registry,
  { topology, options }: Order,
  onReady: (access: NetworkAccess) => void,
): Promise<void> {
  refuseCluster('This command starts');
  return interruptibly(async (signal) => {
    const directory = NetworkDirectory.from();
    const supervisor = new Supervisor(registry, directory, options);
    const orphaned = new AbortController();
    process.once('disconnect', () => orphaned.abort(new Failure('The process that started the network has ended.')));
    const ended = AbortSignal.any([signal, orphaned.signal]);
    try {
      onReady(await Promise.race([supervisor.start(topology), whenAborted(ended)]));
      while (!ended.aborted && directory.isClaimed)
        await sleep(WATCH_INTERVAL, undefined, { signal: ended }).catch(() => undefined);
      if (!ended.aborted) throw new Failure(`${directory.path} was deleted, so the network has been stopped.`);
    } finally {
      await supervisor.stop();
      process.removeAllListeners('disconnect');
    }
  });
}
