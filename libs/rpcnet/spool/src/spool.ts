import type { Listener, RnamUser, Unit } from '@septet/codecs/rpcnet';
import type { Cause, Channel, Downward, Outputs, Upward } from '@septet/core';
import type { FileKind, Format, SpoolPrimitive } from '@septet/primitives/spool';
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

export interface Job {
  readonly channel: Channel;
  readonly tag?: FileTag;
  readonly content: Uint8Array;
  readonly cause: Cause;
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
  deadline?: number;
  transmission?: Transmission;
}

export interface Receiver {
  readonly unit: Unit;
  readonly host: string;
  readonly kind: FileKind;
  readonly agreement: Agreement;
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

export interface Spool {
  readonly listener: Listener;
  readonly senders: Map<string, Sender>;
  readonly receivers: Map<Channel, Receiver>;
  readonly stored: StoredFile[];
}

export interface SpoolTypes extends RnamUser {
  config: SpoolConfig;
  state: Spool;
  fromAbove: Downward<SpoolPrimitive>;
  toAbove: Upward<SpoolPrimitive>;
  effect: { readonly channel: Channel; readonly arrival: Arrival; readonly content: Uint8Array };
  result: { readonly channel: Channel } & ({ readonly stored: StoredFile } | { readonly problem: string });
}

export interface Context {
  readonly spool: Spool;
  readonly out: Outputs<SpoolTypes>;
}

export const SEQUENCE_MODULUS = 65_536;
