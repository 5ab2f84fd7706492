// What the objects that kubectl lists say of a rollout: whether it is done, and which pods cannot start, and why.
import { hasEnded, isLeaving, isReady, labelOf, nameOf, ofKind, workloadsIn } from '@septet/client/cluster';
import type { KubernetesObject, Workload } from '@septet/client/cluster';
import { LABEL } from '@septet/kubernetes';
import type { IDeployment, IStatefulSet } from 'kubernetes-models/apps/v1';
import type { IContainerStatus, IPod } from 'kubernetes-models/v1';

export type Cause = 'image' | 'claim' | 'configuration' | 'crash' | 'scheduling';

export interface Fault {
  /** A pod; or a Deployment, if it cannot even make one. */
  readonly subject: string;
  readonly cause: Cause;
  readonly detail: string;
}

export interface Progress {
  readonly workload: Workload;
  readonly wanted: number;
  /** Pods of the present template that are ready. */
  readonly ready: number;
  /** Pods of the present template that are not. */
  readonly starting: readonly string[];
  /** Pods of an earlier template, and those that are stopping. */
  readonly old: number;
  readonly done: boolean;
  readonly faults: readonly Fault[];
}

const REVISION = 'deployment.kubernetes.io/revision';
const WAITING: Record<string, Cause> = {
  ErrImagePull: 'image',
  ImagePullBackOff: 'image',
  ErrImageNeverPull: 'image',
  InvalidImageName: 'image',
  ImageInspectError: 'image',
  CreateContainerConfigError: 'configuration',
  CreateContainerError: 'configuration',
};

type Trouble = Omit<Fault, 'subject'>;

function containerFault({ image, state, lastState }: IContainerStatus): Trouble | undefined {
  const { reason = '', message = reason } = state?.waiting ?? {};
  const cause = WAITING[reason];
  if (cause) return { cause, detail: cause === 'image' ? `${image}: ${message}` : message };
  const end = state?.terminated ?? (state?.waiting && lastState?.terminated);
  if (!end) return undefined;
  const how = end.reason === 'OOMKilled' ? 'ran out of memory' : `exited with status ${end.exitCode}`;
  return { cause: 'crash', detail: `it ${how}${end.message ? `: ${end.message}` : ''}` };
}

/** A volume that cannot be mounted shows only in the pod's events. Images are pulled once all are mounted. */
function mountFault(pod: IPod, objects: readonly KubernetesObject[]): Trouble | undefined {
  if (pod.status?.phase !== 'Pending') return undefined;
  const events = ofKind(objects, 'Event').filter(({ involvedObject }) => involvedObject.uid === pod.metadata?.uid);
  const detail = events.findLast(({ reason }) => reason === 'FailedMount' || reason === 'FailedAttachVolume')?.message;
  if (!detail || events.some(({ reason }) => reason === 'Pulling' || reason === 'Pulled')) return undefined;
  return { cause: /(configmap|secret) ".*" not found/.test(detail) ? 'configuration' : 'claim', detail };
}

/** The scheduler says nothing while it waits for a provisioner, so a claim that is not bound is a fault by itself. */
function placementFault(pod: IPod, objects: readonly KubernetesObject[]): Trouble | undefined {
  const refusal = pod.status?.conditions?.find(({ type }) => type === 'PodScheduled')?.message;
  const detail = refusal?.replace(/\.?\s*(no new claims|preemption:).*/s, '');
  if (detail && !/volume/i.test(detail)) return { cause: 'scheduling', detail };
  const names = pod.spec?.volumes?.flatMap((volume) => volume.persistentVolumeClaim?.claimName ?? []) ?? [];
  const isUnbound = ofKind(objects, 'PersistentVolumeClaim').some(
    (claim) => names.includes(nameOf(claim)) && claim.status?.phase === 'Pending',
  );
  if (!detail && !isUnbound) return undefined;
  return { cause: 'claim', detail: `${names.join(', ')}: ${detail ?? 'no volume has been provided for it'}` };
}

function faultOf(pod: IPod, objects: readonly KubernetesObject[]): Trouble | undefined {
  if (!pod.spec?.nodeName) return placementFault(pod, objects);
  const containers = [...(pod.status?.initContainerStatuses ?? []), ...(pod.status?.containerStatuses ?? [])];
  const faults = containers.filter(({ ready }) => !ready).map(containerFault);
  return faults.find((fault) => fault !== undefined) ?? mountFault(pod, objects);
}

/** The label and value that the pods of a workload's present template have. */
function presentMark(workload: Workload, objects: readonly KubernetesObject[]): [string, string | undefined] {
  if (workload.kind === 'StatefulSet')
    return ['controller-revision-hash', (workload as IStatefulSet).status?.updateRevision];
  const { uid, annotations } = workload.metadata ?? {};
  const set = ofKind(objects, 'ReplicaSet').find(
    ({ metadata }) =>
      metadata?.ownerReferences?.some((owner) => owner.uid === uid) &&
      metadata.annotations?.[REVISION] === annotations?.[REVISION],
  );
  return ['pod-template-hash', set && labelOf(set, 'pod-template-hash')];
}

function workloadFaults(workload: Workload): Fault[] {
  const subject = `${workload.kind}/${nameOf(workload)}`;
  const refusal = workload.status?.conditions?.find(
    ({ type, status }) => type === 'ReplicaFailure' && status === 'True',
  );
  const detail = (workload as IDeployment).spec?.paused ? 'its rollout is paused' : refusal?.message;
  return detail ? [{ subject, cause: 'configuration', detail }] : [];
}

export function podsOf(name: string, objects: readonly KubernetesObject[]): IPod[] {
  return ofKind(objects, 'Pod').filter((pod) => labelOf(pod, LABEL.name) === name && !hasEnded(pod));
}

/** The progress of each workload among these objects, which include their pods and ReplicaSets. */
export function progressOf(objects: readonly KubernetesObject[]): Progress[] {
  return workloadsIn(objects).map((workload) => {
    const wanted = workload.spec?.replicas ?? 1;
    // Until its controller has seen a change, a workload's status is that of the template before.
    const isSeen = workload.status?.observedGeneration === workload.metadata?.generation;
    const [label, value] = presentMark(workload, objects);
    const pods = podsOf(nameOf(workload), objects);
    const present = pods.filter((pod) => isSeen && value && labelOf(pod, label) === value && !isLeaving(pod));
    const starting = present.filter((pod) => !isReady(pod));
    const ready = present.length - starting.length;
    const done = isSeen && ready === wanted && pods.length === wanted;
    const faults = starting.flatMap((pod) => {
      const fault = faultOf(pod, objects);
      return fault ? [{ subject: `Pod/${nameOf(pod)}`, ...fault }] : [];
    });
    return {
      workload,
      wanted,
      ready,
      starting: starting.map(nameOf),
      old: pods.length - present.length,
      done,
      faults: done ? [] : [...(isSeen ? workloadFaults(workload) : []), ...faults],
    };
  });
}
