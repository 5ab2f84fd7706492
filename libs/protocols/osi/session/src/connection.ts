import { EMPTY } from '@septet/core';
import type { Cause, Downward, MachineTypes, Named, Outputs, StateRow, Upward } from '@septet/core';
import { openDialogue, type Dialogue, type Proposal } from '@septet/osi/codecs/dialogue';
import type { SessionPrimitive, Subset } from '@septet/primitives/session';
import type { TransportPrimitive } from '@septet/primitives/transport';
import type { SessionConfig } from './options.ts';
import type { BlockedPart } from './wire/encode.ts';
import { SMALLEST_SPDU, type ConnectParameters, type Spdu } from './wire/spdu.ts';

/** The states of table D/1, in the words that traces and errors use. */
export const STATE_NAMES = {
  awaitingTransport: 'waiting for transport',
  unconnected: 'STA 1, unconnected',
  awaitingAccept: 'STA 2A, waiting for ACCEPT',
  awaitingDisconnect: 'STA 3, waiting for DISCONNECT',
  awaitingMajorConfirmation: 'STA 4, waiting for the confirmation of mark D',
  awaitingResyncAck: 'STA 5, waiting for RESYNCHRONIZE ACK',
  resyncCollision: 'STA 6, resynchronization collision',
  idle: 'STA 7-13, connected',
  awaitingConnectResponse: 'STA 8, waiting for the connect response',
  awaitingReleaseResponse: 'STA 9, waiting for the release response',
  awaitingMajorResponse: 'STA 10, waiting for the end-DU response',
  awaitingResyncResponse: 'STA 11, waiting for the resync response',
  awaitingUrgentConfirmation: 'STA 12, waiting for the confirmation of mark C',
  preparedForConfirmation: 'STA 15A, prepared for the confirmation of mark D',
  preparedForResync: 'STA 15B, prepared for RESYNCHRONIZE',
  preparedForResyncAck: 'STA 15C, prepared for RESYNCHRONIZE ACK',
  ended: 'STA 1, waiting for the release of transport',
} as const;

export type State = keyof typeof STATE_NAMES;

/** What was agreed for one direction: its sender's requirements (3.2.2.2). */
export interface Flow {
  readonly spduSize: number;
  readonly ssduSize: number;
  /** 0 without quarantining. */
  readonly quarantineSize: number;
  readonly blocking: boolean;
  /** Octets in the current quarantine unit. */
  quarantined: number;
}

/** The blocking items that wait to share an SPDU. */
export interface Block {
  readonly parts: BlockedPart[];
  readonly causes: Cause[];
  size: number;
  /** The first part is the remainder of an item that began in the previous SPDU. */
  continues: boolean;
}

export interface Reassembly {
  readonly parts: Uint8Array[];
  readonly causes: Cause[];
  size: number;
}

export interface Connection {
  state: State;
  /** The other host. */
  peer: string;
  subset: Subset;
  /** The CONNECT message, until it is answered. */
  connect?: ConnectParameters;
  /** Its user data and cause, until the transport connection is there. */
  waiting?: { readonly userData: Uint8Array; readonly cause: Cause };
  dialogue: Dialogue;
  /** The resynchronization that prevails so far. */
  resync?: Proposal;
  outgoing: Flow;
  incoming: Flow;
  block?: Block;
  segments?: Reassembly;
  typedSegments?: Reassembly;
  /** The octets still to come of a blocking item that spans SPDUs. */
  spanning: number;
  quarantine: { readonly ssdu: Uint8Array; readonly cause: Cause }[];
  /** Expedited messages that have overtaken the one that is awaited: "ST" in the state tables. */
  stored: Received[];
}

export interface SessionTypes extends MachineTypes {
  config: SessionConfig;
  state: Connection;
  fromAbove: Downward<SessionPrimitive>;
  toAbove: Upward<SessionPrimitive>;
  fromBelow: Upward<TransportPrimitive>;
  toBelow: Downward<TransportPrimitive>;
}

/** The mark of a DATA TRANSFER is an event of its own (appendix D.2). */
type MarkEvent =
  | { readonly name: 'mark B/C'; readonly urgent: boolean; readonly userData: Uint8Array }
  | { readonly name: 'mark D'; readonly userData: Uint8Array };

/** A message has a cause of its own once it has been stored. */
export type Received = Spdu & { readonly cause?: Cause };

export type Event = SessionTypes['fromAbove'] | Received | MarkEvent;
export type On<Name extends Event['name']> = Named<Event, Name>;
export type Out = Outputs<SessionTypes>;
export type Row = StateRow<Connection, Event, Out>;

export const NO_DATA = { userData: EMPTY } as const;

export function createConnection(): Connection {
  const flow = { spduSize: SMALLEST_SPDU, ssduSize: 0, quarantineSize: 0, blocking: false, quarantined: 0 };
  return {
    state: 'unconnected',
    peer: '',
    subset: 'c',
    dialogue: openDialogue('there'),
    outgoing: flow,
    incoming: { ...flow },
    spanning: 0,
    quarantine: [],
    stored: [],
  };
}
