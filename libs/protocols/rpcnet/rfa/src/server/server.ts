import { EMPTY, type Outputs } from '@septet/core';
import type { Action, Reservation } from '@septet/primitives/rfa';
import type { Address, Directory, Listener, RnamUser } from '@septet/rpcnet/codecs/piu';
import { sendMessage, type Control } from '../channels/control.ts';
import type { Receiver } from '../channels/receiver.ts';
import type { Sender, TransferConfig } from '../channels/sender.ts';
import { encodeReply } from '../wire/encode.ts';
import { codeOfFault, IND, type Fault } from '../wire/indicators.ts';
import { OPERATION, type FileRequest, type Request, type Window } from '../wire/message.ts';
import type { Effect, Piece, Result, SavedReceiving, SavedSending } from './effects.ts';
import type { Claim } from './reservations.ts';

export interface ServerConfig extends Directory, TransferConfig {
  readonly password: string;
  readonly superUsers: readonly string[];
  readonly maxMessage: number;
  readonly maxUsers: number;
  readonly maxReservations: number;
  readonly maxTransfers: number;
}

export interface Connection {
  readonly control: Control;
  /** The RFAP's host, by name and by address. */
  readonly host: string;
  readonly origin: Address;
  /** The file system, as a prefix of its files' names; and its reservation. */
  readonly path: string;
  readonly mode: Reservation;
  readonly users: Map<number, User>;
  /** A request is being performed, and the next must wait. */
  busy: boolean;
}

export interface User {
  readonly connection: Connection;
  readonly number: number;
  readonly owner: string;
  readonly open: Map<string, Action>;
}

export interface Sending {
  readonly saved: SavedSending;
  readonly sender: Sender;
  /** Who is told how it goes. The transfer outlives a connection that fails. */
  master?: User;
  /** The first block that has not been asked of the disk. */
  fetched: number;
}

export interface Receiving {
  readonly saved: SavedReceiving;
  readonly receiver: Receiver;
  master?: User;
  unsaved: Piece[];
  /** Effects that have not come back. */
  storing: number;
}

export type Transfer = Sending | Receiving;

/** What to go on with when an effect is done. */
export type Sequel =
  | { readonly kind: 'load' | 'nothing' }
  | {
      readonly kind: 'located' | 'performed';
      readonly user: User;
      readonly request: FileRequest;
      readonly undo?: Claim[];
    }
  | { readonly kind: 'measured'; readonly transfer: Sending; readonly user: User }
  | { readonly kind: 'fetched'; readonly transfer: Sending; readonly number: number }
  | { readonly kind: 'staged'; readonly transfer: Receiving; readonly user: User }
  | { readonly kind: 'stored'; readonly transfer: Receiving; readonly window: Window; readonly awaitsDigest?: boolean }
  | { readonly kind: 'installed'; readonly transfer: Receiving };

/** What a request comes to: a return code, a fault, or an effect that must be performed first. */
export type Outcome = number | Fault | { readonly effect: Effect; readonly sequel?: Sequel; readonly undo?: Claim[] };

export interface Server {
  readonly listener: Listener;
  readonly connections: Set<Connection>;
  readonly transfers: Map<string, Transfer>;
  readonly claims: Set<Claim>;
  /** One for each effect under way, in order. */
  readonly sequels: Sequel[];
}

export interface ServerTypes extends RnamUser {
  config: ServerConfig;
  state: Server;
  effect: Effect;
  result: Result;
}

export interface Context {
  readonly server: Server;
  readonly out: Outputs<ServerTypes>;
}

export function perform({ server, out }: Context, effect: Effect, sequel: Sequel = { kind: 'nothing' }): void {
  server.sequels.push(sequel);
  out.perform(effect);
}

export function isPresent({ server }: Context, user: User): boolean {
  return server.connections.has(user.connection) && user.connection.users.get(user.number) === user;
}

export function reply(
  { server, out }: Context,
  { connection, number }: Pick<User, 'connection' | 'number'>,
  operation: Request['type'] | number,
  indicator: number,
  data = EMPTY,
): void {
  if (!server.connections.has(connection)) return;
  const { control } = connection;
  const code = typeof operation === 'number' ? operation : OPERATION[operation];
  sendMessage(
    control,
    control.backward ?? control.forward,
    encodeReply({ user: number, operation: code, indicator, data }),
    out,
  );
}

/** For SEND and RECEIVE, DATA begins with the number of the transfer; and RECEIVE's 04 already means "reserved". */
export function refuse(
  context: Context,
  user: Pick<User, 'connection' | 'number'>,
  request: FileRequest,
  fault: Fault,
): void {
  const data = Uint8Array.of(...('transfer' in request ? [request.transfer] : []), codeOfFault(fault));
  reply(context, user, request.type, request.type === 'RECEIVE' ? IND.stopped : IND.failed, data);
}
