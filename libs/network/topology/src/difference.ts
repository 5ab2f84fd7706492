import { isDeepStrictEqual } from 'node:util';
import { printable } from '@septet/core';

/** What is done to one thing, such as a service or a Kubernetes object. */
export interface Difference {
  readonly action: 'add' | 'change' | 'remove' | 'keep';
  readonly id: string;
  readonly details?: readonly string[] | undefined;
}

/** Whether the two values of a field may be printed. */
export type Disclosure = (place: string, values: readonly unknown[]) => boolean;

const SIGNS = { add: '+', change: '~', remove: '-', keep: '=' };
const LONGEST_VALUE = 100;

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isNamed = (item: unknown): item is { name: string } => isFields(item) && typeof item.name === 'string';

/** The items of most lists are told apart by name. */
function fieldsOf(value: Fields): Fields {
  return Array.isArray(value) && value.every(isNamed) ? Object.fromEntries(value.map((v) => [v.name, v])) : value;
}

/** The fields in which two values differ, one to a line. */
export function compare(before: unknown, after: unknown, mayShow: Disclosure, path: readonly string[] = []): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (isFields(before) && isFields(after)) {
    const [one, other] = [fieldsOf(before), fieldsOf(after)];
    return Object.keys({ ...one, ...other }).flatMap((key) => compare(one[key], other[key], mayShow, [...path, key]));
  }
  const place = path.join('.');
  if (before === undefined) return [`${place}: added`];
  if (after === undefined) return [`${place}: removed`];
  const values = [before, after].map((value) => JSON.stringify(value));
  const isShown = mayShow(place, [before, after]) && values.every(({ length }) => length <= LONGEST_VALUE);
  return [`${place}: ${isShown ? values.join(' -> ') : 'changed'}`];
}

/** Things that change in the same way are listed together, above that change. */
export function formatDifferences(differences: readonly Difference[]): string {
  const groups = new Map<string, string[]>();
  for (const { action, id, details = [] } of differences) {
    const key = [action, ...details.map((detail) => `    ${detail}`)].join('\n');
    groups.set(key, [...(groups.get(key) ?? []), `${SIGNS[action]} ${id}`]);
  }
  const lines = [...groups].flatMap(([key, ids]) => [...ids, ...key.split('\n').slice(1)]);
  return lines.map(printable).join('\n');
}
