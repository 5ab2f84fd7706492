import type { IDeployment, IReplicaSet, IStatefulSet } from 'kubernetes-models/apps/v1';
import type { IHorizontalPodAutoscaler } from 'kubernetes-models/autoscaling/v2';
import type { IConfigMap, IEvent, IPersistentVolumeClaim, IPod, ISecret, IService } from 'kubernetes-models/v1';

/** Any object, as it is sent to Kubernetes or read from it. */
export interface KubernetesObject {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata?: IPod['metadata'];
}

interface Kinds {
  ConfigMap: IConfigMap;
  Deployment: IDeployment;
  Event: IEvent;
  HorizontalPodAutoscaler: IHorizontalPodAutoscaler;
  PersistentVolumeClaim: IPersistentVolumeClaim;
  Pod: IPod;
  ReplicaSet: IReplicaSet;
  Secret: ISecret;
  Service: IService;
  StatefulSet: IStatefulSet;
}

export type Workload = IDeployment | IStatefulSet;

export const nameOf = (object: KubernetesObject): string => object.metadata?.name ?? '';
export const idOf = (object: KubernetesObject): string => `${object.kind}/${nameOf(object)}`;
export const labelOf = (object: KubernetesObject, label: string): string | undefined =>
  object.metadata?.labels?.[label];
export const isClaim = ({ kind }: KubernetesObject): boolean => kind === 'PersistentVolumeClaim';
export const isLeaving = (object: KubernetesObject): boolean => Boolean(object.metadata?.deletionTimestamp);

/** How kubectl is told of a kind. With the group, another vendor's kind of the same name is not taken for it. */
export function resourceOf({ apiVersion, kind }: KubernetesObject): string {
  const [group, version] = apiVersion.split('/');
  return `${kind.toLowerCase()}${version ? `.${version}.${group}` : ''}`;
}

export const referenceTo = (object: KubernetesObject): string => `${resourceOf(object)}/${nameOf(object)}`;

export function ofKind<K extends keyof Kinds>(objects: readonly KubernetesObject[], kind: K): Kinds[K][] {
  return objects.filter((object) => object.kind === kind) as Kinds[K][];
}

export function workloadsIn(objects: readonly KubernetesObject[]): Workload[] {
  return [...ofKind(objects, 'StatefulSet'), ...ofKind(objects, 'Deployment')];
}

export function byId(objects: readonly KubernetesObject[]): Map<string, KubernetesObject> {
  return new Map(objects.map((object) => [idOf(object), object]));
}

export function isReady(pod: IPod): boolean {
  return !isLeaving(pod) && Boolean(pod.status?.conditions?.some((c) => c.type === 'Ready' && c.status === 'True'));
}

/** An evicted pod stays listed, but nothing of it runs. */
export const hasEnded = (pod: IPod): boolean => pod.status?.phase === 'Failed' || pod.status?.phase === 'Succeeded';
