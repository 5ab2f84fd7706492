import * as client from '@septet/client';
import { shippedRegistry } from '@septet/families';
import type { TemporaryNetwork, TemporaryOptions } from '@septet/supervisor';

/** The network that the `septet` command would use, given these variables. Throws `Failure` if there is none. */
export async function openNetwork(environment: NodeJS.ProcessEnv = process.env): Promise<client.Network> {
  return client.openNetwork(await shippedRegistry(), environment);
}

/** Opens the network, finds the service, does the work as one trace, and closes all that it has opened. */
export async function runOperation<T>(
  request: client.OperationRequest,
  work: (operation: client.Operation) => Promise<T>,
): Promise<T> {
  return client.runOperation(await shippedRegistry(), request, work);
}

/** Checks a topology, and loads its plug-ins: a path, an example's name, or a text. Throws `TopologyError`. */
export async function loadTopology(topology: string | client.TopologySource): Promise<client.LoadedTopology> {
  return client.loadTopology(await shippedRegistry(), topology);
}

/** Starts a network in a directory of its own, and resolves when every service is ready. The caller stops it. */
export async function startTemporaryNetwork(
  topology: string | client.TopologySource,
  options: TemporaryOptions = {},
): Promise<TemporaryNetwork> {
  const supervisor = await import('@septet/supervisor');
  return supervisor.startTemporaryNetwork(await shippedRegistry(), topology, options);
}
