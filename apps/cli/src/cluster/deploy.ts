import { findTopology, loadTopology, targetOf, type TopologySource } from '@septet/client';
import { Kubectl, type KubernetesObject, type Workload } from '@septet/client/cluster';
import {
  awaitEnd,
  create,
  credentialsIn,
  findNamespace,
  findSecret,
  newNamespace,
  newSecret,
  planIn,
} from '@septet/client/cluster';
import { byId, idOf, isClaim, isLeaving, nameOf, ofKind, referenceTo, workloadsIn } from '@septet/client/cluster';
import { confirm, Failure, Interrupted, interruptibly, UsageError } from '@septet/command';
import { BROKER, NETWORK_PLAN, networkObjects } from '@septet/kubernetes';
import type { Registry } from '@septet/registry';
import { changesBetween, formatDifferences, type NetworkPlan } from '@septet/topology';
import type { ApplyOptions } from '../changes/apply.ts';
import { orderWarnings } from '../changes/warnings.ts';
import { appliedByHand, apply, takeOver } from './apply.ts';
import { DEFAULT_TIMEOUT } from './timeout.ts';
import { differences, formatChanges, type Change } from './difference.ts';
import { Inventory, mark } from './inventory.ts';
import { notePlugins } from './plugins.ts';
import { remove } from './remove.ts';
import { socketWarnings } from './sockets.ts';
import { waitFor } from './wait.ts';
import { noteWarnings } from '../network/warnings.ts';

export interface DeployOptions extends ApplyOptions {
  readonly image: string;
  /** In seconds. */
  readonly timeout: number;
}

/** The grammar of an image reference, from the distribution project: [REGISTRY/]PATH[:TAG][@DIGEST]. */
const IMAGE =
  /^(?:[a-zA-Z0-9][a-zA-Z0-9.-]*(?::\d+)?\/)?[a-z0-9]+(?:(?:[./]|__?|-+)[a-z0-9]+)*(?::\w[\w.-]{0,127})?(?:@[a-z0-9]+:[0-9a-f]{32,})?$/;

/** All that is known before anything is changed. */
interface Survey {
  readonly network: string;
  /** The namespace and the Secret, where they are absent. */
  readonly missing: readonly KubernetesObject[];
  readonly inventory: Inventory;
  /** Without the claims that exist: their storage is the operator's, and most of a claim cannot be changed. */
  readonly wanted: readonly KubernetesObject[];
  readonly surplus: readonly KubernetesObject[];
  readonly changes: readonly Change[];
}

/** `scale` may have raised an autoscaler's least count above the most that the manifests give it. */
function withRoom(object: KubernetesObject, { objects }: Inventory): KubernetesObject {
  const [wanted, live] = ofKind([object, objects.get(idOf(object)) ?? object], 'HorizontalPodAutoscaler');
  if (!wanted?.spec) return object;
  const maxReplicas = Math.max(wanted.spec.maxReplicas, wanted.spec.minReplicas ?? live?.spec?.minReplicas ?? 1);
  return Object.assign({}, wanted, { spec: { ...wanted.spec, maxReplicas } });
}

async function survey(kubectl: Kubectl, plan: NetworkPlan, all: readonly KubernetesObject[]): Promise<Survey> {
  let namespace = await findNamespace(kubectl);
  if (namespace && isLeaving(namespace)) namespace = await awaitEnd(kubectl, namespace).then(() => undefined);
  const [inventory, secret] = namespace
    ? await Promise.all([Inventory.take(kubectl, plan.name), findSecret(kubectl)])
    : [new Inventory([], plan.name)];
  inventory.checkRoomFor(plan.name, all, kubectl.namespace);
  if (secret) credentialsIn(secret, kubectl.namespace);

  const missing = [...(namespace ? [] : [newNamespace(kubectl.namespace)]), ...(secret ? [] : [newSecret()])];
  const wanted = all
    .filter((object) => !(isClaim(object) && inventory.objects.has(idOf(object))))
    .map((object) => withRoom(object, inventory));
  const ids = byId(all);
  const surplus = inventory.of(plan.name).filter((object) => !ids.has(idOf(object)));
  const unused = inventory.claimsOf(plan.name).filter((claim) => !ids.has(idOf(claim)));
  const changes: Change[] = [
    ...missing.map((object) => ({ action: 'add' as const, object })),
    ...(await changesTo(kubectl, inventory, wanted, namespace !== undefined)),
    ...surplus.map((object) => ({ action: 'remove' as const, object })),
    ...unused.map((object) => ({ action: 'keep' as const, object, details: ['no longer used; its data stays'] })),
  ];
  return { network: plan.name, missing, inventory, wanted, surplus, changes };
}

/** The cluster says what it would make of each object, and so refuses what it would refuse before anything changes. */
async function changesTo(
  kubectl: Kubectl,
  inventory: Inventory,
  wanted: readonly KubernetesObject[],
  canTry: boolean,
): Promise<Change[]> {
  const byHand = (object: KubernetesObject): KubernetesObject | undefined => {
    const live = inventory.objects.get(idOf(object));
    return live && appliedByHand(live);
  };
  const tried = wanted.filter((object) => canTry && !byHand(object));
  const outcomes = byId(await apply(kubectl, tried, { dryRun: true }));
  return wanted.flatMap((object): Change[] => {
    const live = inventory.objects.get(idOf(object));
    if (!live) return [{ action: 'add', object }];
    const details = differences(byHand(object) ?? live, outcomes.get(idOf(object)) ?? object);
    return details.length > 0 ? [{ action: 'change', object, details }] : [];
  });
}

/** An autoscaler would do it in a while, unless the Deployment had been scaled to nothing. */
async function raiseToMinimum(kubectl: Kubectl, applied: readonly KubernetesObject[]): Promise<void> {
  const least = new Map(
    ofKind(applied, 'HorizontalPodAutoscaler').map((each) => [nameOf(each), each.spec?.minReplicas]),
  );
  for (const deployment of ofKind(applied, 'Deployment')) {
    const replicas = least.get(nameOf(deployment)) ?? 1;
    if ((deployment.spec?.replicas ?? 1) >= replicas) continue;
    await kubectl.change(['scale', referenceTo(deployment), `--replicas=${replicas}`]);
  }
}

/**
 * Brokers that work are changed only after the services have been: a replica then never hands over while its broker
 * restarts, and a bad image is found before a broker is touched.
 */
function stagesOf({ wanted, inventory }: Survey): (readonly KubernetesObject[])[] {
  const [brokers] = ofKind([...inventory.objects.values()], 'StatefulSet').filter((set) => nameOf(set) === BROKER);
  if (!brokers || brokers.status?.readyReplicas !== brokers.spec?.replicas) return [wanted];
  const isLate = (object: KubernetesObject): boolean =>
    [`StatefulSet/${BROKER}`, `ConfigMap/${BROKER}`].includes(idOf(object));
  return [wanted.filter((object) => !isLate(object)), wanted.filter(isLate)];
}

async function carryOut(kubectl: Kubectl, found: Survey, timeout: number): Promise<void> {
  for (const object of found.missing) await create(kubectl, object);
  await mark(kubectl, [...found.surplus, ...found.inventory.claimsOf(found.network)], found.network);
  await takeOver(
    kubectl,
    found.wanted.flatMap((object) => found.inventory.objects.get(idOf(object)) ?? []),
  );
  const workloads: Workload[] = [];
  for (const stage of stagesOf(found)) {
    const applied = await apply(kubectl, stage);
    await raiseToMinimum(kubectl, applied);
    workloads.push(...workloadsIn(applied));
    await waitFor(kubectl, workloads, timeout);
  }
  // Until the new pods run, the old ones may still need these.
  await remove(kubectl, found.surplus);
}

/** Prints what changes in the services' plans, which are opaque to Kubernetes, and returns the warnings. */
async function reviewPlan(registry: Registry, kubectl: Kubectl, plan: NetworkPlan, found: Survey): Promise<string[]> {
  const configuration = found.inventory.objects.get(`ConfigMap/${NETWORK_PLAN}`);
  if (!configuration) return [];
  const deployed = await planIn(registry, kubectl, [configuration]);
  const changes = changesBetween(deployed, plan);
  if (changes.length > 0) console.error(`In the topology:\n${formatDifferences(changes)}`);
  return [
    ...(await socketWarnings(registry, kubectl, deployed, found.changes)),
    ...orderWarnings(deployed, plan, changes),
  ];
}

/** `apply` on a cluster is `deploy` with the image that runs there. */
export async function redeploy(registry: Registry, argument: string, options: ApplyOptions): Promise<void> {
  const source = await findTopology(registry, argument);
  const { plan } = await loadTopology(registry, source);
  const kubectl = await Kubectl.at(targetOf(plan.name), process.env);
  const { objects } = await Inventory.take(kubectl, plan.name);
  const gateway = ofKind([...objects.values()], 'Deployment').find((each) => nameOf(each) === NETWORK_PLAN);
  const image = gateway?.spec?.template.spec?.containers[0]?.image;
  if (!image) throw new Failure(`No network is deployed in ${kubectl.place}.\nStart one with "septet deploy".`);
  await deploy(registry, source, { ...options, image, timeout: DEFAULT_TIMEOUT });
}

export async function deploy(
  registry: Registry,
  argument: string | TopologySource,
  options: DeployOptions,
): Promise<void> {
  const { image, dryRun, yes, timeout } = options;
  if (!IMAGE.test(image))
    throw new UsageError(`"${image}" is not an image. Write it like REGISTRY/septet:TAG, in small letters.`);
  const { plan } = await loadTopology(registry, argument);
  noteWarnings(plan);
  notePlugins(plan);
  const objects = networkObjects(plan, image);
  const target = targetOf(plan.name);

  await interruptibly(async (signal) => {
    const kubectl = await Kubectl.at(target, process.env, signal);
    const { place } = kubectl;
    console.error(`Comparing ${plan.name} with ${place}.`);
    const found = await survey(kubectl, plan, objects);
    if (found.changes.length > 0) console.log(formatChanges(found.changes));
    if (found.changes.every(({ action }) => action === 'keep')) {
      console.log('There is nothing to change. An image that was built again needs a new tag.');
    }
    const warnings = await reviewPlan(registry, kubectl, plan, found);
    for (const warning of warnings) console.error(warning);
    if (dryRun) return console.error('This was a dry run: nothing was changed.');
    const takesOver = found.inventory.of(plan.name).some(appliedByHand);
    if (takesOver) console.error('This network was applied by hand. What your own patches added is removed, as shown.');
    if ((takesOver || found.surplus.length > 0 || warnings.length > 0) && !yes) await confirm('Go on?', signal);

    await carryOut(kubectl, found, timeout).catch((error: unknown) => {
      const state = 'What was applied stays applied. To go back, deploy the topology and image that ran before.';
      if (error instanceof Interrupted)
        console.error('The cluster goes on with what was applied. Run this again to finish.');
      else if (error instanceof Failure && found.inventory.networks.length > 0)
        throw new Failure(`${error.message}\n${state}`);
      throw error;
    });
    console.log(`${plan.name} runs ${image} in ${place}.`);
    console.error(`Try "septet ${kubectl.options} status".`);
  });
}
