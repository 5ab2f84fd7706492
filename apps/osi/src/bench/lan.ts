import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { Failure } from '@septet/command';
import type { Registry } from '@septet/registry';
import { withTemporaryNetwork, type TemporaryNetwork } from '@septet/supervisor';

export function onLan<T>(registry: Registry, work: (network: TemporaryNetwork, bus: Bus) => Promise<T>): Promise<T> {
  return withTemporaryNetwork(registry, 'osi-lan', {}, async (network) => {
    const bus = await network.connect('bench');
    return work(network, bus).finally(() => bus.close());
  });
}

/** The status of every service, in the plan's order. With `collect`, each first collects its garbage. */
export function statusesOf({ plan }: TemporaryNetwork, bus: Bus, data = { collect: false }): Promise<ReplicaStatus[]> {
  const statuses = plan.services.map(async ({ host, name }) => {
    const [status] = await control(bus, host, name, 'status', { data, timeout: 20_000 });
    if (!status) throw new Failure(`${host}/${name} does not answer.`);
    return status;
  });
  return Promise.all(statuses);
}

export function lacksProc(): string | undefined {
  return process.platform === 'linux' ? undefined : 'It reads /proc, which only Linux has.';
}
