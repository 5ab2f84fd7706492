import type { Readable } from 'node:stream';
import type { SinkOptions } from './ends.ts';
import type { Output } from './local/output.ts';
import type { CopyMode } from './modes.ts';
import type { Access, Place } from './places.ts';
import type { TransferOptions } from './run.ts';

/** What to copy, and how. */
export interface CopyOptions extends Access, TransferOptions, Pick<SinkOptions, 'restricted' | 'maximumSize'> {
  readonly source: Place;
  readonly destination: Place;
  readonly mode?: CopyMode;
  /** The source's password, where it is not the one in the credentials. */
  readonly sourcePassword?: string;
  readonly deleteSource?: boolean;
  /** What to call the copy inside a directory, where the source's own name means nothing. Empty for no name. */
  readonly basename?: string;
  /** Is read in place of a local source. */
  readonly input?: Readable;
  /** Is written in place of a local destination. */
  readonly output?: Output;
}
