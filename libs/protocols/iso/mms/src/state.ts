import type { Cause, Channel, Downward, MachineTypes, Outputs, Queue, Upward } from '@septet/core';
import type { AcsePrimitive } from '@septet/primitives/acse';
import type { AccessResult, Data, MmsPrimitive } from '@septet/primitives/mms';
import type { Trigger } from './model/control-block.ts';
import type { PackedModel } from './model/model.ts';
import type { Request } from './wire/pdu.ts';

export interface MmsConfig {
  readonly timeout: number;
  readonly pduSize: number;
  readonly strict: boolean;
  /** Without one, the layer is only a client. */
  readonly device?: PackedModel;
}

/** An association that a user of this layer has asked for. */
export interface Calling {
  state: 'initiating' | 'open' | 'concluding' | 'releasing' | 'closed';
  readonly upper: Channel;
  readonly lower: Channel;
  readonly peer: string;
  readonly timeout: number;
  pduSize: number;
  /** How many requests the device takes at once. */
  window: number;
  /** The requests that have no answer yet, by invoke ID. Those that are not yet sent are also in `waiting`. */
  readonly unanswered: Map<number, { readonly name: Request['name']; sent: boolean }>;
  readonly waiting: Queue<{ readonly invokeId: number; readonly octets: Uint8Array; readonly cause: Cause }>;
  concludeSent: boolean;
}

/** An association that a client has with the device. */
export interface Called {
  readonly channel: Channel;
  readonly peer: string;
  readonly openedAt: number;
  readonly pduSize: number;
  concluded: boolean;
  readonly lists: Map<string, readonly string[]>;
  readonly files: Map<number, { readonly path: string; position: number }>;
  lastHandle: number;
}

export interface Inclusion {
  /** Its place in the list. */
  readonly member: number;
  readonly result: AccessResult;
  readonly reasons: readonly Trigger[];
}

export interface Entry {
  readonly id: number;
  readonly time: number;
  readonly inclusions: readonly Inclusion[];
}

/** What a report control block keeps beside its variables. */
export interface Reporting {
  /** The association that has reserved or enabled it. */
  owner?: Channel | undefined;
  /** The changes that wait for BufTm to pass. */
  pending: Inclusion[];
  entries: Entry[];
  lastId: number;
  /** The ID of the last entry that was sent. */
  sentId: number;
  overflowed: boolean;
}

export interface DeviceState {
  readonly associations: Map<Channel, Called>;
  /** The simple variables that are no longer as the model has them. */
  readonly written: Map<string, Data>;
  /** The lists that clients have defined, other than those of an association. */
  readonly lists: Map<string, readonly string[]>;
  readonly reporting: Map<string, Reporting>;
}

export interface MmsState {
  /** By the channel to the user. */
  readonly calling: Map<Channel, Calling>;
  /** For each channel to ACSE, the one to the user. */
  readonly users: Map<Channel, Channel>;
  /** It is in use only in the first partition. */
  readonly device: DeviceState;
}

export interface MmsTypes extends MachineTypes {
  config: MmsConfig;
  state: MmsState;
  fromAbove: Downward<MmsPrimitive>;
  toAbove: Upward<MmsPrimitive>;
  fromBelow: Upward<AcsePrimitive>;
  toBelow: Downward<AcsePrimitive>;
}

export type Out = Outputs<MmsTypes>;
