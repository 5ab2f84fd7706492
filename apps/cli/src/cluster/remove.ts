import { setTimeout as sleep } from 'node:timers/promises';
import { labelOf, nameOf, workloadsIn, type Kubectl, type KubernetesObject } from '@septet/client/cluster';
import { Failure } from '@septet/command';
import { LABEL } from '@septet/kubernetes';

/** A replica would wait most of a minute for a sibling to hand over to, and none will come. */
const GRACE_SECONDS = 2;
const POLL_INTERVAL = 500;
const REMOVE_LIMIT = 120_000;

async function erase(kubectl: Kubectl, objects: readonly KubernetesObject[], ...options: string[]): Promise<void> {
  const names = objects.map((each) => ({
    apiVersion: each.apiVersion,
    kind: each.kind,
    metadata: { name: nameOf(each) },
  }));
  if (names.length > 0) await kubectl.change(['delete', '--ignore-not-found', '--wait=false', ...options], names);
}

/** Deletes objects, and resolves when the pods of those that had any are gone too. */
export async function remove(kubectl: Kubectl, objects: readonly KubernetesObject[]): Promise<void> {
  const workloads: readonly KubernetesObject[] = workloadsIn(objects);
  const names = new Set(workloads.map(nameOf));
  const podsLeft = async (): Promise<KubernetesObject[]> => {
    const pods = names.size > 0 ? await kubectl.get('pods', `--selector=${LABEL.partOf}=septet`) : [];
    return pods.filter((pod) => names.has(labelOf(pod, LABEL.name) ?? ''));
  };
  // A grace period that has begun cannot be shortened, so the pods go before their workloads. Those that replace them
  // for a moment never start, because their ConfigMaps have gone already.
  await erase(
    kubectl,
    objects.filter((object) => !workloads.includes(object)),
  );
  await erase(kubectl, await podsLeft(), `--grace-period=${GRACE_SECONDS}`);
  await erase(kubectl, workloads);

  for (const deadline = performance.now() + REMOVE_LIMIT; ; await sleep(POLL_INTERVAL)) {
    const pods = await podsLeft();
    if (pods.length === 0) return;
    if (performance.now() < deadline) continue;
    throw new Failure(`These pods do not stop: ${pods.map(nameOf).join(', ')}.\nCheck that their nodes are up.`);
  }
}
