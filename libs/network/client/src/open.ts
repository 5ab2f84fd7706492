import { readFile } from 'node:fs/promises';
import { brokerAccessFrom } from '@septet/bus';
import { Failure } from '@septet/command';
import { tokensOf } from '@septet/exposure';
import { withTraits, type Registry } from '@septet/registry';
import type { NetworkPlan } from '@septet/topology';
import { NetworkDirectory } from './directory.ts';
import { networkAt, type Network } from './network.ts';
import { targetFrom } from './target.ts';

/**
 * The network that is deployed in $SEPTET_NAMESPACE, or else the one that runs in $SEPTET_DIR. Failing that, the one
 * that SEPTET_TOPOLOGY describes on the broker at NATS_URL, as in a pod; SEPTET_GATEWAY, SEPTET_CONSOLE and
 * SEPTET_TOKEN then say how to reach its gateway and console.
 */
export async function openNetwork(registry: Registry, environment: NodeJS.ProcessEnv = process.env): Promise<Network> {
  const target = targetFrom(environment);
  if (target) return (await import('./cluster/open.ts')).openDeployed(registry, target, environment);
  const directory = NetworkDirectory.from(environment);
  const state = directory.running();
  if (state?.phase === 'running') {
    const plan = await withTraits(registry, state.access.plan);
    return { ...networkAt({ ...state.access, plan }), directory: directory.path };
  }
  if (state) throw new Failure(`The network in ${directory.path} is ${state.phase}. Try again in a moment.`);

  const broker = brokerAccessFrom(environment);
  const plan = broker && (await remotePlan(registry, environment));
  if (!broker || !plan) {
    const remote = broker ? ', or set SEPTET_TOPOLOGY to the topology of the one at NATS_URL' : '';
    throw new Failure(`No network is running in ${directory.path}.\nStart one with "septet up --detach"${remote}.`);
  }
  return networkAt({
    plan,
    broker,
    gateway: environment.SEPTET_GATEWAY || undefined,
    console: environment.SEPTET_CONSOLE?.replace(/\/$/, '') || undefined,
    token: tokensOf(environment)[0],
  });
}

/** In the pod of the gateway or the console, the service's own plan describes the whole network. */
async function remotePlan(
  registry: Registry,
  { SEPTET_TOPOLOGY, SEPTET_PLAN }: NodeJS.ProcessEnv,
): Promise<NetworkPlan | undefined> {
  if (SEPTET_TOPOLOGY) return (await (await import('./plugins.ts')).loadTopology(registry, SEPTET_TOPOLOGY)).plan;
  if (!SEPTET_PLAN) return undefined;
  const plan = (await import('@septet/kubernetes')).networkInPlanFile(SEPTET_PLAN, await readFile(SEPTET_PLAN));
  return plan && withTraits(registry, plan);
}
