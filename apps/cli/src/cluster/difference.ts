import { idOf, type KubernetesObject } from '@septet/client/cluster';
import { compare, formatDifferences, type Difference } from '@septet/topology';

export const LAST_APPLIED = 'kubectl.kubernetes.io/last-applied-configuration';

/** What `deploy` does to one object. */
export interface Change extends Omit<Difference, 'id'> {
  readonly object: KubernetesObject;
}

type Fields = Record<string, unknown>;

/** A plan may hold a password, and so may a setting or a variable that an operator has added. */
const isPublic = (place: string): boolean => !/^(data|binaryData)\.|\.env\./.test(place);

/** Without what the cluster keeps for itself. */
function intentOf(object: KubernetesObject): Fields {
  const { apiVersion, kind, status, metadata, ...rest } = object as KubernetesObject & Fields;
  const annotations = Object.entries(metadata?.annotations ?? {}).filter(
    ([name]) => name !== LAST_APPLIED && name !== 'deployment.kubernetes.io/revision',
  );
  return { metadata: { labels: metadata?.labels ?? {}, annotations: Object.fromEntries(annotations) }, ...rest };
}

/** The fields in which two forms of an object differ, one to a line. */
export function differences(before: KubernetesObject, after: KubernetesObject): string[] {
  return compare(intentOf(before), intentOf(after), isPublic).map((line) =>
    line.replace(/^spec\.template\.spec\./, ''),
  );
}

export function formatChanges(changes: readonly Change[]): string {
  return formatDifferences(changes.map((change) => ({ ...change, id: idOf(change.object) })));
}
