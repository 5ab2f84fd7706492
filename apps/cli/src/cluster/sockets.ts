import { control } from '@septet/bus';
import { nameOf, openDeployed, planIn, type Kubectl } from '@septet/client/cluster';
import { deploymentName, NETWORK_PLAN } from '@septet/kubernetes';
import type { Registry } from '@septet/registry';
import { connections, countPinned, holdsSockets, listPinned } from '@septet/supervisor';
import { serviceId } from '@septet/topology';
import type { Change } from './difference.ts';
import type { Inventory } from './inventory.ts';

/** Says which connections these changes would end, because their pods are replaced or removed and they cannot move. */
export async function socketWarnings(
  registry: Registry,
  kubectl: Kubectl,
  inventory: Inventory,
  changes: readonly Change[],
): Promise<string[]> {
  const configuration = inventory.objects.get(`ConfigMap/${NETWORK_PLAN}`);
  if (!configuration) return [];
  const touched = changes.filter(({ action, object }) => object.kind === 'Deployment' && action !== 'add');
  const { services } = await planIn(registry, kubectl, [configuration]);
  const holders = services.filter(
    (service) => holdsSockets(service) && touched.some(({ object }) => nameOf(object) === deploymentName(service)),
  );
  if (holders.length === 0) return [];

  const network = await openDeployed(registry, kubectl.target, kubectl.environment).catch(() => undefined);
  const bus = await network?.connect().catch(() => undefined);
  try {
    const warnings = holders.map(async (service) => {
      const replicas = bus ? await control(bus, service.host, service.name, 'status') : [];
      const fate = 'that cannot move. Those that outlast its old pods are aborted';
      if (replicas.length === 0) return [`${serviceId(service)} does not answer. It may hold connections ${fate}.`];
      const count = countPinned(replicas);
      return count > 0 ? [`${serviceId(service)} holds ${connections(count)} ${fate}:\n${listPinned(replicas)}`] : [];
    });
    return (await Promise.all(warnings)).flat();
  } finally {
    await bus?.close();
    network?.close();
  }
}
