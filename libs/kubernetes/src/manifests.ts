import type { NetworkPlan } from '@septet/topology';
import type { IDeployment } from 'kubernetes-models/apps/v1';
import { brokerObjects } from './broker.ts';
import type { Manifest } from './conventions.ts';
import { applyPatch, commonPatch, settings } from './pod.ts';
import { sharedPolicies } from './policies.ts';
import { objectsByHost } from './services.ts';
import { manifestText } from './yaml.ts';

/** etcd refuses a larger ConfigMap. */
const LARGEST_OBJECT = 1 << 20;

/** Every object of a network, as one YAML stream. It is meant for a namespace of its own. */
export function manifests(network: NetworkPlan, image: string): string {
  const patch = commonPatch(image);
  const own = [...checkedObjects(network).values()].flat();
  const patched = own.map((object) =>
    object.kind === 'Deployment' ? applyPatch(object as IDeployment, patch) : object,
  );
  return manifestText([...sharedObjects(), ...patched]);
}

function sharedObjects(): Manifest[] {
  return [settings(), ...sharedPolicies(), ...brokerObjects()];
}

export function checkedObjects(network: NetworkPlan): Map<string, Manifest[]> {
  const byHost = objectsByHost(network);
  const names = new Set<string>();
  for (const object of [...sharedObjects(), ...[...byHost.values()].flat()]) {
    const name = `${object.kind} "${object.metadata?.name}"`;
    if (names.has(name)) throw new RangeError(`Two objects would be the ${name}.\nRename that host or layer.`);
    names.add(name);
    if (JSON.stringify(object).length > LARGEST_OBJECT) {
      throw new RangeError(`The ${name} would be over the 1 MiB that Kubernetes allows.\nSplit the network.`);
    }
  }
  return byHost;
}
