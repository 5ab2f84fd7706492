import type { ReplicaStatus } from '@septet/bus';
import { countersOf, mediaOf, NetworkDirectory, sum, survey, withNetwork } from '@septet/client';
import type { Counters, MediumStatus, Network, Survey } from '@septet/client';
import { formatSize, formatTable } from '@septet/command';
import type { Registry } from '@septet/registry';
import { serviceId, type PlannedService } from '@septet/topology';

export interface ServiceStatus {
  readonly host: string;
  /** Its name on its host, as `scale` takes it. */
  readonly layer: string;
  /** Its layer's own name, which differs where the topology gives a name. */
  readonly type: string;
  readonly replicas: readonly (Pick<ReplicaStatus, 'pid' | 'connections' | 'ready' | 'standby' | 'leaving'> & {
    pod?: string;
  })[];
  readonly counters: Counters;
}

/** Milliseconds that a replica has to answer. */
const PATIENCE = 3000;

function statusOf(service: PlannedService, answers: Survey, inPods: boolean): ServiceStatus {
  const { host, name, layer } = service;
  const statuses = answers.get(serviceId(service)) ?? [];
  const replicas = statuses
    .map(({ pid, machine, connections, ready, standby, leaving }) => {
      return { pid, pod: inPods ? machine : undefined, connections, ready, standby, leaving };
    })
    .sort((one, other) => one.pid - other.pid || (one.pod ?? '').localeCompare(other.pod ?? ''));
  return { host, layer: name, type: layer, replicas, counters: countersOf(statuses) };
}

export async function status(registry: Registry, { json }: { json?: boolean }): Promise<void> {
  await withNetwork(registry, async ({ network, bus }) => {
    const { plan, broker, cluster } = network;
    const answers = await survey(bus, plan, PATIENCE);
    const services = plan.services.map((service) => statusOf(service, answers, !!cluster));
    const media = mediaOf(plan, answers);
    const state = cluster ? undefined : NetworkDirectory.from().running();
    // The forwards end with this command, so their addresses would be of no use to anyone.
    const addresses = cluster?.inside ?? network;
    const url = addresses.broker.url.replace(/[^/,]*@/g, '');
    if (!json) return console.log(describe({ ...network, ...addresses }, url, services, media));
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
      media,
    };
    console.log(JSON.stringify(report, null, 2));
  });
}

function describe(
  network: Network,
  url: string,
  services: readonly ServiceStatus[],
  media: readonly MediumStatus[],
): string {
  const { plan } = network;
  const places = [
    ['Network', plan.network],
    ['Namespace', network.cluster?.kubectl.namespace],
    ['NATS', url],
    ['Console', network.console],
    ['gRPC', network.gateway],
    ...plan.hosts.map(({ name }) => [`Files of ${name}`, network.filesOf(name)]),
  ].filter((row): row is string[] => row[1] !== undefined);
  const rows = services.map(({ host, layer, replicas, counters }) => [
    `${host}/${layer}`,
    `${replicas.filter(({ ready }) => ready).length}/${replicas.length}`,
    sum(replicas.map(({ connections }) => connections)),
    counters.primitives,
    formatSize(counters.octets.received),
    counters.retransmissions,
    sum(Object.values(counters.drops)),
    replicas
      .map(({ pid, pod, standby, leaving }) => (pod ?? pid) + (leaving ? ' (leaving)' : standby ? ' (standby)' : ''))
      .join(', ') || 'no answer',
  ]);
  const headings = ['SERVICE', 'READY', 'CONNECTIONS', 'PRIMITIVES', 'DATA', 'RESENT', 'DROPPED'];
  const drops = services.flatMap(({ host, layer, counters }) =>
    Object.entries(counters.drops).map(([reason, count]) => [`${host}/${layer}`, count, reason]),
  );
  const lines = media.map(({ name, state, reason = '' }) => [name, state, reason]);
  const tables = [
    places,
    [[...headings, network.cluster ? 'PODS' : 'PROCESSES'], ...rows],
    ...(drops.length > 0 ? [[['DROPPED BY', 'UNITS', 'REASON'], ...drops]] : []),
    ...(lines.length > 0 ? [[['MEDIUM OR LINE', 'STATE', 'REASON'], ...lines]] : []),
  ];
  return tables.map(formatTable).join('\n\n');
}
