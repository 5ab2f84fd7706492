import { emptyQueue, type Cause, type Queue, type StateRow } from '@septet/core';
import type { Diagnostic, FileAttributes, FOpen, ProtocolDefinition } from '@septet/primitives/file';
import type { AttributeCategory } from '@septet/primitives/file';
import type { Extensions } from '../entity/connection.ts';
import { KERNEL, type Caused, type ProviderPrimitive, type UserPrimitive } from '../entity/entity.ts';
import { pacingFor, type Pacing } from '../model/pacing.ts';
import type { Caller, Closing, CurrentFile, Opening, StoreEffect, StoreResult } from './effects.ts';

export type StoreState =
  /** Connected or connecting, and outside an open enclosure. */
  | 'managing'
  | 'open'
  /** BT is accepted, and its group has yet to end. */
  | 'beginning'
  | 'sending'
  | 'sent'
  | 'receiving'
  | 'aborting'
  /** This open enclosure has had its one transfer. */
  | 'transferred'
  | 'gone';

/**
 * The Secondary: the user of the virtual file service that serves a file store. It takes one indication at a time,
 * and none while the disk is at work.
 */
export interface Store {
  state: StoreState;
  inbox: Queue<Caused<ProviderPrimitive>>;
  /** What the data in the inbox costs. */
  backlog: number;
  /** The effect that is under way. */
  awaiting?: StoreEffect['kind'];
  caller: Caller;
  protocol: ProtocolDefinition;
  hasConvention: boolean;
  grouping: boolean;
  file?: CurrentFile;
  /** A file that was created and not written comes to exist, empty, on release; not so if writing it has failed. */
  spoiled: boolean;
  opening?: Opening;
  closing: Closing;
  /** Why the transfer was aborted here. AT has no room for a supplement, so CLR repeats it. */
  fault?: Diagnostic;
  renewalDue: boolean;
  pacing: Pacing;
  /** Octets written since the last time that all were on disk. */
  unsecured: number;
  /** What the response needs of the indication that is being served. */
  serving: { open?: FOpen; categories?: readonly AttributeCategory[]; checkpoint?: number };
}

export interface StoreOutputs {
  /** The most that this Secondary agrees to. */
  readonly offer: { readonly protocol: Extensions; readonly convention: boolean };
  /** Whether a Sender may take a checkpoint now. */
  readonly checkpoints: boolean;
  readonly congested: boolean;
  /** Of the event being handled. The store sets it to that of each indication that it takes from its inbox. */
  cause: Cause;
  /** A profile's own objections to one more connection, and to the attributes of a new file. */
  vetConnection?(): Diagnostic | undefined;
  vetAttributes?(attributes: FileAttributes): Diagnostic | undefined;
  issue(primitive: UserPrimitive, cause?: Cause): void;
  perform(effect: StoreEffect): void;
  hold(held: boolean): void;
  originate(octets: number): Cause;
  count(counter: string, amount: number): void;
  startTimer(name: 'renew', milliseconds: number): void;
  stopTimer(name: 'renew'): void;
}

export type StoreRow = StateRow<Store, ProviderPrimitive, StoreOutputs>;

/** What the store does with the result of each kind of effect. */
export type Continuations<Kind extends StoreEffect['kind']> = Record<
  Kind,
  (store: Store, result: StoreResult, out: StoreOutputs) => void
>;

export function createStore(): Store {
  return {
    state: 'managing',
    inbox: emptyQueue(),
    backlog: 0,
    caller: { address: '' },
    protocol: KERNEL,
    hasConvention: false,
    grouping: false,
    spoiled: false,
    closing: 'forget',
    renewalDue: false,
    pacing: pacingFor(0),
    unsecured: 0,
    serving: {},
  };
}

export function perform(store: Store, effect: StoreEffect, out: StoreOutputs): void {
  store.awaiting = effect.kind;
  out.perform(effect);
}

export function currentFile({ file }: Store): CurrentFile {
  if (!file) throw new TypeError('No file is selected');
  return file;
}

export function currentOpening({ opening }: Store): Opening {
  if (!opening) throw new TypeError('No file is open');
  return opening;
}

/** The parameters of a response that has at most one thing to say. */
export function outcome(diagnostic?: Diagnostic): { diagnostics: Diagnostic[]; specialInformation: Uint8Array[] } {
  return { diagnostics: diagnostic ? [diagnostic] : [], specialInformation: [] };
}

/** An interrupted transfer is kept only if the Primary can name it, and has not given it up. */
export function closingAfter(diagnostic: Diagnostic | undefined, { identification }: Opening): Closing {
  return identification !== undefined && diagnostic?.severity !== 'failure' ? 'suspend' : 'forget';
}
