import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { NetworkDirectory, withNetwork, type Network } from '@septet/client';
import { formatTable } from '@septet/command';
import type { Registry } from '@septet/registry';
import type { PlannedService } from '@septet/topology';

export interface ServiceStatus {
  readonly host: string;
  /** Its name on its host, as `scale` takes it. */
  readonly layer: string;
  /** Its layer's own name, which differs where the topology gives a name. */
  readonly type: string;
  readonly replicas: readonly (Pick<ReplicaStatus, 'pid' | 'connections' | 'ready' | 'standby' | 'leaving'> & {
    pod?: string;
  })[];
}

async function statusOf(bus: Bus, { host, name, layer }: PlannedService, inPods: boolean): Promise<ServiceStatus> {
  const replicas = (await control(bus, host, name, 'status'))
    .map(({ pid, machine, connections, ready, standby, leaving }) => {
      return { pid, pod: inPods ? machine : undefined, connections, ready, standby, leaving };
    })
    .sort((one, other) => one.pid - other.pid || (one.pod ?? '').localeCompare(other.pod ?? ''));
  return { host, layer: name, type: layer, replicas };
}

export async function status(registry: Registry, { json }: { json?: boolean }): Promise<void> {
  await withNetwork(registry, async ({ network, bus }) => {
    const { plan, broker, cluster } = network;
    const services = await Promise.all(plan.services.map((service) => statusOf(bus, service, !!cluster)));
    const state = cluster ? undefined : NetworkDirectory.from().running();
    // The forwards end with this command, so their addresses would be of no use to anyone.
    const addresses = cluster?.inside ?? network;
    const url = addresses.broker.url.replace(/[^/,]*@/g, '');
    if (!json) return console.log(describe({ ...network, ...addresses }, url, services));
    const report = {
      name: plan.name,
      network: plan.network,
      namespace: cluster?.kubectl.namespace,
      supervisor: state ? { pid: state.supervisor.pid } : null,
      // The embedded broker's token is generated, so this is the only way for a NATS tool to learn it.
      nats: {
        url: state?.embeddedBroker ? url.replace('//', `//${broker.token}@`) : url,
        pid: state?.brokerPid ?? null,
      },
      console: addresses.console ?? null,
      grpc: addresses.gateway ?? null,
      hosts: plan.hosts.map(({ name }) => ({ name, files: network.filesOf(name) ?? null })),
      services,
    };
    console.log(JSON.stringify(report, null, 2));
  });
}

function describe(network: Network, url: string, services: readonly ServiceStatus[]): string {
  const { plan } = network;
  const places = [
    ['Network', plan.network],
    ['Namespace', network.cluster?.kubectl.namespace],
    ['NATS', url],
    ['Console', network.console],
    ['gRPC', network.gateway],
    ...plan.hosts.map(({ name }) => [`Files of ${name}`, network.filesOf(name)]),
  ].filter((row): row is string[] => row[1] !== undefined);
  const rows = services.map(({ host, layer, replicas }) => [
    `${host}/${layer}`,
    `${replicas.filter(({ ready }) => ready).length}/${replicas.length}`,
    replicas.reduce((sum, { connections }) => sum + connections, 0),
    replicas
      .map(({ pid, pod, standby, leaving }) => (pod ?? pid) + (leaving ? ' (leaving)' : standby ? ' (standby)' : ''))
      .join(', ') || 'no answer',
  ]);
  return `${formatTable(places)}\n\n${formatTable([['SERVICE', 'READY', 'CONNECTIONS', network.cluster ? 'PODS' : 'PROCESSES'], ...rows])}`;
}
