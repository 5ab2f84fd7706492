import type { Cause, Channel, Downward, Outputs, Upward } from '@septet/core';
import type { Detach, Link, RfaPrimitive, Transfer } from '@septet/primitives/rfa';
import type { Directory, Listener, RnamUser } from '@septet/rpcnet/codecs/piu';
import type { Control } from '../channels/control.ts';
import type { Receiver } from '../channels/receiver.ts';
import type { Sender, TransferConfig } from '../channels/sender.ts';
import type { Reply, Request } from '../wire/message.ts';

export interface ClientConfig extends Directory, TransferConfig {
  readonly maxMessage: number;
  readonly connectTimeout: number;
}

/** A connection to one RFAC (figure 5). IDLE is its absence. */
export interface Connection {
  /** From 1. A return channel bears it. */
  readonly number: number;
  readonly link: Link;
  readonly cause: Cause;
  /** Until then, a server that is not there is tried again. */
  readonly deadline: number;
  state: 'connecting' | 'connected';
  /** Absent between two tries. */
  control?: Control;
  /** By USN. A number stays taken, by nobody, until its CLEARID is answered. */
  readonly parties: Map<number, Party | undefined>;
}

/** One user of one RFAC. */
export interface Party {
  readonly link: Link;
  /** The program's connection that it works for. */
  readonly channel: Channel;
  connection?: Connection;
  number: number;
  identified: boolean;
}

/** What becomes of a party. */
export type Notice = { readonly party: Party } & (
  | { readonly kind: 'linked' }
  | { readonly kind: 'reply'; readonly reply: Reply }
  | { readonly kind: 'lost'; readonly failure: Detach }
);

/** A program that works with records. */
export interface Access {
  readonly party: Party;
  pending?: Request['type'];
}

/** An RFAC's part in a transfer. */
export interface Leg {
  readonly party: Party;
  /** It has been given its SEND or RECEIVE. */
  ordered: boolean;
  /** An INFORMATION is under way. */
  asking: boolean;
  /** When to give up, while its connection is lost. */
  deadline?: number;
}

/** A bulk transfer that this RFAP is the master of. A side that has no leg is the program itself. */
export interface Bulk {
  readonly channel: Channel;
  readonly number: number;
  readonly order: Transfer;
  readonly cause: Cause;
  source?: Leg;
  destination?: Leg;
  /** The program's content that is not yet a block, and how many blocks have been made of it. */
  upload?: { readonly sender: Sender; rest: Uint8Array; blocks: number };
  /** The blocks that wait for an earlier one, and how many the program has been given. */
  download?: {
    readonly receiver: Receiver;
    readonly early: Map<number, { data: Uint8Array; cause: Cause }>;
    blocks: number;
  };
  started: boolean;
  octets: number;
  total?: number;
}

/** An RFAC that has yet to confirm that it has forgotten a transfer. */
export interface Withdrawal {
  readonly key: string;
  readonly party: Party;
  readonly number: number;
  /** By then the RFAC has given the transfer up by itself. */
  readonly deadline: number;
}

export interface Client {
  readonly listener: Listener;
  readonly connections: Map<number, Connection>;
  readonly accesses: Map<Channel, Access>;
  readonly bulks: Map<Channel, Bulk>;
  withdrawals?: Map<string, Withdrawal>;
  lastConnection: number;
  lastTransfer: number;
}

export interface ClientTypes extends RnamUser {
  config: ClientConfig;
  state: Client;
  fromAbove: Downward<RfaPrimitive>;
  toAbove: Upward<RfaPrimitive>;
}

export interface Context {
  readonly client: Client;
  readonly out: Outputs<ClientTypes>;
}

/** The next number from `first` to 255 after `last` that is free, in rotation. */
export function freeNumber(last: number, first: number, taken: (number: number) => boolean): number | undefined {
  const count = 256 - first;
  for (let step = 1; step <= count; step++) {
    const number = first + ((Math.max(last, first - 1) - first + step) % count);
    if (!taken(number)) return number;
  }
  return undefined;
}

/** Ends a program's connection with the reason. */
export function detach({ out }: Context, channel: Channel, failure: Detach): void {
  out.send(channel, { name: 'DETACH.indication', ...failure });
  out.close(channel);
}
