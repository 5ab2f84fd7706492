import type { Bus, ReplicaStatus } from '@septet/bus';
import { findService, withNetwork, type Network } from '@septet/client';
import { ask, Failure } from '@septet/command';
import type { Registry } from '@septet/registry';
import { askRemovable, askToScale, countPinned, ScaleDown, type Policy } from '@septet/supervisor';
import { serviceId, type PlannedService } from '@septet/topology';
import type { Platform } from './platform.ts';

export interface ScaleOptions {
  readonly wait?: boolean;
  readonly force?: boolean;
}

async function supervisorOf(network: Network, bus: Bus, { host, name }: PlannedService): Promise<Platform> {
  const removable = (): ReturnType<typeof askRemovable> => askRemovable(bus, { host, name, replicas: 0 });
  return {
    fixed: (await removable())?.fixed ?? 0,
    async candidates() {
      const { pids } = (await removable()) ?? {};
      return { count: pids?.length ?? 0, has: ({ pid }) => pids?.includes(pid) ?? true };
    },
    async scale(replicas, leaving) {
      if (await askToScale(bus, { host, name, replicas, leaving: leaving.map(({ pid }) => pid) })) return;
      const remedy = network.data
        ? 'See "septet logs".'
        : 'For one in Kubernetes, use "septet --namespace NAMESPACE scale".';
      throw new Failure(`No supervisor answers for this network.\n${remedy}`);
    },
  };
}

async function choosePolicy({ wait, force }: ScaleOptions): Promise<Policy> {
  if (wait || force) return wait ? 'wait' : 'abort';
  const answer = await ask('Wait for their end, abort them, or cancel? [w/a/C]');
  if (answer === undefined) return 'linger';
  if (/^w(ait)?$/.test(answer)) return 'wait';
  if (/^a(bort)?$/.test(answer)) return 'abort';
  throw new Failure('Nothing was changed.');
}

const INTENTIONS: Record<Policy, string> = {
  refuse: '',
  linger: 'Waiting 20 s in case they end.',
  wait: 'Waiting for their end. Their replicas take no new connections.',
  abort: 'They are aborted, unless they end while their replicas stop.',
};

/** Says beforehand what cannot move, and resolves to the replicas that may be stopped. */
async function makeRoom(scaleDown: ScaleDown, options: ScaleOptions, signal: AbortSignal): Promise<ReplicaStatus[]> {
  const leaving = await scaleDown.choose().catch((error: Error) => {
    if (!options.force) throw error;
    console.error(error.message.split('\n')[0]);
    return [];
  });
  let policy: Policy = options.force ? 'abort' : options.wait ? 'wait' : 'linger';
  if (countPinned(leaving) > 0) {
    console.error(scaleDown.warning(leaving));
    policy = await choosePolicy(options);
    console.error(INTENTIONS[policy]);
  }
  if (policy === 'abort') return leaving;
  const warn = (): void => {
    if (policy !== 'wait') return;
    console.error('The count is unchanged. Those replicas keep their connections, and restart once they have none.');
  };
  signal.addEventListener('abort', warn);
  return scaleDown.clear(policy, signal).finally(() => signal.removeEventListener('abort', warn));
}

export async function scale(
  registry: Registry,
  id: string,
  replicas: number,
  options: ScaleOptions = {},
): Promise<void> {
  await withNetwork(registry, async ({ network, bus, signal }) => {
    const service = findService(network.plan, id);
    const platform = network.cluster
      ? new (await import('../cluster/scale.ts')).DeploymentScaler(network.cluster.kubectl, service)
      : await supervisorOf(network, bus, service);
    const scaleDown = new ScaleDown(bus, service, replicas - platform.fixed, () => platform.candidates());
    const leaving = await makeRoom(scaleDown, options, signal);
    signal.throwIfAborted();
    await platform.scale(replicas, leaving);
    console.log(`${serviceId(service)} has ${replicas} ${replicas === 1 ? 'replica' : 'replicas'}.`);
  });
}
