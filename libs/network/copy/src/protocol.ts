import type { Bus } from '@septet/bus';
import type { Cause } from '@septet/core';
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
  readonly bus: Bus;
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

/** How files are reached on the hosts whose stack has a certain layer. */
export interface FileProtocol {
  readonly layer: string;
  /** The layer that a program enters at, where that is another. */
  readonly entryLayer?: string;
  readonly flags?: CopyFlags;
  source(file: RemoteFile): Source;
  sink(file: RemoteFile, options: SinkOptions): Sink;
  /** Has two hosts exchange a plain file directly, where the protocol can. */
  between?(source: RemoteFile, sink: RemoteFile, options: SinkOptions & TransferOptions): Run;
  describe(file: RemoteFile, signal: AbortSignal): Promise<Contents>;
  remove(file: RemoteFile, signal: AbortSignal): Promise<void>;
  /** Deletes a file that has been copied, if it is still there. Resolves to false if another has its name by now. */
  removeCopied(file: RemoteFile, copied: Contents, signal: AbortSignal): Promise<boolean>;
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
