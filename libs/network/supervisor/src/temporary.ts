import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { networkAt, NetworkDirectory, findTopology, type Network, type TopologySource } from '@septet/client';
import { whenAborted } from '@septet/command';
import type { Registry } from '@septet/registry';
import { Supervisor, type NetworkOptions } from './supervisor.ts';

export interface TemporaryOptions extends NetworkOptions {
  /** Gives up starting. */
  readonly signal?: AbortSignal;
}

/** A network that this process supervises, and that ends with it. */
export interface TemporaryNetwork extends Network {
  /** Its SEPTET_DIR, through which other commands can reach it. */
  readonly directory: string;
  /** Sets the replica count of `HOST/LAYER`, and resolves when it holds. */
  scale(service: string, replicas: number): Promise<void>;
  /** Stops it, and deletes its directory with all that the hosts have stored. */
  stop(): Promise<void>;
}

/** Starts a network in a directory of its own. `topology` is a path, an example's name, or a text with its name. */
export async function startTemporaryNetwork(
  registry: Registry,
  topology: string | TopologySource,
  options: TemporaryOptions = {},
): Promise<TemporaryNetwork> {
  options.signal?.throwIfAborted();
  const source = typeof topology === 'string' ? await findTopology(registry, topology) : topology;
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
