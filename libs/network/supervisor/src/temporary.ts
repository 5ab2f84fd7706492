import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { networkAt, NetworkDirectory, refuseCluster, type Network } from '@septet/client';
import { readTopology, type TopologySource } from '@septet/client';
import { interruptibly, whenAborted } from '@septet/command';
import { shippedRegistry } from '@septet/families';
import { Supervisor, type NetworkOptions } from './supervisor.ts';

export interface TemporaryOptions extends NetworkOptions {
  /** Gives up starting. */
  readonly signal?: AbortSignal;
}

/** A network that this process supervises, and that ends with it. */
export interface TemporaryNetwork extends Network {
  /** Its SEPTET_DIR, through which other commands can reach it. */
  readonly directory: string;
  scale(service: string, replicas: number): Promise<void>;
  /** Stops it, and deletes its directory with all that the hosts have stored. */
  stop(): Promise<void>;
}

/** How long interrupted work has to end by itself. */
const GRACE = 2000;

/** Starts a network in a directory of its own. `topology` is a path, an example's name, or a text with its name. */
export async function startTemporaryNetwork(
  topology: string | TopologySource,
  options: TemporaryOptions = {},
): Promise<TemporaryNetwork> {
  const registry = await shippedRegistry();
  const source = typeof topology === 'string' ? await readTopology(registry, topology) : topology;
  const directory = mkdtempSync(join(tmpdir(), 'septet-'));
  const supervisor = new Supervisor(registry, new NetworkDirectory(directory), options);
  const remove = (): void => rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
  const stop = async (): Promise<void> => {
    await supervisor.stop();
    process.off('exit', remove);
    remove();
  };
  process.once('exit', remove);
  try {
    const access = await Promise.race([
      supervisor.start(source),
      ...(options.signal ? [whenAborted(options.signal)] : []),
    ]);
    return { ...networkAt(access), directory, scale: (id, replicas) => supervisor.scale(id, replicas), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/**
 * Does some work on a temporary network, and stops it whatever happens. Ctrl-C aborts `signal`; work that has not
 * returned soon afterwards is abandoned, and the command fails as interrupted.
 */
export function withTemporaryNetwork<T>(
  topology: string | TopologySource,
  options: NetworkOptions,
  work: (network: TemporaryNetwork, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  refuseCluster('This command starts');
  return interruptibly(async (signal) => {
    const network = await startTemporaryNetwork(topology, { ...options, signal });
    const abandoned = whenAborted(signal).catch(async (reason: unknown) => {
      await sleep(GRACE, undefined, { ref: false });
      throw reason;
    });
    try {
      return await Promise.race([work(network, signal), abandoned]);
    } finally {
      await network.stop();
      // Abandoned work may still hold a bus, which would wait for its broker for ever.
      if (signal.aborted) setTimeout(() => process.exit(), GRACE).unref();
    }
  });
}
