import { brokerAccessFrom, type Bus } from '@septet/bus';
import { resolveTopology } from '@septet/topology';
import { Failure } from '../errors.ts';
import { NetworkDirectory } from './directory.ts';
import { networkAt, type Network } from './network.ts';
import { readTopology } from './topologies.ts';

/**
 * The network that runs in $SEPTET_DIR. Failing that, the one that SEPTET_TOPOLOGY describes on the broker at NATS_URL,
 * as in Kubernetes; SEPTET_GATEWAY, SEPTET_CONSOLE and SEPTET_TOKEN then say how to reach its gateway and console.
 */
export async function openNetwork(environment: NodeJS.ProcessEnv = process.env): Promise<Network> {
  const directory = NetworkDirectory.from(environment);
  const state = directory.running();
  if (state?.phase === 'running') return networkAt(state.access);
  if (state) throw new Failure(`The network in ${directory.path} is ${state.phase}. Try again in a moment.`);

  const broker = brokerAccessFrom(environment);
  if (!broker || !environment.SEPTET_TOPOLOGY) {
    const remote = broker ? ', or set SEPTET_TOPOLOGY to the topology of the one at NATS_URL' : '';
    throw new Failure(`No network is running in ${directory.path}.\nStart one with "septet up --detach"${remote}.`);
  }
  const { file, content } = await readTopology(environment.SEPTET_TOPOLOGY);
  return networkAt({
    plan: resolveTopology(content, { file }),
    broker,
    gateway: environment.SEPTET_GATEWAY || undefined,
    console: environment.SEPTET_CONSOLE?.replace(/\/$/, '') || undefined,
    token: environment.SEPTET_TOKEN || undefined,
  });
}

/** Does some work on the running network, with a bus that is closed afterwards. */
export async function withNetwork<T>(work: (network: Network, bus: Bus) => Promise<T>, name?: string): Promise<T> {
  const network = await openNetwork();
  const bus = await network.connect(name);
  try {
    return await work(network, bus);
  } finally {
    await bus.close();
  }
}
