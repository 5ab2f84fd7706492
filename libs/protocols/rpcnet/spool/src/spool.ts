import type { Cause, Channel, Downward, Outputs, Upward } from '@septet/core';
import type { FileKind, Format, SpoolPrimitive, Trouble } from '@septet/primitives/spool';
import type { Listener, RnamUser, Unit } from '@septet/rpcnet/codecs/piu';
import type { FileTag } from './wire/block.ts';
import type { Agreement, Proposal } from './wire/message.ts';

export interface SpoolConfig {
  readonly blockLength: number;
  readonly formats: readonly Format[];
  readonly receivers: number;
  readonly timeout: number;
  readonly retryInterval: number;
  readonly retryTimeout: number;
  readonly maxFileSize: number;
  readonly maxFiles: number;
}

/** A file in the queue, as the disk holds it. */
export interface SpoolFile {
  /** Random, in hexadecimal. By it the receiver knows a file that it has had before. */
  readonly id: string;
  readonly destination: string;
  readonly kind: FileKind;
  readonly formats: readonly Format[];
  readonly tag?: FileTag;
  readonly content: Uint8Array;
}

/** A connection that is never open, so that what is sent to it is discarded. */
export const NOBODY: Channel = 'upper#0';

export interface Job {
  readonly id: string;
  /** Its user's connection, or `NOBODY`. */
  channel: Channel;
  readonly tag?: FileTag;
  readonly content: Uint8Array;
  readonly cause: Cause;
  /** Set by the first failure to send it. */
  deadline?: number;
  /** All its blocks have been sent once, so the receiver may have it. */
  inDoubt?: boolean;
}

/** The file that is being sent. Sequence numbers run on from one file of a channel to the next. */
export interface Transmission {
  readonly agreement: Agreement;
  readonly first: number;
  readonly bodies: readonly Uint8Array[];
  next: number;
  /** The first block that the receiver is not known to have; and the holes of its last report. */
  edge: number;
  holes: number[];
}

/** The files that can share one channel: of one kind, for one host. */
export interface Sender {
  readonly key: string;
  readonly destination: string;
  readonly proposal: Proposal;
  readonly jobs: Job[];
  /** Absent while it waits to try again. */
  unit?: Unit;
  /** The ids that the bind message gave, of the files that are not yet begun. */
  announced?: string[];
  transmission?: Transmission;
  /** How the channel goes on, once the file that has been delivered is off the disk. */
  resumption?: Pick<Transmission, 'agreement' | 'first'>;
}

export interface Receiver {
  readonly unit: Unit;
  readonly host: string;
  readonly kind: FileKind;
  readonly agreement: Agreement;
  /** Those of the files to come, this one first. A sender need not give any. */
  readonly identities?: Identity[];
  /** The sequence number of this file's first block, of its last, and the highest that has come. */
  first: number;
  last?: number;
  highest: number;
  /** The hole table. */
  readonly holes: Set<number>;
  tag?: FileTag;
  parts: Uint8Array[];
  size: number;
  /** The first timeout has expired. */
  warned: boolean;
}

/** Of the files of one `stream`, which is one `Sender` of one host, only the latest can be sent again. */
export interface Identity {
  readonly stream: string;
  readonly id: string;
}

/** A file that has arrived. */
export interface Arrival {
  readonly host: string;
  readonly kind: FileKind;
  readonly tag?: FileTag;
}

export interface StoredFile extends Arrival {
  /** In the host's file store. */
  readonly file: string;
}

export interface Queue {
  loading: boolean;
  /** The files on their way to the disk, by id. */
  readonly saving: Map<string, { readonly file: SpoolFile; channel: Channel; readonly acknowledge: boolean }>;
  /** The files that were refused when their users had gone. They wait for the operator. */
  readonly held: { readonly file: SpoolFile; readonly reason: string }[];
}

export interface Spool {
  readonly listener: Listener;
  readonly senders: Map<string, Sender>;
  readonly receivers: Map<Channel, Receiver>;
  readonly stored: StoredFile[];
  /** State from a replica that kept nothing on disk lacks it, and its jobs lack ids, until the next event. */
  queue?: Queue;
}

/** Takes a file off the disk. Then its user is told of the `trouble`, or its `sender` goes on. */
export interface Removal {
  readonly id: string;
  readonly channel: Channel;
  readonly trouble?: Trouble;
  readonly sender?: string;
}

interface Contents {
  readonly files: readonly SpoolFile[];
  readonly received: readonly StoredFile[];
  readonly problems: readonly string[];
}

export interface SpoolTypes extends RnamUser {
  config: SpoolConfig;
  state: Spool;
  fromAbove: Downward<SpoolPrimitive>;
  toAbove: Upward<SpoolPrimitive>;
  /** The `received` of a `load` are added to the list on disk. */
  effect:
    | { readonly load: Pick<Contents, 'received'> }
    | { readonly save: SpoolFile }
    | { readonly remove: Removal }
    | {
        readonly channel: Channel;
        readonly arrival: Arrival;
        readonly content: Uint8Array;
        readonly identity?: Identity;
      };
  /** `active` is not asked for: it is the next event, for state that has been handed over. */
  result:
    | { readonly active: true }
    | { readonly loaded: Contents }
    | { readonly saved: string; readonly problem?: string }
    | { readonly removed: Removal; readonly problem?: string }
    | { readonly channel: Channel; readonly stored: StoredFile; readonly repeated?: boolean }
    | { readonly channel: Channel; readonly problem: string };
}

export type Result<Key extends string> = Extract<SpoolTypes['result'], Record<Key, unknown>>;

export interface Context {
  readonly spool: Spool;
  readonly queue: Queue;
  readonly out: Outputs<SpoolTypes>;
}

export const SEQUENCE_MODULUS = 65_536;

/** How many files the command `received` lists. */
export const MOST_LISTED = 100;

export function spoolFileOf(
  { destination, proposal: { kind, formats } }: Sender,
  { id, tag, content }: Job,
): SpoolFile {
  return { id, destination, kind, formats, tag, content };
}
