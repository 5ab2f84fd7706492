import { PRIVATE_DIRECTORY } from './root.ts';

// The file protocols know nothing of directories. So a store shows each as several files with reserved names, its views,
// which a protocol reads, writes and deletes as it does any other file. docs/trees.md describes them.

const KINDS = ['list', 'entry', 'directory', 'parcel', 'digests'] as const;

export interface View {
  readonly kind: (typeof KINDS)[number];
  /** A name in the store. For `parcel` and `digests` it is `DIRECTORY/FIRST/LAST`. */
  readonly of: string;
}

export function nameOfView({ kind, of }: View): string {
  return `${PRIVATE_DIRECTORY}/${kind}/${of}`;
}

export function viewIn(name: string): View | undefined {
  const kind = KINDS.find((each) => name.startsWith(nameOfView({ kind: each, of: '' })));
  return kind && { kind, of: name.slice(nameOfView({ kind, of: '' }).length) };
}

/** The `of` of the files from `first` to `last` in a directory. */
export function rangeIn(directory: string, first: string, last: string): string {
  return `${directory}/${first}/${last}`;
}
