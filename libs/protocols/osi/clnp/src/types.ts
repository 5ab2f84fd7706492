import type { Downward, MachineTypes, Outputs, Upward } from '@septet/core';
import type { DatagramPrimitive } from '@septet/primitives/datagram';
import type { LinkPrimitive } from '@septet/primitives/link';
import type { Reassembly } from './reassembly.ts';

/** A station on one of this host's subnetworks. */
export interface NextHop {
  readonly port: string;
  readonly station: string;
}

export interface Peer {
  readonly name: string;
  readonly address: string;
  /** Absent where only a route can lead to it. */
  readonly nextHop?: NextHop;
  /** The station of `nextHop` is, or may be, a router's and not its own. */
  readonly distant?: boolean;
}

export interface ClnpConfig {
  readonly host: string;
  readonly address: string;
  readonly peers: readonly Peer[];
  readonly routes: readonly { readonly prefix: string; readonly nextHop: NextHop }[];
  readonly forward: boolean;
  readonly subset: 'full' | 'non-segmenting' | 'inactive';
  /** In units of 500 ms. */
  readonly lifetime: number;
  readonly checksum: boolean;
  readonly errorReports: boolean;
  readonly maxPduSize: number;
}

export interface Pending {
  readonly reassembly: Reassembly;
  readonly from: NextHop;
  expires: number;
  /** Its place among the reassemblies that this partition has begun. */
  readonly number: number;
}

/** One partition of a network entity. */
export interface Entity {
  /** Counts through this partition's share of the data unit identifiers. */
  dataUnits: number;
  /** Oldest first. */
  readonly pending: Map<number, Pending>;
  begun: number;
  /** The lengths of the data units in `pending`. */
  reserved: number;
  /** The second that was last counted, with the error reports sent and the warnings logged in it. */
  readonly rate: { second: number; reports: number; warnings: number };
}

export interface ClnpTypes extends MachineTypes {
  config: ClnpConfig;
  state: Entity;
  fromAbove: Downward<DatagramPrimitive>;
  toAbove: Upward<DatagramPrimitive>;
  fromBelow: Upward<LinkPrimitive>;
  toBelow: Downward<LinkPrimitive>;
}

export type Out = Outputs<ClnpTypes>;
