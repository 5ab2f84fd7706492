import type { Cause, Downward, MachineTypes, Named, Outputs, StateRow, Upward } from '@septet/core';
import type { SessionPrimitive } from '@septet/primitives/session';
import type { Enclosure, VtPrimitive } from '@septet/primitives/vt';
import type { Draft } from './environment/draft.ts';
import { DEFAULT_ENVIRONMENT, type Environment } from './environment/environment.ts';
import { settingsOf } from './environment/settings.ts';
import { createStore, type Store } from './store/store.ts';
import type { Contents, Message } from './wire/message.ts';
import { initialShifts, type Shifts } from './wire/shifts.ts';

/** Table D/1. In an enclosure, A holds the tokens. While something is pending, A has asked for it. */
export const STATE_NAMES = {
  unconnected: 'CF01',
  connectA: 'CF02A',
  connectB: 'CF02B',
  releaseA: 'CF03A',
  releaseB: 'CF03B',
  nullA: 'CF04A',
  nullB: 'CF04B',
  performA: 'NF01A',
  performB: 'NF01B',
  negotiationA: 'NF02A',
  negotiationB: 'NF02B',
  transferA: 'TF01A',
  transferB: 'TF01B',
  acknowledgeA: 'TF03A',
  acknowledgeB: 'TF03B',
  changeA: 'EF01A',
  changeB: 'EF01B',
} as const;

export type State = keyof typeof STATE_NAMES;

export interface Connection {
  state: State;
  /** It stays while something is pending, which is how the tables' stored state is kept. */
  enclosure: Enclosure;
  peer: string;
  environment: Environment;
  draft?: Draft;
  store: Store;
  sending: Shifts;
  receiving: Shifts;
  /** The CNQ, PNQ or CEQ that awaits its response. */
  request: Contents;
  /** What awaits a delivery point, and its size in characters and updates. */
  withheld: { readonly indication: Upward<VtPrimitive>; readonly cause: Cause }[];
  withheldSize: number;
  /** The serial number that the next DLQ takes, in either direction. */
  nextSerialNumber: number;
  /** The longest NDQ to send. */
  messageSize: number;
}

export interface VirtualTerminalConfig {
  readonly host: string;
  readonly applications: readonly string[];
  readonly maxDataSize: number;
}

export interface VirtualTerminalTypes extends MachineTypes {
  config: VirtualTerminalConfig;
  state: Connection;
  fromAbove: Downward<VtPrimitive>;
  toAbove: Upward<VtPrimitive>;
  fromBelow: Upward<SessionPrimitive>;
  toBelow: Downward<SessionPrimitive>;
}

export type Out = Outputs<VirtualTerminalTypes>;
export type Event = Downward<VtPrimitive> | Upward<SessionPrimitive> | Message;
export type On<Name extends Event['name']> = Named<Event, Name>;
export type Row = StateRow<Connection, Event, Out>;

/** A user's name follows this in its session address. Presentation takes the addresses that no layer names. */
export const ADDRESS_PREFIX = 'VT:';

export function createConnection(out: Out): Connection {
  return {
    state: 'unconnected',
    enclosure: 'null',
    peer: 'the peer',
    ...initialized(DEFAULT_ENVIRONMENT),
    request: {},
    withheld: [],
    withheldSize: 0,
    nextSerialNumber: 0,
    messageSize: out.config.maxDataSize,
  };
}

/** Throws `Invalid` unless the environment can be used. */
export function initialized(
  environment: Environment,
): Pick<Connection, 'environment' | 'store' | 'sending' | 'receiving'> {
  const settings = settingsOf(environment.values);
  return {
    environment,
    store: createStore(settings),
    sending: initialShifts(settings),
    receiving: initialShifts(settings),
  };
}
