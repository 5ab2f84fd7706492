import type { Cause, Downward, MachineTypes, Outputs, Upward } from '@septet/core';
import type { IsoSessionPrimitive } from '@septet/primitives/isosession';
import type { TransportPrimitive } from '@septet/primitives/transport';
import type { IsoSessionOptions } from './options.ts';
import type { Connect, Spdu } from './wire/spdu.ts';

/** With their names in X.225, annex A. */
export const STATE_NAMES = {
  idle: 'STA01 idle',
  awaitingTransport: 'STA01B await T-CONNECT confirm',
  awaitingConnect: 'STA01C idle, transport connected',
  awaitingAccept: 'STA02A await ACCEPT',
  awaitingDisconnect: 'STA03 await DISCONNECT',
  awaitingConnectResponse: 'STA08 await S-CONNECT response',
  awaitingReleaseResponse: 'STA09 await S-RELEASE response',
  ended: 'STA16 await T-DISCONNECT indication',
  dataTransfer: 'STA713 data transfer',
} as const;

export type State = keyof typeof STATE_NAMES;

/** The segments of an SSDU that have come so far. */
export interface Assembly {
  readonly first: Spdu;
  readonly pieces: Uint8Array[];
  readonly causes: Cause[];
  length: number;
}

export interface Connection {
  state: State;
  peer: string;
  initiator: boolean;
  /** Of an incoming call. */
  tsaps: { readonly calledTsap: Uint8Array; readonly callingTsap: Uint8Array } | undefined;
  /** The CONNECT that is not yet answered, and where it came from. Its user data is dropped once it has been passed on. */
  proposal: { readonly connect: Connect; readonly cause: Cause } | undefined;
  version: 1 | 2;
  halfDuplex: boolean;
  /** In duplex, both ends count as holding the data token. */
  holdsToken: boolean;
  /** The longest TSDU to send, or 0 without segmenting. */
  tsduSize: number;
  assembly: Assembly | undefined;
  /** Vcoll: a FINISH of ours has crossed the peer's. */
  collision: boolean;
  /** Vdnr: in a collision, the user data of the peer's DISCONNECT, if it came before our user responded. */
  earlyDisconnect: Uint8Array | undefined;
}

export interface IsoSessionTypes extends MachineTypes {
  config: IsoSessionOptions;
  state: Connection;
  fromAbove: Downward<IsoSessionPrimitive>;
  toAbove: Upward<IsoSessionPrimitive>;
  fromBelow: Upward<TransportPrimitive>;
  toBelow: Downward<TransportPrimitive>;
}

export type Out = Outputs<IsoSessionTypes>;
export type Event = IsoSessionTypes['fromAbove'] | IsoSessionTypes['fromBelow'] | Spdu;

/** The only timer. After the end it is the standard's TIM. */
export const TIMER = 'TIM';

export function createConnection(): Connection {
  return {
    state: 'idle',
    peer: '',
    initiator: false,
    tsaps: undefined,
    proposal: undefined,
    version: 2,
    halfDuplex: false,
    holdsToken: true,
    tsduSize: 0,
    assembly: undefined,
    collision: false,
    earlyDisconnect: undefined,
  };
}
