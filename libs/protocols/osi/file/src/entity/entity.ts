import { emptyQueue } from '@septet/core';
import type { Cause, Downward, Primitive, Queue, StateRow, StateTable, Upward } from '@septet/core';
import type { Diagnostic, FData, FilePrimitive, FOpen, ProtocolDefinition } from '@septet/primitives/file';
import type { DataImage, DataType, DataTypeSyntaxes, PresentationPrimitive } from '@septet/primitives/presentation';
import type { ResyncType } from '@septet/primitives/session';
import type { CodedMessage, ManagementRequest, MappedMessage } from '../wire/messages.ts';

export type UserPrimitive = Downward<FilePrimitive>;
export type ProviderPrimitive = Upward<FilePrimitive>;

/**
 * Table D/1. Its eight XX-pending states of file management are an entry in `outstanding`, and `egPending` is both
 * FM12 and FM13. RT-pending and AT-pending are told apart by which end began them.
 */
const STATES = [
  ...['dormant', 'spPending', 'rpPending', 'noFile', 'fileSelected', 'fileOpen', 'fileAborted', 'egPending'],
  ...['data', 'etPending', 'rtRequested', 'rtIndicated', 'atRequested', 'atIndicated'],
] as const;

export type State = (typeof STATES)[number];
export type StructureName = ManagementRequest['name'];

/** A request that the Secondary's entity refuses by itself, for a fault in its parameters. */
export interface FaultyRequest {
  readonly name: 'faulty';
  readonly structure: StructureName;
  readonly diagnostic: Diagnostic;
}

/** A message from the peer, however the presentation service carried it. */
export type Message =
  | Exclude<CodedMessage, { name: 'SP' | 'SPR' | 'ET' | 'ETR' | 'DATA' }>
  | { readonly name: 'ET'; readonly digest?: Uint8Array }
  | { readonly name: 'ETR' }
  | ({ readonly name: 'DATA' } & FData)
  | MappedMessage
  | FaultyRequest;

export interface Caused<T> {
  readonly item: T;
  readonly cause: Cause;
}

/** The entity's use of its presentation connection (clause 4.4). */
export interface Dialogue {
  /** What waits for the tokens, or for the end of a negotiation. */
  outbox: Queue<Caused<Downward<PresentationPrimitive>>>;
  hasTokens: boolean;
  wantsTokens: boolean;
  negotiating: boolean;
  /** The types that can be transferred, and those not worth proposing again. */
  environment: DataTypeSyntaxes[];
  proposed: DataType[];
  canNegotiate: boolean;
  hasImage: boolean;
  nextSerial: number;
  unitStart: number;
  /** A message that counts only when the P-END-DU after it has arrived too. */
  halfway?: Message;
  /** Our own resynchronization, until it is confirmed or has lost. */
  resync?: ResyncType;
}

export interface Group {
  /** The Primary's requests. They leave together, since a negotiation may only come before the first. */
  requests: Caused<Uint8Array>[];
  /** Set if one of them is OP. */
  opening?: { readonly image: DataImage | undefined };
  /** The Secondary's messages that wait for its user's response. */
  gate: Caused<Message>[];
  /** The conditions ag and eg of table D/4. */
  aborted: boolean;
  ending: boolean;
}

/** One end of a virtual file connection. */
export interface Entity {
  readonly role: 'primary' | 'secondary';
  state: State;
  /** As proposed, and then as agreed. */
  protocol: ProtocolDefinition;
  conventions: readonly Uint8Array[];
  grouping: boolean;
  /** The file management requests that are not yet answered, oldest first. */
  outstanding: StructureName[];
  group: Group;
  /** Of the latest OP. */
  processingMode: FOpen['processingMode'];
  /** Of the OP or RT that is pending. */
  proposedPosition?: number;
  /** Those not yet answered, oldest first. */
  checkpoints: number[];
  /** The last structure was ET, which an AT may have crossed. */
  justEnded: boolean;
  dialogue: Dialogue;
}

export interface EntityConfig {
  /** The name by which this host's file store is called. */
  readonly filestore: string;
  readonly characterSet: 'ecma-6' | 'ecma-43';
  readonly compression: boolean;
  /** Milliseconds that a Primary waits for a response outside a transfer. */
  readonly responseTimeout: number;
}

export interface EntityOutputs {
  readonly config: EntityConfig;
  readonly cause: Cause;
  up(primitive: ProviderPrimitive, cause?: Cause): void;
  down(primitive: Downward<PresentationPrimitive>, cause?: Cause): void;
  reject(reason: string): void;
  warn(message: string): void;
  startTimer(name: 'response', milliseconds: number): void;
  stopTimer(name: 'response'): void;
  /** The presentation connection is over. */
  end(): void;
}

/** The user's primitive is out of turn, or has a bad parameter. Nothing has changed. */
export class LocalError extends Error {
  override readonly name = 'LocalError';
}

/** The peer has broken the protocol. */
export class Violation extends Error {
  override readonly name = 'Violation';
}

export const KERNEL: ProtocolDefinition = {
  identifier: 0,
  versions: [1],
  unstructuredFiles: false,
  fieldDescriptions: false,
  fileManagement: false,
  restart: false,
};

export function emptyGroup(): Group {
  return { requests: [], gate: [], aborted: false, ending: false };
}

export function createEntity(role: Entity['role']): Entity {
  return {
    role,
    state: 'dormant',
    protocol: KERNEL,
    conventions: [],
    grouping: false,
    outstanding: [],
    group: emptyGroup(),
    processingMode: 'read',
    checkpoints: [],
    justEnded: false,
    dialogue: {
      outbox: emptyQueue(),
      hasTokens: role === 'primary',
      wantsTokens: role === 'primary',
      negotiating: false,
      environment: (['octet', 'character'] as const).map((type) => ({ type, syntaxes: [0] })),
      proposed: ['octet'],
      canNegotiate: true,
      hasImage: false,
      nextSerial: 0,
      unitStart: 0,
    },
  };
}

export function isSender({ role, processingMode }: Entity): boolean {
  return (role === 'primary') !== (processingMode === 'read');
}

export function inTransfer({ state }: Entity): boolean {
  return STATES.indexOf(state) >= STATES.indexOf('data');
}

export function describeEntity({ state, outstanding: [pending], group }: Entity): string {
  return pending && (group.ending || group.requests.length === 0) ? `${pending.toLowerCase()}Pending` : state;
}

export type Row<Event extends Primitive> = StateRow<Entity, Event, EntityOutputs>;

/** Like the standard's tables, ours leave out the states in which none of their events is valid. */
export function table<Event extends Primitive>(
  rows: Partial<Record<State, Row<Event>>>,
): StateTable<Entity, Event, EntityOutputs> {
  return { ...(Object.fromEntries(STATES.map((state) => [state, {}])) as Record<State, Row<Event>>), ...rows };
}
