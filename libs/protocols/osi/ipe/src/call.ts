import { EMPTY } from '@septet/core';
import type { Cause, Downward, MachineTypes, Outputs, Provenance, Upward } from '@septet/core';
import type { AdaptorPrimitive, TaSettings } from '@septet/primitives/adaptor';
import type { CircuitPrimitive, Framing } from '@septet/primitives/circuit';
import type { Block, Capabilities, Maintenance, Parameters } from './wire/block.ts';
import type { Receiver } from './wire/octets.ts';

export interface AdaptorConfig extends Parameters, Capabilities {
  readonly exchange: boolean;
  /** The connection type of Figure 2, in kbit/s. */
  readonly channel: number;
  readonly hunt: boolean;
  /** What it can adapt to. Without a list, to anything. */
  readonly rates?: readonly string[] | undefined;
  readonly formats?: readonly string[] | undefined;
  readonly defaults: Parameters;
  readonly t1: number;
  readonly t2: number;
  readonly t3: number;
}

/** Clause 11.2, in the order of the numbers. */
export const STATES = [
  'null',
  'inactive',
  'awaitingDataSync',
  'defaultExchange',
  'dataTransfer',
  'ipeDefaultExchange',
  'awaitingExchangeSync',
  'parameterExchange',
  'awaitingResync',
  'noExchange',
  'awaitingReentry',
  'loopback',
] as const;

export type State = (typeof STATES)[number];

/** Where the octets travel. A 64 or 56 kbit/s channel has no frames, and so no status bits. */
export interface Path {
  readonly channel: number;
  readonly framed: boolean;
}

export interface Exchange {
  /** `started`: it has sent XSTART, and awaits the answering adaptor's block. */
  state: 'awaitingStart' | 'started' | 'originating' | 'answering';
  /** The groups of the block that is coming in. */
  values: number[] | undefined;
  /** The last complete block from the peer. */
  theirs: Block | undefined;
  /** What it has proposed as originator, the latest last. */
  proposed: Parameters[];
}

export interface Call {
  state: State;
  caller: boolean;
  callingAddress: string;
  /** What the user is owed when data can flow. */
  owed: 'TA-CONNECT.confirm' | 'TA-CONNECT.indication' | 'TA-EXCHANGE.confirm' | 'TA-EXCHANGE.indication';
  hasUser: boolean;
  /** The trace that the user's request, or the call, belongs to. */
  origin: Cause;
  path: Path;
  /** The peer's signal is on another channel, to which it may adapt. */
  foreign: { readonly framing: Framing | undefined } | undefined;
  /** The parameters that it will send next. */
  own: Parameters;
  maintenance: Maintenance | undefined;
  /** The maintenance function is the peer's wish, not its own user's. */
  serving: boolean;
  exchange: Exchange;
  receiver: Receiver;
  settings: TaSettings;
  reentry: boolean;
  /** No data has come since the exchange, so the peer's last signals may still be on their way. */
  settling: boolean;
  /** The user's data that awaits the end of an exchange. */
  waiting: { readonly userData: Uint8Array; readonly cause: Cause }[];
}

export interface AdaptorTypes extends MachineTypes {
  config: AdaptorConfig;
  state: Call;
  fromAbove: Downward<AdaptorPrimitive>;
  toAbove: Upward<AdaptorPrimitive>;
  fromBelow: Upward<CircuitPrimitive>;
  toBelow: Downward<CircuitPrimitive>;
}

export type Out = Outputs<AdaptorTypes>;

const OFF_OFF = { s: false, x: false };
const OFF_ON = { s: false, x: true };
const ON_ON = { s: true, x: true };

/** The status bits that each state transmits (8.2, 8.4, 8.8). */
const STATUS: Readonly<Record<State, Omit<Framing, 'channel'>>> = {
  null: OFF_OFF,
  inactive: OFF_OFF,
  awaitingDataSync: OFF_OFF,
  defaultExchange: ON_ON,
  dataTransfer: ON_ON,
  ipeDefaultExchange: OFF_ON,
  awaitingExchangeSync: OFF_OFF,
  parameterExchange: OFF_ON,
  awaitingResync: OFF_OFF,
  noExchange: ON_ON,
  awaitingReentry: OFF_ON,
  loopback: ON_ON,
};

export function freshExchange(): Exchange {
  return { state: 'awaitingStart', values: undefined, theirs: undefined, proposed: [] };
}

export function transmit({ path, state }: Call, frame: Uint8Array, out: Out, provenance?: Provenance): void {
  const framing = path.framed ? { channel: path.channel, ...STATUS[state] } : undefined;
  if (framing || frame !== EMPTY) out.down({ name: 'PH-DATA.request', frame, ...(framing && { framing }) }, provenance);
}

export function clear(call: Call, explanation: string, out: Out): void {
  out.warn(explanation);
  if (call.hasUser) out.up({ name: 'TA-DISCONNECT.indication', originator: 'provider', explanation });
  out.down({ name: 'PH-DISCONNECT.request' });
  call.state = 'null';
  out.finish();
}
