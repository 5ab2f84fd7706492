import { setTimeout as sleep } from 'node:timers/promises';
import { LABEL } from '@septet/kubernetes';
import { Failure } from '../errors.ts';
import type { Kubectl } from './kubectl.ts';
import { labelOf, nameOf, referenceTo, workloadsIn, type KubernetesObject } from './objects.ts';

/** A replica would wait most of a minute for a sibling to hand over to, and none will come. */
const GRACE_SECONDS = 2;
const POLL_INTERVAL = 500;
const REMOVE_LIMIT = 120_000;

/** Deletes objects, and resolves when the pods of those that had any are gone too. */
export async function remove(kubectl: Kubectl, objects: readonly KubernetesObject[]): Promise<void> {
  if (objects.length === 0) return;
  const names = objects.map(({ apiVersion, kind, metadata }) => ({
    apiVersion,
    kind,
    metadata: { name: metadata?.name },
  }));
  await kubectl.change(['delete', '--ignore-not-found', '--wait=false'], names);

  const workloads = new Set(workloadsIn(objects).map(nameOf));
  for (const deadline = performance.now() + REMOVE_LIMIT; workloads.size > 0; await sleep(POLL_INTERVAL)) {
    const all = await kubectl.get('pods', `--selector=${LABEL.partOf}=septet`);
    const pods = all.filter((pod) => workloads.has(labelOf(pod, LABEL.name) ?? ''));
    if (pods.length === 0) return;
    if (performance.now() > deadline) {
      throw new Failure(`These pods do not stop: ${pods.map(nameOf).join(', ')}.\nCheck that their nodes are up.`);
    }
    const slow = pods.filter(({ metadata }) => (metadata?.deletionGracePeriodSeconds ?? Infinity) > GRACE_SECONDS);
    const how = [`--grace-period=${GRACE_SECONDS}`, '--ignore-not-found', '--wait=false'];
    if (slow.length > 0) await kubectl.change(['delete', ...slow.map(referenceTo), ...how]);
  }
}
