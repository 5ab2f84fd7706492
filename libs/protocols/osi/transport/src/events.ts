import type { Downward, MachineTypes, Named, Outputs, StateRow, StateTable, Upward } from '@septet/core';
import type { DatagramPrimitive } from '@septet/primitives/datagram';
import type { NetworkPrimitive } from '@septet/primitives/network';
import type { TransportPrimitive } from '@septet/primitives/transport';
import type { TransportConfig } from './config.ts';
import type { Connection, Entity } from './state.ts';
import type { Tpdu } from './wire/tpdu.ts';

export interface TransportTypes extends MachineTypes {
  config: TransportConfig;
  state: Entity;
  fromAbove: Downward<TransportPrimitive>;
  toAbove: Upward<TransportPrimitive>;
  fromBelow: Upward<NetworkPrimitive | DatagramPrimitive>;
  toBelow: Downward<NetworkPrimitive | DatagramPrimitive>;
}

export type Out = Outputs<TransportTypes>;

/** A connection's timers: the standard's, by their symbols, and ours. */
export const TIMERS = [
  'T1',
  'W',
  'AL',
  'I',
  'TS1',
  'TS2',
  'TTR',
  'TWR',
  'response',
  'linger',
  'reassign',
  'reopen',
  'stall',
  'thaw',
] as const;

export type TimerName = (typeof TIMERS)[number];

export type NetworkEvent = Named<
  NetworkPrimitive,
  'N-CONNECT.confirm' | 'N-RESET.indication' | 'N-DISCONNECT.indication'
>;

/** Table 10, and the timers. */
export type Event =
  Downward<TransportPrimitive> | NetworkEvent | Tpdu | { [Name in TimerName]: { readonly name: Name } }[TimerName];

export type Row = StateRow<Connection, Event, Out>;
export type Table = StateTable<Connection, Event, Out>;

export function startTimer({ reference }: Connection, timer: TimerName, milliseconds: number, out: Out): void {
  out.startTimer(`${timer}:${reference}`, milliseconds);
}

export function stopTimer({ reference }: Connection, timer: TimerName, out: Out): void {
  out.stopTimer(`${timer}:${reference}`);
}

export function stopTimers(connection: Connection, out: Out): void {
  for (const timer of TIMERS) stopTimer(connection, timer, out);
}
