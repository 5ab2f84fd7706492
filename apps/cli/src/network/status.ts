import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { serviceId, type PlannedService } from '@septet/topology';
import { Failure } from '../errors.ts';
import { NetworkDirectory } from './directory.ts';
import { findService, type Network } from './network.ts';
import { withNetwork } from './open.ts';
import { askToScale } from './supervisor/control.ts';
import { formatTable } from './table.ts';

export interface ServiceStatus {
  readonly host: string;
  /** Its name on its host, as `scale` takes it. */
  readonly layer: string;
  /** Its layer in the catalogue, which differs where the topology gives a name. */
  readonly type: string;
  readonly replicas: readonly Pick<ReplicaStatus, 'pid' | 'connections' | 'ready' | 'standby' | 'leaving'>[];
}

async function statusOf(bus: Bus, { host, name, layer }: PlannedService): Promise<ServiceStatus> {
  const replicas = (await control(bus, host, name, 'status'))
    .map(({ pid, connections, ready, standby, leaving }) => ({ pid, connections, ready, standby, leaving }))
    .sort((one, other) => one.pid - other.pid);
  return { host, layer: name, type: layer, replicas };
}

export async function status({ json }: { json?: boolean }): Promise<void> {
  await withNetwork(async (network, bus) => {
    const { plan, broker } = network;
    const services = await Promise.all(plan.services.map((service) => statusOf(bus, service)));
    const state = NetworkDirectory.from().running();
    const url = broker.url.replace(/[^/,]*@/g, '');
    if (!json) return console.log(describe(network, url, services));
    const report = {
      name: plan.name,
      network: plan.network,
      supervisor: state ? { pid: state.supervisor.pid } : null,
      // The embedded broker's token is generated, so this is the only way for a NATS tool to learn it.
      nats: {
        url: state?.embeddedBroker ? url.replace('//', `//${broker.token}@`) : url,
        pid: state?.brokerPid ?? null,
      },
      console: network.console ?? null,
      grpc: network.gateway ?? null,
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
      .map(({ pid, standby, leaving }) => pid + (leaving ? ' (leaving)' : standby ? ' (standby)' : ''))
      .join(', ') || 'no answer',
  ]);
  return `${formatTable(places)}\n\n${formatTable([['SERVICE', 'READY', 'CONNECTIONS', 'PROCESSES'], ...rows])}`;
}

export async function scale(id: string, replicas: number): Promise<void> {
  await withNetwork(async (network, bus) => {
    const service = findService(network.plan, id);
    const { host, name } = service;
    if (!(await askToScale(bus, { host, name, replicas }))) {
      const remedy = `In Kubernetes, set "replicas" in the topology and apply it again, or scale ${host}-${name} with kubectl.`;
      throw new Failure(`No supervisor answers for this network.\n${network.data ? 'See "septet logs".' : remedy}`);
    }
    console.log(`${serviceId(service)} has ${replicas} ${replicas === 1 ? 'replica' : 'replicas'}.`);
  });
}
