import { isDeepStrictEqual } from 'node:util';
import type { Kubectl } from '@septet/client/cluster';
import {
  byId,
  idOf,
  isClaim,
  labelOf,
  nameOf,
  ofKind,
  referenceTo,
  resourceOf,
  type KubernetesObject,
} from '@septet/client/cluster';
import { Failure } from '@septet/command';
import { BROKER, LABEL, PRUNED_KINDS } from '@septet/kubernetes';
import type { IDeployment } from 'kubernetes-models/apps/v1';

/** A network's plans give its name. What outlasts them, as a claim does, is given this label first. */
const NETWORK_LABEL = 'septet/network';
const OWN = { [LABEL.partOf]: 'septet', [LABEL.managedBy]: 'septet' };

const isLabelled = (object: KubernetesObject): boolean =>
  Object.entries(OWN).every(([name, value]) => labelOf(object, name) === value);

/** Labels objects as a network's, so that they are found again if this command gets no further. */
export async function mark(kubectl: Kubectl, objects: readonly KubernetesObject[], network: string): Promise<void> {
  const labels = Object.entries({ ...OWN, [NETWORK_LABEL]: network }).map((each) => each.join('='));
  const unmarked = objects.filter((each) => !isLabelled(each) || (isClaim(each) && !labelOf(each, NETWORK_LABEL)));
  if (unmarked.length > 0) await kubectl.change(['label', '--overwrite', ...unmarked.map(referenceTo), ...labels]);
}

/** What the manifests of release 0.1.0, which had no label to find them by, gave every network. */
const FIRST_SHARED = [
  'ConfigMap/septet-settings',
  ...['ConfigMap', 'Service', 'StatefulSet', 'PodDisruptionBudget', 'NetworkPolicy'].map((kind) => `${kind}/${BROKER}`),
  ...['septet', 'septet-metrics', 'septet-edge'].map((name) => `NetworkPolicy/${name}`),
];

/** Only a Deployment that Septet wrote has this annotation. One that was wired by hand has not. */
const isGenerated = ({ spec }: IDeployment): boolean =>
  spec?.template.metadata?.annotations?.['septet/plan'] !== undefined;

/** The network that a service's plan is for. */
function networkInPlan(object: KubernetesObject | undefined): string | undefined {
  const plan = object && ofKind([object], 'ConfigMap')[0]?.data?.['plan.yaml'];
  return /^network: '?([\w-]+)'?$/m.exec(plan ?? '')?.[1];
}

/** Whether an object with a Deployment's name is one of those that Septet wrote beside it. */
function belongsTo(deployment: IDeployment, object: KubernetesObject): boolean {
  const { spec } = object as { spec?: Record<string, Record<string, unknown> | undefined> };
  const selector = { [LABEL.name]: nameOf(deployment) };
  const listens = deployment.spec?.template.spec?.containers[0]?.ports?.some(({ name }) => name !== 'health') ?? false;
  const tests: Record<string, boolean> = {
    Deployment: true,
    ConfigMap: networkInPlan(object) !== undefined,
    HorizontalPodAutoscaler: JSON.stringify(spec?.metrics ?? []).includes('"averageValue":"600m"'),
    PodDisruptionBudget: isDeepStrictEqual(spec, { maxUnavailable: 1, selector: { matchLabels: selector } }),
    Service: listens && isDeepStrictEqual(spec?.selector, selector),
    NetworkPolicy: listens && isDeepStrictEqual(spec?.podSelector?.matchLabels, selector),
  };
  return tests[object.kind] ?? false;
}

/** What a namespace holds, and which network each object belongs to, if any. */
export class Inventory {
  readonly objects: ReadonlyMap<string, KubernetesObject>;
  private readonly owners = new Map<string, string>();

  static async take(kubectl: Kubectl, expected: string): Promise<Inventory> {
    const kinds = [...PRUNED_KINDS.map(resourceOf), 'persistentvolumeclaims'];
    return new Inventory(await kubectl.get(kinds.join(','), '--show-managed-fields'), expected);
  }

  /** `expected` owns the labelled objects if no plan names a network, as after an interrupted command. */
  constructor(objects: readonly KubernetesObject[], expected: string) {
    this.objects = byId(objects);
    for (const deployment of ofKind(objects, 'Deployment').filter(isGenerated)) this.findUnlabelled(deployment);
    // What a controller has made may carry our labels, and goes with its maker.
    const labelled = objects.filter((object) => isLabelled(object) && !object.metadata?.ownerReferences?.length);
    const named = labelled.map(networkInPlan).find(Boolean) ?? this.networks[0] ?? expected;
    for (const object of labelled) {
      this.owners.set(idOf(object), networkInPlan(object) ?? labelOf(object, NETWORK_LABEL) ?? named);
    }
  }

  /** The networks that are deployed here. Volumes that were kept do not count. */
  get networks(): string[] {
    const deployed = [...this.objects.values()].filter((object) => !isClaim(object));
    return [...new Set(deployed.flatMap((object) => this.owners.get(idOf(object)) ?? []))].sort();
  }

  /** A network's objects, without its claims. */
  of(network: string): KubernetesObject[] {
    return [...this.objects.values()].filter((object) => !isClaim(object) && this.owners.get(idOf(object)) === network);
  }

  /** The claims of a network's hosts. */
  claimsOf(network: string): KubernetesObject[] {
    const isOwn = (object: KubernetesObject): boolean => isClaim(object) && this.owners.get(idOf(object)) === network;
    return [...this.objects.values()].filter(isOwn).filter((claim) => !this.brokerClaims.includes(claim));
  }

  /** The StatefulSet makes these, and gives them only its selector's labels. */
  get brokerClaims(): KubernetesObject[] {
    return [...this.objects.values()].filter((object) => isClaim(object) && labelOf(object, LABEL.name) === BROKER);
  }

  /** Throws unless these objects of a network can be applied without overwriting what is someone else's. */
  checkRoomFor(network: string, wanted: readonly KubernetesObject[], namespace: string): void {
    const remedy = 'or choose another namespace with --namespace.';
    const other = this.networks.find((each) => each !== network);
    if (other) {
      throw new Failure(
        `The namespace ${namespace} holds the network ${other}, not ${network}.\nUndeploy ${other} first, ${remedy}`,
      );
    }
    for (const object of wanted.flatMap((each) => this.objects.get(idOf(each)) ?? [])) {
      const owner = this.owners.get(idOf(object));
      // An operator may make a claim beforehand, to choose its storage; it is then used as it is.
      if (owner === network || (!owner && (isClaim(object) || this.isWiredFor(network, object)))) continue;
      const whose = owner ? `holds data of the network ${owner}` : "is not Septet's, and would be overwritten";
      throw new Failure(`${idOf(object)} in the namespace ${namespace} ${whose}.\nRemove it, ${remedy}`);
    }
  }

  private isWiredFor(network: string, object: KubernetesObject): boolean {
    const plan = this.objects.get(`ConfigMap/${nameOf(object)}`);
    return FIRST_SHARED.includes(idOf(object)) || networkInPlan(plan) === network;
  }

  private findUnlabelled(deployment: IDeployment): void {
    const name = nameOf(deployment);
    const network = networkInPlan(this.objects.get(`ConfigMap/${name}`));
    if (!network || isLabelled(deployment)) return;
    const beside = PRUNED_KINDS.flatMap(({ kind }) => this.objects.get(`${kind}/${name}`) ?? []);
    const claims = (deployment.spec?.template.spec?.volumes ?? []).flatMap(({ name, persistentVolumeClaim: claim }) =>
      name === 'data' && claim ? `PersistentVolumeClaim/${claim.claimName}` : [],
    );
    const own = beside.filter((object) => belongsTo(deployment, object)).map(idOf);
    for (const id of [...own, ...claims, ...FIRST_SHARED]) this.owners.set(id, network);
  }
}
