import {
  split,
  type Channel,
  type Downward,
  type MachineTypes,
  type Outputs,
  type Provenance,
  type Upward,
} from '@septet/core';
import type { NcpPrimitive } from '@septet/primitives/ncp';
import { LONGEST_DATA } from './bytes.ts';

export type NcpEvent = Upward<NcpPrimitive>;

/** A machine that stands on the socket service. */
export interface SocketUser extends MachineTypes {
  fromBelow: NcpEvent;
  toBelow: Downward<NcpPrimitive>;
}

type Out = Pick<Outputs<SocketUser>, 'open' | 'send' | 'close' | 'random'>;

/** Two simplex connections. At each end, an even socket receives and the next one sends. */
export interface Duplex {
  readonly receive: Channel;
  readonly send: Channel;
  /** How many of the two are not yet established. */
  awaited: number;
}

/** Milliseconds before a server listens again, when the socket service was not there. */
export const LISTEN_AGAIN = 250;
/** Servers keep their sockets below this one. */
const FIRST_USER_SOCKET = 2 ** 24;

/** The first of four sockets for one initial connection. */
export function chooseUserSocket(out: Out): number {
  return FIRST_USER_SOCKET + 4 * Math.floor(out.random() * 2 ** 29);
}

export const isReceiveSocket = (socket: number): boolean => socket % 2 === 0;

export function listen(out: Out, localSocket: number, byteSize: number): Channel {
  return out.open('lower', { name: 'NCP-LISTEN.request', localSocket, byteSize });
}

export function connect(out: Out, host: string, localSocket: number, foreignSocket: number, byteSize: number): Channel {
  return out.open('lower', { name: 'NCP-CONNECT.request', host, localSocket, foreignSocket, byteSize });
}

export function transmit(out: Out, channel: Channel, octets: Uint8Array, provenance?: Provenance): void {
  if (octets.length === 0) return;
  for (const data of split(octets, LONGEST_DATA)) out.send(channel, { name: 'NCP-DATA.request', data }, provenance);
}

/** Closes a connection, or rejects a call. */
export function hangUp(out: Out, channel: Channel): void {
  out.send(channel, { name: 'NCP-CLOSE.request' });
  out.close(channel);
}

/** The server's half of an initial connection: it accepts the call, says where to go on, and closes. */
export function handOff(out: Out, channel: Channel, octets: Uint8Array): void {
  out.send(channel, { name: 'NCP-CONNECT.response' });
  transmit(out, channel, octets);
  hangUp(out, channel);
}

/** `local` and `foreign` are the two receive sockets. */
export function openDuplex(out: Out, host: string, local: number, foreign: number, byteSize: number): Duplex {
  return {
    receive: connect(out, host, local, foreign + 1, byteSize),
    send: connect(out, host, local + 1, foreign, byteSize),
    awaited: 2,
  };
}

export function closeDuplex(out: Out, duplex: Duplex | undefined): void {
  if (!duplex) return;
  hangUp(out, duplex.send);
  hangUp(out, duplex.receive);
}

export const carries = (duplex: Duplex | undefined, channel: Channel): boolean =>
  duplex?.receive === channel || duplex?.send === channel;
