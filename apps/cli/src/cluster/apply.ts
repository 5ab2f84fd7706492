import { objectsIn, referenceTo, type Kubectl, type KubernetesObject } from '@septet/client/cluster';
import { LAST_APPLIED } from './difference.ts';

export const FIELD_MANAGER = 'septet';
const BY_HAND = 'kubectl-client-side-apply';

/** Applies objects, and returns them as the cluster then has them, or would have. */
export async function apply(
  kubectl: Kubectl,
  objects: readonly KubernetesObject[],
  { dryRun = false } = {},
): Promise<KubernetesObject[]> {
  if (objects.length === 0) return [];
  const how = ['--server-side', `--field-manager=${FIELD_MANAGER}`, '--force-conflicts', '--output=json'];
  return objectsIn(await kubectl.change(['apply', ...how, ...(dryRun ? ['--dry-run=server'] : [])], objects));
}

/** What `kubectl apply` was last given for an object, if that is how it came to be as it is. */
export function appliedByHand(object: KubernetesObject): KubernetesObject | undefined {
  const text = object.metadata?.annotations?.[LAST_APPLIED];
  return text ? (JSON.parse(text) as KubernetesObject) : undefined;
}

/**
 * The JSON patch that makes the fields that were applied by hand ours, so that the next apply removes those that we no
 * longer set. kubectl would do it too, but only after an apply of both sets of fields, which rolls every pod twice. The
 * replica count is left to nobody: to remove it would set it back to 1.
 */
export function takeOverPatch({ metadata }: KubernetesObject): object[] | undefined {
  const entries = metadata?.managedFields ?? [];
  const isOurs = entries.some(({ manager, operation }) => manager === FIELD_MANAGER && operation === 'Apply');
  const index = entries.findIndex(
    ({ manager, operation }) => manager === (operation === 'Apply' ? 'kubectl' : BY_HAND),
  );
  const entry = entries[index];
  if (isOurs || !entry) return undefined;
  const path = `/metadata/managedFields/${index}`;
  const hasReplicas = (entry.fieldsV1 as Record<string, Record<string, unknown> | undefined>)['f:spec']?.['f:replicas'];
  return [
    { op: 'test', path: `${path}/manager`, value: entry.manager },
    { op: 'replace', path: `${path}/manager`, value: FIELD_MANAGER },
    { op: 'replace', path: `${path}/operation`, value: 'Apply' },
    ...(hasReplicas ? [{ op: 'remove', path: `${path}/fieldsV1/f:spec/f:replicas` }] : []),
  ];
}

export async function takeOver(kubectl: Kubectl, objects: readonly KubernetesObject[]): Promise<void> {
  const alike = new Map<string, string[]>();
  for (const object of objects) {
    const patch = JSON.stringify(takeOverPatch(object)) as string | undefined;
    if (patch) alike.set(patch, [...(alike.get(patch) ?? []), referenceTo(object)]);
  }
  for (const [patch, references] of alike) {
    await kubectl.change(['patch', ...references, '--type=json', `--patch=${patch}`]);
  }
}
