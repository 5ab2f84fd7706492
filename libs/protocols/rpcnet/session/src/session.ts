import { emptyQueue } from '@septet/core';
import type { Cause, Channel, Downward, MachineTypes, Outputs, Provenance, Queue, Upward } from '@septet/core';
import type { Received, ResponseType, Sense, TestScope } from '@septet/primitives/rnam';
import type { LctActivate, RpcnetPacketPrimitive, RpcnetSessionPrimitive } from '@septet/primitives/rpcnet';
import { encodePiu, LONGEST_TEXT, terminationOf, type Address } from '@septet/rpcnet/codecs/piu';
import { encodeControl, type PiuBody } from './wire/encode.ts';
import { RH_LENGTH } from './wire/message.ts';
import type { AsideAnswer, AsideRequest, ControlMessage, PiuError, RequestHeader } from './wire/message.ts';

export interface SessionConfig {
  readonly disorder: number;
  readonly buffer: number;
  readonly statusTimeout: number;
}

/** A BIU on its way. PIUs and BIUs are numbered without end here, and modulo 256 on the wire. */
export interface SentUnit {
  readonly sequence: number;
  readonly firstPiu: number;
  readonly lastPiu: number;
  readonly response: ResponseType;
  readonly changeDirection: boolean;
  /** The number of the BIU that began its chain. */
  readonly chain: number;
  sense?: Sense;
}

/** The sending side of Data Flow Control (4.2.5). */
export interface Sender {
  edge: number;
  /** The first PIU beyond the window. */
  limit: number;
  next: number;
  nextUnit: number;
  readonly unacknowledged: SentUnit[];
  /** The SEND that has not been completed. */
  current?: { readonly unit: SentUnit; readonly segments: readonly PiuBody[]; readonly cause: Cause };
  /** The last PIU sent before a reconfiguration that the receiver has not been told of. */
  lastBefore?: number;
}

export interface Arrival extends PiuBody {
  readonly cause: Cause;
}

/** What one RECEIVE will be completed with, and the memory, in PIUs, that it takes until then. */
export interface Delivery {
  readonly received: Received;
  readonly provenance: Provenance;
  readonly size: number;
}

/** The receiving side of Data Flow Control, and the reassembly above it. */
export interface Receiver {
  edge: number;
  limit: number;
  /** A status is due when the left edge comes this far. */
  statusPoint: number;
  statusOwed: boolean;
  /** PIUs that have arrived ahead of the left edge. */
  readonly early: Map<number, Arrival>;
  /** Every status repeats these until the sender must have had one, since a status can be lost too. */
  errors: PiuError[];
  partial?: { readonly header: RequestHeader; readonly segments: Arrival[]; length: number };
  /** The rest of a BIU in exception is being discarded. */
  discarding: boolean;
  chain: 'between' | 'inChain' | 'purging';
  readonly deliveries: Queue<Delivery>;
  held: number;
}

/** BREAK and TESTLC, which go one at a time and are repeated until they are answered. */
export interface Aside {
  nextCount: number;
  pending?: { readonly request: AsideRequest; readonly scope?: TestScope; readonly cause: Cause; patience: number };
  expectedCount: number;
  lastAnswer?: AsideAnswer;
}

export interface Session {
  readonly channel: Channel;
  readonly local: Address;
  readonly remote: Address;
  readonly window: number;
  readonly maxLength: number;
  readonly breakLength: number;
  /** M, the longest out-of-sequence that is accepted. */
  readonly disorder: number;
  /** How many PIUs may be held for the application. */
  readonly capacity: number;
  /** Figure 13. */
  role: 'send' | 'receive' | 'exchangingSend' | 'exchangingReceive';
  /** The partner did not take the turn, and the application has yet to be told. */
  directionRefused: boolean;
  /** The chain that is being sent. */
  chain?: { readonly start: number; readonly responds: boolean };
  /** The RECEIVE that has not been completed. */
  receiving?: { readonly areaLength: number };
  readonly sender: Sender;
  readonly receiver: Receiver;
  readonly aside: Aside;
}

export interface Sessions {
  readonly byChannel: Map<Channel, Session>;
  readonly byTermination: Map<number, Session>;
}

export interface SessionTypes extends MachineTypes {
  config: SessionConfig;
  state: Sessions;
  fromAbove: Downward<RpcnetSessionPrimitive>;
  toAbove: Upward<RpcnetSessionPrimitive>;
  fromBelow: Upward<RpcnetPacketPrimitive>;
  toBelow: Downward<RpcnetPacketPrimitive>;
}

export type Out = Outputs<SessionTypes>;

export function createSession(channel: Channel, request: LctActivate, config: SessionConfig): Session {
  const { localAddress: local, remoteAddress: remote, window, maxLength, breakLength } = request;
  const half = Math.ceil(window / 2);
  return {
    channel,
    local,
    remote,
    window,
    maxLength,
    breakLength,
    disorder: Math.min(config.disorder, half - 1),
    capacity: Math.max(config.buffer, Math.ceil((maxLength + RH_LENGTH) / LONGEST_TEXT) + window),
    role: request.primary ? 'send' : 'receive',
    directionRefused: false,
    sender: { edge: 0, limit: window, next: 0, nextUnit: 0, unacknowledged: [] },
    receiver: {
      edge: 0,
      limit: window,
      statusPoint: half,
      statusOwed: false,
      early: new Map(),
      errors: [],
      discarding: false,
      chain: 'between',
      deliveries: emptyQueue(),
      held: 0,
    },
    aside: { nextCount: 0, expectedCount: 0 },
  };
}

export const timerOf = (kind: 'status' | 'aside', session: Session): string =>
  `${kind} ${terminationOf(session.local)}`;

export function sendPiu(session: Session, sequence: number, body: PiuBody, out: Out, provenance?: Provenance): void {
  const { flags, unit, text } = body;
  const packet = encodePiu({ destination: session.remote, origin: session.local, sequence, flags, unit, text });
  out.down({ name: 'PS-PACKET.request', packet }, provenance);
}

export function sendControl(session: Session, message: ControlMessage, out: Out, provenance?: Provenance): void {
  sendPiu(session, 0, encodeControl(message), out, provenance);
}
