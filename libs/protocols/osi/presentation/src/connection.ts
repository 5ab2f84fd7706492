import type { Cause, Downward, MachineTypes, Named, Outputs, StateRow, Upward } from '@septet/core';
import { SYNTAX, type Syntaxes } from '@septet/osi/codecs/data-syntax';
import { openDialogue, type Dialogue, type Proposal } from '@septet/osi/codecs/dialogue';
import type { DataImage, Diagnostic, PresentationPrimitive, PresentationSubset } from '@septet/primitives/presentation';
import type { TransferEnvironment } from '@septet/primitives/presentation';
import type { SessionPrimitive, TokenPositions } from '@septet/primitives/session';
import type { PresentationConfig } from './options.ts';
import type { ConnectParameters, Message } from './wire/message.ts';

/** The states of table D.1, and two for the loan of the data token (3.4.6), in the words that traces and errors use. */
export const STATE_NAMES = {
  unconnected: 'CF01, unconnected',
  connecting: 'CF02A, waiting for the connect confirm',
  awaitingConnectResponse: 'CF02B, waiting for the connect response',
  releasing: 'CF03A, waiting for the release confirm',
  awaitingReleaseResponse: 'CF03B, waiting for the release response',
  data: 'PF01, data',
  negotiating: 'PF02A, waiting for the negotiation confirm',
  awaitingTokenReturn: 'PF02A, waiting for the return of the data token',
  awaitingTokenLoan: 'PF02B, waiting for the loan of the data token',
  awaitingNegotiationResponse: 'PF02B, waiting for the negotiation response',
  endingUnit: 'DF01A, waiting for the end-DU confirm',
  awaitingEndUnitResponse: 'DF01B, waiting for the end-DU response',
  resynchronizing: 'DF02A, waiting for the resync confirm',
  awaitingResyncResponse: 'DF02B, waiting for the resync response',
} as const;

export type State = keyof typeof STATE_NAMES;

/** What the initiator proposed. */
export interface Offer extends Omit<ConnectParameters, 'transparentData'> {
  readonly tokens: TokenPositions;
  readonly serialNumber: number;
}

/** A negotiation message, or the diagnostic that a malformed request will be answered with. */
export type NegotiationMessage =
  Named<Message, 'PNQ' | 'PNR'> | { readonly name: 'faulty PNQ'; readonly diagnostic: Diagnostic };

export interface Connection {
  state: State;
  /** The other host. */
  peer: string;
  offer?: Offer;
  subset: PresentationSubset;
  /** A special convention was retained (appendix E). */
  special: boolean;
  /** The longest SSDU that the session connection takes from this side. */
  ssduSize: number;
  /** The tokens as the user sees them: the loan of the data token does not show here. */
  dialogue: Dialogue;
  resync?: Proposal;

  syntaxes: Syntaxes;
  compression: boolean;
  /** Compression was agreed or proposed at some time. The ends can differ on it after a resynchronization. */
  decompression: boolean;
  /** The lowest serial number in the current transfer environment (2.2.1.9). */
  environmentStart: number;
  /** What is being negotiated. */
  proposed?: TransferEnvironment;
  /** It is indicated or confirmed once the data token has followed it. */
  held?: { readonly message: NegotiationMessage; readonly cause: Cause };
  image?: DataImage;
}

export interface PresentationTypes extends MachineTypes {
  config: PresentationConfig;
  state: Connection;
  fromAbove: Downward<PresentationPrimitive>;
  toAbove: Upward<PresentationPrimitive>;
  fromBelow: Upward<SessionPrimitive>;
  toBelow: Downward<SessionPrimitive>;
}

/** The messages in S-DATA are events by their own names. The others are read by the cell for their primitive. */
export type Event = PresentationTypes['fromAbove'] | PresentationTypes['fromBelow'] | Message | NegotiationMessage;
export type On<Name extends Event['name']> = Named<Event, Name>;
export type Out = Outputs<PresentationTypes>;
export type Row = StateRow<Connection, Event, Out>;

export function createConnection(out: Out): Connection {
  return {
    state: 'unconnected',
    peer: '',
    subset: 'dpA',
    special: false,
    ssduSize: out.config.maxSsduSize,
    dialogue: openDialogue('there'),
    syntaxes: { character: SYNTAX.ecma6, octet: SYNTAX.mandatory },
    compression: false,
    decompression: false,
    environmentStart: 0,
  };
}
