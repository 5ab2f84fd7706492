import type { Bus } from '@septet/bus';
import type { Cause } from '@septet/core';
import type { HostFormat } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import type { LocalFormat } from '@septet/primitives/presentation';
import type { PlannedService } from '@septet/topology';
import type { Transfer, TransferOptions } from './transfer.ts';

/** The copy cannot succeed. The message names the cause and the next step. */
export class CopyError extends Error {
  override readonly name: string = 'CopyError';
}

/** The attempt has failed, but another may not: a connection was lost, or a service is not there yet. */
export class Interruption extends CopyError {
  override readonly name = 'Interruption';

  constructor(
    message: string,
    /** What has arrived so far is of no use, because the source is no longer the same. */
    readonly startOver = false,
  ) {
    super(message);
  }
}

/** ECMA-85 appendix E.2: what a copy does if the destination exists, and if it does not. */
export const COPY_MODES = ['make-or-replace', 'make', 'replace', 'append', 'make-or-append'] as const;
export type CopyMode = (typeof COPY_MODES)[number];

export interface Contents {
  /** `PLAIN_FILE` for a sequence of octets, which is all that a protocol has to carry. */
  readonly attributes: FileAttributes;
  /** About how large it is, if that is known. */
  readonly octets?: number;
  /** As `versionOf` gives it: the same by any name and on any host, until the file changes. A host may not tell. */
  readonly version?: string;
}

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
   * `checkedIn` is the sink's.
   */
  read(position: number, secure: () => Promise<void>, checkedIn?: LocalFormat): AsyncIterable<readonly Uint8Array[]>;
}

export interface Sink extends End {
  /** Its host is there, and may already hold something of this copy, even if `open` has yet to succeed. */
  readonly hasAnswered?: boolean;
  /** Once it is open, and if it checks a digest: the format in which it keeps records that have fields. */
  readonly checkedIn?: LocalFormat;
  /** Resolves to how much it has safely from earlier attempts: 0, if the protocol cannot resume. Refuses the source. */
  open(contents: Contents, signal: AbortSignal): Promise<number>;
  /** Resolves when it is ready for more. */
  write(data: readonly Uint8Array[]): Promise<void>;
  /** Resolves when all that was written is on disk. Writing goes on meanwhile. */
  secure?(): Promise<void>;
  /** Gives the file its name, unless what it has stored has another digest. */
  commit(digest?: Uint8Array): Promise<void>;
}

export interface Credentials {
  readonly user?: string;
  readonly userPassword?: string;
  readonly account?: string;
  /** The file's own password. */
  readonly password?: string;
}

/** A file on a host, and the way to it. */
export interface RemoteFile {
  readonly bus: Bus;
  /** Give it to every connection, so that the copy is one trace. */
  readonly cause: Cause;
  /** The service that this program is the user of. */
  readonly entry: PlannedService;
  /** The service that has the file. It may be the same one. */
  readonly owner: PlannedService;
  readonly name: string;
  readonly credentials: Credentials;
  /** The local format in which this program handles records that have fields. */
  readonly format: HostFormat;
  /** As in a transfer's options, for a protocol that restarts by itself. */
  readonly patience?: number;
}

export interface SinkOptions {
  readonly mode: CopyMode;
  /** The name to use inside the destination, if that is a directory. Empty if the source has none. */
  readonly basename: string;
  /** Admit only the user who creates the file. */
  readonly restricted?: boolean;
  readonly maximumSize?: number;
}

/** A copy that is ready to run. The labels are final once it has. */
export interface Run {
  readonly transfer: Pick<Transfer, 'run' | 'suspend' | 'restart' | 'copied'>;
  readonly source: Pick<End, 'label'>;
  readonly sink: Pick<End, 'label'>;
}

/** How files are reached on the hosts whose stack has a certain layer. */
export interface FileProtocol {
  readonly layer: string;
  /** The layer that a program enters at, where that is another. */
  readonly entryLayer?: string;
  source(file: RemoteFile): Source;
  sink(file: RemoteFile, options: SinkOptions): Sink;
  /** Has two hosts exchange a plain file directly, where the protocol can. */
  between?(source: RemoteFile, sink: RemoteFile, options: SinkOptions & TransferOptions): Run;
  describe(file: RemoteFile, signal: AbortSignal): Promise<Contents>;
  remove(file: RemoteFile, signal: AbortSignal): Promise<void>;
  /** Deletes a file that has been copied, if it is still there. Resolves to false if another has its name by now. */
  removeCopied(file: RemoteFile, copied: Contents, signal: AbortSignal): Promise<boolean>;
}
