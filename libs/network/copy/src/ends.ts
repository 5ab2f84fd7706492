import type { Contents, DigestCheck } from './contents.ts';
import type { CopyMode } from './modes.ts';

/**
 * One end of a copy. Each attempt starts with `open`, and whatever waits in that attempt throws the signal's reason
 * when it aborts. Positions count octets, or records in a file that has them. The methods that end an attempt never
 * throw.
 */
export interface End {
  /** As a user would write it. A sink's is final once it is open. */
  readonly label: string;
  /** Ends an attempt, and keeps what the next one needs. */
  suspend(): Promise<void>;
  /** Ends the copy, and leaves nothing of it behind unless it was committed. `open` may begin it afresh. */
  close(): Promise<void>;
}

export interface Source extends End {
  /** Of the whole file, read a second time. It is there when `read` has ended, unless its host gives none. */
  readonly digest?: Uint8Array;
  open(signal: AbortSignal): Promise<Contents>;
  /**
   * Gives blocks or records, some at a time. `secure` resolves when all that has been given is on the sink's disk.
   * `check` is the sink's.
   */
  read(position: number, secure: () => Promise<void>, check?: DigestCheck): AsyncIterable<readonly Uint8Array[]>;
}

export interface Sink extends End {
  /** Its host is there, and may already hold something of this copy, even if `open` has yet to succeed. */
  readonly hasAnswered?: boolean;
  /** Its `commit` throws only if the file is as it was. Any other sink's may have done its work unheard. */
  readonly isLocal?: boolean;
  /** It is there once the sink is open, if the sink compares digests. */
  readonly check?: DigestCheck;
  /** Resolves to how much it has safely from earlier attempts: 0, if the protocol cannot resume. Refuses the source. */
  open(contents: Contents, signal: AbortSignal): Promise<number>;
  /** Resolves when it is ready for more. */
  write(data: readonly Uint8Array[]): Promise<void>;
  /** Resolves when all that was written is on disk. Writing goes on meanwhile. */
  secure?(): Promise<void>;
  /** Gives the file its name, unless what it has stored has another digest. */
  commit(digest?: Uint8Array): Promise<void>;
}

export interface SinkOptions {
  readonly mode: CopyMode;
  /** The name to use inside the destination, if that is a directory. Empty if the source has none. */
  readonly basename: string;
  /** Admit only the user who creates the file. A host's sink that cannot must refuse the copy. */
  readonly restricted?: boolean;
  /** The most that the file may grow to, in KiB unless it has fields. A host's sink that cannot see to it must refuse. */
  readonly maximumSize?: number;
}
