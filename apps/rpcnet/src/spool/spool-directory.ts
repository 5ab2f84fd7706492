import { join } from 'node:path';
import type { Driver } from '@septet/core';
import type { SpoolTypes } from '@septet/rpcnet/spool';
import type { DriverContext } from '@septet/runtime';
import { recoverStore, Root, storageError } from '@septet/storage';
import { Arrivals } from './arrivals.ts';
import { QueueDirectory } from './queue-directory.ts';

const problemOf = (error: unknown): string => storageError(error).message;

/** All that a spool system keeps on disk. It lies in the host's file store, under the name of the service. */
export class SpoolDirectory implements Driver<SpoolTypes> {
  private readonly queue: QueueDirectory;
  private readonly arrivals: Arrivals;

  constructor(store: string, service: string) {
    const root = new Root(store);
    const own = root.privatePath('spools', service);
    this.queue = new QueueDirectory(join(own, 'queue'));
    this.arrivals = new Arrivals(root, own);
  }

  activate(deliver: (result: SpoolTypes['result']) => void): void {
    deliver({ active: true });
  }

  async perform(effect: SpoolTypes['effect']): Promise<SpoolTypes['result']> {
    if ('load' in effect) {
      const problems: string[] = [];
      const report = (error: unknown): undefined => void problems.push(problemOf(error));
      const files = (await this.queue.load(report).catch(report)) ?? [];
      const received = (await this.arrivals.list(effect.load.received).catch(report)) ?? effect.load.received;
      return { loaded: { files, received, problems } };
    }
    if ('save' in effect) {
      return { saved: effect.save.id, problem: await this.queue.add(effect.save).then(() => undefined, problemOf) };
    }
    if ('remove' in effect) {
      const problem = await this.queue.remove(effect.remove.id).then(() => undefined, problemOf);
      return { removed: effect.remove, problem };
    }
    const { channel, arrival, content, identity } = effect;
    try {
      return { channel, ...(await this.arrivals.store(arrival, content, identity)) };
    } catch (error) {
      return { channel, problem: problemOf(error) };
    }
  }
}

export async function createDriver(context: DriverContext): Promise<SpoolDirectory> {
  return new SpoolDirectory(await recoverStore(context.directory('files')), context.plan.name);
}
