import type { FileHandle } from 'node:fs/promises';

/** The most octets that a source may give in one block, so that a sink can send each block as one unit. */
export const LARGEST_BLOCK = 65_528;

/** What a source says of its file. */
export interface Contents {
  /** Absent for a file of which nothing is known but its octets. */
  readonly description?: Description;
  /** About how large it is, if that is known. */
  readonly octets?: number;
  /** As `versionOf` gives it: the same by any name and on any host, until the file changes. A host may not tell. */
  readonly version?: string;
}

/** What a protocol knows of a file, such as its records. Only that protocol looks further into it than this. */
export interface Description {
  /** The file is a mere sequence of octets, which is all that a protocol has to be able to carry. */
  readonly isPlain: boolean;
  /** How far one block or record moves the position in the file. */
  unitsIn(data: Uint8Array): number;
  /** How to keep the data in a local file. `label` names that file in errors. */
  localLayout(label: string): LocalLayout;
}

export interface LocalLayout {
  readonly check: DigestCheck;
  /** Whether the digest is of the data as a run of octets, or of its records. Without it, a stream is not checked. */
  readonly digestUnit?: 'octets' | 'records';
  /** What to write for one block or record, whose first unit is number `rank`, from 1. Throws `CopyError`. */
  toDisk(data: Uint8Array, rank: number): readonly Uint8Array[];
  /** Reads back the first `count` units for their digest. */
  digestOf(file: FileHandle, count: number, signal: AbortSignal | undefined): Promise<Uint8Array>;
}

/**
 * Says that a sink will compare digests. A protocol that converts data on its way puts the sink's format in here, for
 * its own sources to find. Any other sink gives `{}`.
 */
export type DigestCheck = object;

export function unitsIn(data: Uint8Array, { description }: Contents): number {
  return description ? description.unitsIn(data) : data.length;
}
