import { once } from 'node:events';
import { createServer } from 'node:net';
import { control } from '@septet/bus';
import { loadTopology, networkAt, NetworkDirectory, findTopology, visitNetwork, type Network } from '@septet/client';
import { Failure, UsageError } from '@septet/command';
import { formatEndpoint, parseEndpoint, type Endpoint } from '@septet/osi/tcp';
import type { Registry } from '@septet/registry';
import { formatEntry, supervise, withTemporaryNetwork, type LogEntry } from '@septet/supervisor';
import { TCP_SERVICE, withRelays } from './topology.ts';

interface Options {
  readonly listen: string;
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

/** Finds a port that cannot be had before a whole network is started for it. */
async function checkAvailable({ host, port }: Endpoint): Promise<void> {
  const server = createServer();
  await once(server.listen(port, host), 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    const remedy = code === 'EACCES' ? 'Ports below 1024 need privileges. ' : '';
    throw new Failure(`Cannot listen there (${message}).\n${remedy}Give --listen another address or port.`);
  });
  await once(server.close(), 'close');
}

async function announce(registry: Registry, network: Network, to: string, directory?: string): Promise<void> {
  const { plan } = network;
  const near = plan.services.find(({ name, config }) => name === TCP_SERVICE && 'listen' in (config as object));
  const { listen } = near?.config as { listen: Endpoint };
  let { port } = listen;
  if (port === 0) {
    const [endpoint] = await visitNetwork(registry, { network }, ({ bus }) =>
      control<Endpoint>(bus, near?.host ?? '', TCP_SERVICE, 'endpoint'),
    );
    port = endpoint?.port ?? 0;
  }
  if (network.console) console.error(`The console is at ${network.console}`);
  if (directory)
    console.error(`Another network is running here. Other commands reach this one with SEPTET_DIR=${directory}`);
  console.log(`listening on ${formatEndpoint({ ...listen, port })}, relaying across ${plan.name} to ${to}`);
}

export async function relay(registry: Registry, options: Options): Promise<void> {
  const endpoint = endpointIn(options.listen, 'listen');
  const listen = formatEndpoint(endpoint);
  const to = formatEndpoint(endpointIn(options.to, 'to'));
  if (listen === to) throw new UsageError(`--listen and --to are both ${to}, so the relay would call itself.`);
  const loss = options.loss === undefined ? undefined : rateIn(options.loss);
  const source = await findTopology(registry, options.via);
  const topology = withRelays(source, await loadTopology(registry, source), { listen, to, loss });
  await checkAvailable(endpoint);

  const onLog = (entry: LogEntry): void => void (entry.level !== 'info' && console.error(formatEntry(entry)));
  const settings = { packed: !options.separate, onLog };
  if (NetworkDirectory.from().owners().length === 0) {
    return supervise(
      registry,
      { topology, options: settings },
      (access) => void announce(registry, networkAt(access), to),
    );
  }
  await withTemporaryNetwork(registry, topology, settings, async (network, signal) => {
    await announce(registry, network, to, network.directory);
    if (!signal.aborted) await once(signal, 'abort');
  });
}
