import { setTimeout as sleep } from 'node:timers/promises';
import { control, tuneEngine } from '@septet/bus';
import { loadTopology, findTopology, refuseCluster, visitNetwork } from '@septet/client';
import type { Network, TopologySource } from '@septet/client';
import { asCommand, UsageError } from '@septet/command';
import { formatEndpoint, parseEndpoint, type Endpoint } from '@septet/osi/tcp';
import type { Registry } from '@septet/registry';
import { checkAvailable, formatEntry, serveNetwork, startTemporaryNetwork } from '@septet/supervisor';
import type { LogEntry, NetworkOptions } from '@septet/supervisor';
import { runClient } from './client-command.ts';
import { faultsIn, seedIn, type FaultOptions } from './faults.ts';
import { TCP_SERVICE, withRelays } from './topology.ts';

/** How long what a client has sent may take to reach the server, after the client has ended. */
const DRAIN_LIMIT = 10_000;

interface Options extends FaultOptions {
  readonly listen?: string;
  readonly to: string;
  readonly via: string;
  readonly loss?: string;
  readonly separate?: boolean;
}

function endpointIn(text: string, option: string): Endpoint {
  const endpoint = parseEndpoint(text);
  if (endpoint && (endpoint.port > 0 || option === 'listen')) return endpoint;
  throw new UsageError(`--${option} takes ADDRESS:PORT, such as 127.0.0.1:102 or [::1]:102, not "${text}".`);
}

function rateIn(text: string): number {
  const rate = /^\d*\.?\d+%?$/.test(text) ? parseFloat(text) / (text.endsWith('%') ? 100 : 1) : NaN;
  if (rate <= 1) return rate;
  throw new UsageError(`--loss takes a rate from 0 to 1, such as 0.05 or 5%, not "${text}".`);
}

async function endpointOf(registry: Registry, network: Network): Promise<Endpoint> {
  const { plan } = network;
  const near = plan.services.find(({ name, config }) => name === TCP_SERVICE && 'listen' in (config as object));
  const { listen } = near?.config as { listen: Endpoint };
  if (listen.port > 0) return listen;
  const [endpoint] = await visitNetwork(registry, { network }, ({ bus }) =>
    control<Endpoint>(bus, near?.host ?? '', TCP_SERVICE, 'endpoint'),
  );
  return { ...listen, port: endpoint?.port ?? 0 };
}

async function announce(registry: Registry, network: Network, to: string): Promise<void> {
  const endpoint = await endpointOf(registry, network);
  console.log(`listening on ${formatEndpoint(endpoint)}, relaying across ${network.plan.name} to ${to}`);
}

/** A client may end as soon as it has written, while its last TSDUs are still crossing. */
function drained(registry: Registry, network: Network, signal: AbortSignal): Promise<void> {
  const edges = network.plan.services.filter(({ name }) => name === TCP_SERVICE);
  return visitNetwork(registry, { network }, async ({ bus }) => {
    for (const end = performance.now() + DRAIN_LIMIT; !signal.aborted; await sleep(25)) {
      const replicas = await Promise.all(edges.map(({ host, name }) => control(bus, host, name, 'status')));
      if (replicas.flat().every(({ connections }) => connections === 0)) return;
      if (performance.now() > end)
        return console.error('The command has ended, but a connection is still open. It is cut.');
    }
  });
}

/** Relays for as long as a client runs, and resolves to its status. Standard output is the client's alone. */
function relayFor(
  registry: Registry,
  topology: TopologySource,
  settings: NetworkOptions,
  command: readonly string[],
): Promise<number> {
  refuseCluster('This command starts');
  tuneEngine();
  return asCommand(async (signal) => {
    const network = await startTemporaryNetwork(registry, topology, { ...settings, signal });
    try {
      const { host, port } = reachable(await endpointOf(registry, network));
      signal.throwIfAborted();
      const status = await runClient(command, {
        ...process.env,
        SEPTET_RELAY: formatEndpoint({ host, port }),
        SEPTET_RELAY_HOST: host,
        SEPTET_RELAY_PORT: String(port),
        SEPTET_DIR: network.directory,
      });
      if (!signal.aborted) await drained(registry, network, signal);
      return status;
    } finally {
      await network.stop();
    }
  });
}

/** A client cannot dial "any address". */
function reachable({ host, port }: Endpoint): Endpoint {
  return { host: host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host, port };
}

export async function relay(registry: Registry, options: Options, command: readonly string[] = []): Promise<void> {
  if (options.listen === undefined && command.length === 0) {
    throw new UsageError('Say where clients connect, with --listen ADDRESS:PORT, or give a client to run, after "--".');
  }
  if (command.length > 0 && !process.argv.includes('--')) {
    throw new UsageError(`"${command[0]}" is not an option. To run it as a client, put "--" before it.`);
  }
  const endpoint = endpointIn(options.listen ?? '0', 'listen');
  const listen = formatEndpoint(endpoint);
  const to = formatEndpoint(endpointIn(options.to, 'to'));
  if (listen === to) throw new UsageError(`--listen and --to are both ${to}, so the relay would call itself.`);
  const loss = options.loss === undefined ? undefined : rateIn(options.loss);
  const route = { listen, to, loss, seed: seedIn(options), faults: faultsIn(options) };
  const source = await findTopology(registry, options.via);
  const topology = withRelays(source, await loadTopology(registry, source), route);
  await checkAvailable(endpoint);

  const onLog = (entry: LogEntry): void => void (entry.level !== 'info' && console.error(formatEntry(entry)));
  const settings = { packed: !options.separate, onLog };
  if (command.length > 0) return void (process.exitCode = await relayFor(registry, topology, settings, command));
  await serveNetwork(registry, { topology, options: settings }, (network) => announce(registry, network, to));
}
