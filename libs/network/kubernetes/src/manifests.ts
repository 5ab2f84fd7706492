import type { NetworkPlan } from '@septet/topology';
import type { IDeployment } from 'kubernetes-models/apps/v1';
import type { IConfigMap, INamespace } from 'kubernetes-models/v1';
import { BROKER, BROKER_CONFIGURATION, BROKER_FILE, brokerObjects } from './broker.ts';
import { LABEL, OWN_LABELS, type Manifest } from './conventions.ts';
import { applyPatch, commonPatch, SETTINGS, settings } from './pod.ts';
import { sharedPolicies } from './policies.ts';
import { objectsByHost } from './services.ts';
import { manifestText } from './yaml.ts';

/** etcd refuses a larger ConfigMap. */
const LARGEST_OBJECT = 1 << 20;

/** With `PRUNED_KINDS`, selects the objects that are to be removed once the network no longer has them. */
export const PRUNED_SELECTOR = `${LABEL.managedBy}=${OWN_LABELS[LABEL.managedBy]}`;

/** Every kind that a network has, but for its claims: those hold data. */
export const PRUNED_KINDS: readonly Pick<Manifest, 'apiVersion' | 'kind'>[] = [
  { apiVersion: 'autoscaling/v2', kind: 'HorizontalPodAutoscaler' },
  { apiVersion: 'policy/v1', kind: 'PodDisruptionBudget' },
  { apiVersion: 'apps/v1', kind: 'Deployment' },
  { apiVersion: 'apps/v1', kind: 'StatefulSet' },
  { apiVersion: 'v1', kind: 'Service' },
  { apiVersion: 'networking.k8s.io/v1', kind: 'NetworkPolicy' },
  { apiVersion: 'v1', kind: 'ConfigMap' },
];

/** Every object of a network. They are meant for a namespace of their own, and name none. */
export function networkObjects(network: NetworkPlan, image: string): Manifest[] {
  const patch = commonPatch(image);
  const own = [...checkedObjects(network).values()].flat();
  const patched = own.map((object) =>
    object.kind === 'Deployment' ? applyPatch(object as IDeployment, patch) : object,
  );
  return [...sharedObjects(), ...patched].map((object) => ({
    ...object,
    metadata: { ...object.metadata, labels: { ...object.metadata?.labels, ...OWN_LABELS } },
  }));
}

/** The same, as one YAML stream. */
export function manifests(network: NetworkPlan, image: string): string {
  return manifestText(networkObjects(network, image));
}

/** It lacks the network's labels, or pruning one network by them would delete the namespaces of the others. */
export function namespaceObject(name: string): Manifest {
  const labels = { 'pod-security.kubernetes.io/enforce': 'restricted' };
  return { apiVersion: 'v1', kind: 'Namespace', metadata: { name, labels } } satisfies INamespace;
}

function configMap(name: string, data: Record<string, string>): IConfigMap {
  return { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name }, data };
}

function sharedObjects(): Manifest[] {
  const brokerConfiguration = configMap(BROKER, { [BROKER_FILE]: BROKER_CONFIGURATION });
  return [configMap(SETTINGS, settings()), ...sharedPolicies(), brokerConfiguration, ...brokerObjects()];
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
