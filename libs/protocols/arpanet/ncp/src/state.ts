import type { Channel, Downward, MachineTypes, Outputs, Upward } from '@septet/core';
import type { NcpPrimitive } from '@septet/primitives/ncp';
import type { TransportPrimitive } from '@septet/primitives/transport';

/** What names a connection, as this host sees it. */
export interface Ends {
  localSocket: number;
  host: string;
  foreignSocket: number;
  byteSize: number;
}

export interface Socket extends Ends {
  state: 'listening' | 'offered' | 'requesting' | 'open';
}

/** The transport connection of one simplex connection. */
export interface Link {
  /** `silent`: another host has opened it, and has not yet said what for. */
  state: 'dialling' | 'silent' | 'up';
  readonly host: string;
}

export interface Ncp {
  readonly sockets: Map<Channel, Socket>;
  readonly links: Map<Channel, Link>;
  /** Calls that no local socket has taken yet, oldest first. One comes from a link, or from a socket of this host. */
  readonly calls: Map<Channel, Ends>;
  /** Where each socket's or link's data goes. */
  readonly partners: Map<Channel, Channel>;
}

export interface NcpConfig {
  readonly host: string;
  readonly tsap: string;
  readonly sockets: number;
  readonly queueTime: number;
  readonly connectTime: number;
}

export interface NcpTypes extends MachineTypes {
  config: NcpConfig;
  state: Ncp;
  fromAbove: Downward<NcpPrimitive>;
  toAbove: Upward<NcpPrimitive>;
  fromBelow: Upward<TransportPrimitive>;
  toBelow: Downward<TransportPrimitive>;
}

export type Out = Outputs<NcpTypes>;
