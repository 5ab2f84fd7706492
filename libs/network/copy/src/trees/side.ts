import type { Entry, SmallFile } from '@septet/storage';
import type { SinkOptions } from '../ends.ts';
import type { Place } from '../places.ts';

/** The directories of this machine, or of one host. Its methods throw `CopyError`. */
export interface Side {
  /** Nothing if there is no such name. */
  find(place: Place): Promise<Entry | undefined>;
  list(directory: Place): Promise<Entry[]>;
  /** Prepares to copy into a directory that is there. The result finds a name in it. */
  enter(directory: Place): Promise<(name: string) => Promise<Entry | undefined>>;
  /** With those above it, unless it is there. */
  makeDirectory(directory: Place): Promise<void>;
  /** If it is there, and is empty. */
  removeDirectory(directory: Place): Promise<void>;
  // These are as a session has them.
  readSmallFiles(directory: Place, names: readonly string[], withData: boolean): Promise<SmallFile[]>;
  createSmallFiles(directory: Place, files: readonly SmallFile[]): Promise<boolean>;
  digestOf(file: Place, options?: SinkOptions): Promise<Uint8Array | undefined>;
}
