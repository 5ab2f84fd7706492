// The namespace and the Secret, which `deploy` makes if they are absent and never changes.
import { randomBytes } from 'node:crypto';
import { Failure } from '@septet/command';
import { LABEL, namespaceObject, SECRET } from '@septet/kubernetes';
import type { ISecret } from 'kubernetes-models/v1';
import { KubectlError, type Kubectl } from './kubectl.ts';
import { idOf, isLeaving, labelOf, nameOf, ofKind, type KubernetesObject } from './objects.ts';

/** Not the label that objects are pruned by: these two outlast the network. */
const MADE_BY = 'septet/made-by';
const SECRET_OCTETS = 24;

export const wasMadeByUs = (object: KubernetesObject): boolean => labelOf(object, MADE_BY) === 'deploy';

export function newNamespace(name: string): KubernetesObject {
  const namespace = namespaceObject(name);
  return { ...namespace, metadata: { name, labels: { ...namespace.metadata?.labels, [MADE_BY]: 'deploy' } } };
}

export function newSecret(): ISecret {
  const random = (): string => randomBytes(SECRET_OCTETS).toString('hex');
  const metadata = { name: SECRET.name, labels: { [LABEL.partOf]: 'septet', [MADE_BY]: 'deploy' } };
  return {
    apiVersion: 'v1',
    kind: 'Secret',
    metadata,
    stringData: { [SECRET.password]: random(), [SECRET.token]: random() },
  };
}

/** Someone who has rights only within a namespace may not read it. It is then taken to be there. */
export async function findNamespace(kubectl: Kubectl): Promise<KubernetesObject | undefined> {
  try {
    return (await kubectl.get(`namespace/${kubectl.namespace}`))[0];
  } catch (error) {
    if (!(error instanceof KubectlError) || error.reason !== 'Forbidden') throw error;
    return { apiVersion: 'v1', kind: 'Namespace', metadata: { name: kubectl.namespace } };
  }
}

/** Makes an object, unless another command has just done so. */
export async function create(kubectl: Kubectl, object: KubernetesObject): Promise<void> {
  await kubectl.change(['create'], [object]).catch((error: unknown) => {
    if (!(error instanceof KubectlError) || error.reason !== 'AlreadyExists') throw error;
  });
}

interface Credentials {
  readonly password: string;
  readonly otherPassword: string | undefined;
  readonly token: string;
}

export function credentialsIn(secret: ISecret, namespace: string): Credentials {
  const find = (key: string): string =>
    Buffer.from(secret.data?.[key] ?? '', 'base64')
      .toString()
      .trim();
  const read = (key: string): string => {
    const value = find(key);
    if (value) return value;
    const remedy = 'Add it, or delete the Secret and let "septet deploy" make one.';
    throw new Failure(`The Secret "${SECRET.name}" in the namespace ${namespace} has no "${key}".\n${remedy}`);
  };
  return {
    password: read(SECRET.password),
    otherPassword: find(SECRET.otherPassword) || undefined,
    token: read(SECRET.token),
  };
}

export async function findSecret(kubectl: Kubectl): Promise<ISecret | undefined> {
  return ofKind(await kubectl.get(`secret/${SECRET.name}`), 'Secret')[0];
}

/** Kubernetes puts these in every namespace, or derives them from objects that are listed anyway. */
const DERIVED = /^(Event|Endpoints|PodMetrics)\/|^ServiceAccount\/default$|^ConfigMap\/kube-root-ca\.crt$/;

/** Whether deleting the namespace would delete nothing else. If that cannot be known, it is not so. */
export async function isEmpty(kubectl: Kubectl): Promise<boolean> {
  try {
    const kinds = await kubectl.run(['api-resources', '--namespaced', '--verbs=list,delete', '--output=name']);
    const objects = await kubectl.get(kinds.trim().split(/\s+/).join(','));
    return objects.every((each) => DERIVED.test(idOf(each)) || isLeaving(each) || each.metadata?.ownerReferences);
  } catch (error) {
    if (error instanceof KubectlError) return false;
    throw error;
  }
}

export async function awaitEnd(kubectl: Kubectl, namespace: KubernetesObject): Promise<void> {
  console.error(`Waiting until the namespace ${nameOf(namespace)} is deleted.`);
  await kubectl.change(['wait', '--for=delete', `namespace/${nameOf(namespace)}`, '--timeout=180s']);
}
