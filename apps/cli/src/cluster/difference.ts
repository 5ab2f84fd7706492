import { isDeepStrictEqual } from 'node:util';
import { idOf, type KubernetesObject } from '@septet/client/cluster';
import { printable } from '@septet/core';

export const LAST_APPLIED = 'kubectl.kubernetes.io/last-applied-configuration';

/** What `deploy` does to one object. */
export interface Change {
  readonly action: 'add' | 'change' | 'remove' | 'keep';
  readonly object: KubernetesObject;
  readonly details?: readonly string[];
}

const SIGNS = { add: '+', change: '~', remove: '-', keep: '=' };
const LONGEST_VALUE = 100;

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isNamed = (item: unknown): item is { name: string } => isFields(item) && typeof item.name === 'string';

/** Kubernetes tells the items of most lists apart by name. */
function fieldsOf(value: Fields): Fields {
  return Array.isArray(value) && value.every(isNamed) ? Object.fromEntries(value.map((v) => [v.name, v])) : value;
}

function compare(before: unknown, after: unknown, path: readonly string[]): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (isFields(before) && isFields(after)) {
    const [one, other] = [fieldsOf(before), fieldsOf(after)];
    return Object.keys({ ...one, ...other }).flatMap((key) => compare(one[key], other[key], [...path, key]));
  }
  const place = path.join('.').replace(/^spec\.template\.spec\./, '');
  if (before === undefined) return [`${place}: added`];
  if (after === undefined) return [`${place}: removed`];
  // A plan may hold a password, and so may a setting or a variable that an operator has added.
  const isPrivate = /^(data|binaryData)\.|\.env\./.test(place);
  const values = [before, after].map((value) => JSON.stringify(value));
  const isShown = !isPrivate && values.every(({ length }) => length <= LONGEST_VALUE);
  return [`${place}: ${isShown ? values.join(' -> ') : 'changed'}`];
}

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
  return compare(intentOf(before), intentOf(after), []);
}

/** Objects that change in the same way are listed together, above that change. */
export function formatChanges(changes: readonly Change[]): string {
  const groups = new Map<string, string[]>();
  for (const { action, object, details = [] } of changes) {
    const key = [action, ...details.map((detail) => `    ${detail}`)].join('\n');
    groups.set(key, [...(groups.get(key) ?? []), `${SIGNS[action]} ${idOf(object)}`]);
  }
  const lines = [...groups].flatMap(([key, objects]) => [...objects, ...key.split('\n').slice(1)]);
  return lines.map(printable).join('\n');
}
