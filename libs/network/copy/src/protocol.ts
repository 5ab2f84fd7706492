import type { UserBus } from '@septet/bus';
import type { Cause } from '@septet/core';
import type { Entry, SmallFile } from '@septet/storage';
import type { PlannedService } from '@septet/topology';
import type { Contents } from './contents.ts';
import type { Sink, SinkOptions, Source } from './ends.ts';
import type { Run, TransferOptions } from './run.ts';

export interface Credentials {
  readonly user?: string;
  readonly userPassword?: string;
  readonly account?: string;
  /** The file's own password. */
  readonly password?: string;
}

/** A file on a host, and the way to it. */
export interface RemoteFile {
  readonly bus: UserBus;
  /** Give it to every connection, so that the copy is one trace. */
  readonly cause: Cause;
  /** The service that this program is the user of. */
  readonly entry: PlannedService;
  /** The service that has the file. It may be the same one. */
  readonly owner: PlannedService;
  readonly name: string;
  readonly credentials: Credentials;
  /** What the protocol's own flags have set, if anything. */
  readonly settings?: unknown;
  /** The data goes from one host to another, and this program passes it on as it comes. */
  readonly isRelayed?: boolean;
  /** As in a transfer's options, for a protocol that restarts by itself. */
  readonly patience?: number;
}

/** What it takes to copy a file. */
export interface FileMoves {
  source(file: RemoteFile): Source;
  sink(file: RemoteFile, options: SinkOptions): Sink;
  /** Has two hosts exchange a plain file directly, where the protocol can. */
  between?(source: RemoteFile, sink: RemoteFile, options: SinkOptions & TransferOptions): Run;
  /** Deletes a file that has been copied, if it is still there. Resolves to false if another has its name by now. */
  removeCopied(file: RemoteFile, copied: Contents, signal: AbortSignal): Promise<boolean>;
}

/** How files are reached on the hosts whose stack has a certain layer. */
export interface FileProtocol extends FileMoves {
  readonly layer: string;
  /** The layer that a program enters at, where that is another. */
  readonly entryLayer?: string;
  readonly flags?: CopyFlags;
  describe(file: RemoteFile, signal: AbortSignal): Promise<Contents>;
  remove(file: RemoteFile, signal: AbortSignal): Promise<void>;
  /** Without it, the protocol's hosts cannot be listed, and have no trees. */
  session?(): FileSession;
}

/**
 * Work on many files and directories of one host, one at a time, which may share a connection. Every `RemoteFile` that
 * it is given has the same entry, owner and credentials. A method that throws `Interruption` is called again.
 */
export interface FileSession extends FileMoves {
  /** Nothing if there is no such name. The entry's own `name` is not used. */
  find(file: RemoteFile, signal: AbortSignal): Promise<Entry | undefined>;
  /** What the user may see in a directory, by name. */
  list(directory: RemoteFile, signal: AbortSignal): Promise<Entry[]>;
  /** With those above it, unless it is there. */
  makeDirectory(directory: RemoteFile, signal: AbortSignal): Promise<void>;
  /** If it is there, and is empty. */
  removeDirectory(directory: RemoteFile, signal: AbortSignal): Promise<void>;
  /**
   * The digest of a plain file, so that a tree need not send it again. A destination is given the options of the copy,
   * and has no digest if a copy would give it another protection or size limit.
   */
  digestOf?(file: RemoteFile, signal: AbortSignal, options?: SinkOptions): Promise<Uint8Array | undefined>;
  /**
   * Some small, plain files of one directory at once, which are named in the order of its listing. It may leave any of
   * them out, and those are then copied one by one.
   */
  readSmallFiles?(
    directory: RemoteFile,
    names: readonly string[],
    withData: boolean,
    signal: AbortSignal,
  ): Promise<SmallFile[]>;
  /** Never replaces a file. Unless it resolves to true, they are all copied one by one. */
  createSmallFiles?(directory: RemoteFile, files: readonly SmallFile[], signal: AbortSignal): Promise<boolean>;
  /** Never throws. */
  close(): Promise<void>;
}

/** The flags that a protocol adds to `septet copy`. They are read for every copy, whichever protocols it uses. */
export interface CopyFlags {
  readonly options: readonly CopyFlag[];
  /** `values` has each flag that was given, by its name in camel case. Throws if they make no sense. */
  read(values: Readonly<Record<string, unknown>>): ProtocolOptions;
}

export interface CopyFlag {
  /** As in `--record-size <size>`. */
  readonly usage: string;
  readonly summary: string;
  readonly choices?: readonly string[];
}

/** What one protocol's flags ask of a copy. */
export interface ProtocolOptions {
  /** Reads the source in another way, such as by lines. The source may be local, or of any protocol. */
  interpret?(source: Source): Source;
  /** The protocol gets this back with each `RemoteFile`. */
  readonly settings?: unknown;
}
