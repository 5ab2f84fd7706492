// For a command that starts a network in order to take TCP connections from outside.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { networkAt, NetworkDirectory, type Network } from '@septet/client';
import { Failure, Interrupted } from '@septet/command';
import type { Registry } from '@septet/registry';
import { supervise, withTemporaryNetwork, type Order } from './for-commands.ts';

/** Finds a port that cannot be had before a whole network is started for it. */
export async function checkAvailable({ host, port }: { readonly host: string; readonly port: number }): Promise<void> {
  const server = createServer();
  await once(server.listen(port, host), 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    const remedy = code === 'EACCES' ? 'Ports below 1024 need privileges. ' : '';
    throw new Failure(`Cannot listen there (${message}).\n${remedy}Give --listen another address or port.`);
  });
  await once(server.close(), 'close');
}

/** Runs until it is interrupted: as this directory's network, or beside the one that is already running here. */
export async function serveNetwork(
  registry: Registry,
  order: Order,
  announce: (network: Network) => Promise<void>,
): Promise<void> {
  let isUp = false;
  const greet = (network: Network): Promise<void> => {
    isUp = true;
    if (network.console) console.error(`The console is at ${network.console}`);
    return announce(network);
  };
  const isTaken = (): boolean => NetworkDirectory.from().owners().length > 0;
  try {
    if (!isTaken()) return await supervise(registry, order, (access) => greet(networkAt(access)));
  } catch (error) {
    // Of two that are started at once, one finds only now that the other has the directory.
    if (isUp || error instanceof Interrupted || !isTaken()) throw error;
  }
  await withTemporaryNetwork(registry, order.topology, order.options, async (network, signal) => {
    console.error(
      `Another network is running here. Other commands reach this one with SEPTET_DIR=${network.directory}`,
    );
    await greet(network);
    if (!signal.aborted) await once(signal, 'abort');
  });
}
