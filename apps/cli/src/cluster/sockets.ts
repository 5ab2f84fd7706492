import { nameOf, openDeployed, type Kubectl } from '@septet/client/cluster';
import { deploymentName } from '@septet/kubernetes';
import type { Registry } from '@septet/registry';
import { holdsSockets } from '@septet/supervisor';
import type { NetworkPlan } from '@septet/topology';
import { pinnedWarnings } from '../changes/warnings.ts';
import type { Change } from './difference.ts';

/** Says which connections these changes would end, because their pods are replaced or removed and they cannot move. */
export async function socketWarnings(
  registry: Registry,
  kubectl: Kubectl,
  { services }: NetworkPlan,
  changes: readonly Change[],
): Promise<string[]> {
  const touched = changes.filter(({ action, object }) => object.kind === 'Deployment' && action !== 'add');
  const holders = services.filter(
    (service) => holdsSockets(service) && touched.some(({ object }) => nameOf(object) === deploymentName(service)),
  );
  if (holders.length === 0) return [];

  const network = await openDeployed(registry, kubectl.target, kubectl.environment).catch(() => undefined);
  const bus = await network?.connect().catch(() => undefined);
  try {
    return await pinnedWarnings(bus, holders, 'pods');
  } finally {
    await bus?.close();
    network?.close();
  }
}
