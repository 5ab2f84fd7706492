import type { Cause, Channel, Downward, MachineTypes, Outputs, Queue, Upward } from '@septet/core';
import type { LinkPrimitive } from '@septet/primitives/link';
import type { NetworkPrimitive } from '@septet/primitives/network';
import type { SndcfOptions } from './options.ts';

export interface SndcfConfig extends SndcfOptions {
  readonly host: string;
  /** The hosts at the far ends of permanent circuits, whose connections come without call user data. */
  readonly permanent: readonly string[];
}

export interface Circuit {
  state: 'calling' | 'open';
  readonly channel: Channel;
  readonly station: string;
  /** This end made the call. */
  readonly outgoing: boolean;
  lastUsed: number;
  readonly usage: { readonly openedAt: number; sent: number; received: number };
}

export interface Waiting {
  readonly lsdu: Uint8Array;
  readonly cause: Cause;
}

/** A system to which there is a circuit, or to which a call has just failed. */
export interface Neighbour {
  readonly station: string;
  /** Oldest first. There are two if both ends have called at once. */
  circuits: Circuit[];
  readonly waiting: Queue<Waiting>;
  octets: number;
}

export interface Entity {
  readonly neighbours: Map<string, Neighbour>;
  readonly circuits: Map<Channel, Circuit>;
}

export interface SndcfTypes extends MachineTypes {
  config: SndcfConfig;
  state: Entity;
  fromAbove: Downward<LinkPrimitive>;
  toAbove: Upward<LinkPrimitive>;
  fromBelow: Upward<NetworkPrimitive>;
  toBelow: Downward<NetworkPrimitive>;
}

export type Out = Outputs<SndcfTypes>;
