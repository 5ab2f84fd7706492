import type { Cause, Channel, Downward, MachineTypes, Outputs, Upward } from '@septet/core';
import type { Entity, Extras, Responder, Store, StoreEffect, StoreResult } from '@septet/osi/file';
import type { Authentication, FileAttributes } from '@septet/primitives/file';
import type { Context, DestinationEffect, FtfCommand, FtfPrimitive } from '@septet/primitives/osiride';
import type { PresentationPrimitive } from '@septet/primitives/presentation';
import type { OsirideConfig } from './options.ts';

/** The Primary works with two Secondaries in the same terms: the other host's, and its own file store. */
export type Side = 'local' | 'remote';

export type Procedure = 'send' | 'receive' | 'delete' | 'cancelMake' | 'cancelOverwrite' | 'cancelReceive';

export type StepName =
  | 'probeSink'
  | 'connect'
  | 'selectSource'
  | 'readAttributes'
  | 'prepareSink'
  | 'checkSink'
  | 'openSink'
  | 'openSource'
  | 'beginSink'
  | 'beginSource'
  | 'transfer'
  | 'closeSink'
  | 'closeSource'
  | 'releaseSink'
  | 'releaseRemote'
  | 'release'
  | 'selectDoomed'
  | 'deleteDoomed'
  | 'reopenDoomed';

export interface Outcome {
  readonly code: number;
  /** It is an interruption of type 3 (1.5). */
  readonly restartable?: boolean;
  readonly reason?: number;
  readonly cause?: string;
}

/** One instance of the Primary process (1.1). */
export interface Job {
  /** Marks its timers and effects. */
  readonly name: string;
  readonly procedure: Procedure;
  readonly transferIdentifier?: number;
  readonly host: string;
  readonly files: Readonly<Record<Side, string>>;
  readonly effect: DestinationEffect;
  readonly password?: string;
  readonly authentication?: Authentication;
  readonly origin: Cause;
  readonly isRestart: boolean;
  /** It offers Septet's special convention. */
  offersConvention?: boolean;
  /** `recording` is between the sink's commit and the closing of the files; `finishing` follows the outcome. */
  phase: 'accepting' | 'queued' | 'running' | 'recording' | 'finishing' | 'storing';
  /** What is left of the procedure. The first is under way. */
  steps: StepName[];
  /** Whether each file is to be opened with a restart position. */
  restarting: { source: boolean; sink: boolean };
  channel?: Channel;
  readonly entity: Entity;
  readonly store: Store;
  attributes?: FileAttributes;
  /** What each side has said for the other to hear, under Septet's convention: the source's version, the sink's format. */
  extras?: Pick<Extras, 'version' | 'checkedIn'>;
  /** Records given to the sink, and those that the source will repeat before new ones. */
  records: number;
  repeated: number;
  /** The sink has been asked to commit, so it is too late to stop. */
  isEnding: boolean;
  outcome?: Outcome;
  /** Writes to the context table that are under way. */
  unstored: number;
  /** Users who wait for the end: for a confirm, or for the indication of completion. */
  waiters: { readonly channel: Channel; readonly answer: 'confirm' | 'indication' }[];
}

export interface Call {
  readonly responder: Responder;
  /** Set on the connection of a CANCEL. */
  onlyTransfer?: number;
}

export interface Facility {
  /** Commands that came before the context table was read; absent from then on. */
  early?: { readonly command: FtfCommand; readonly channel: Channel; readonly cause: Cause }[];
  /** Why the context table could not be read. */
  fault?: string;
  nextIdentifier: number;
  jobsStarted: number;
  readonly contexts: Map<number, Context>;
  readonly jobs: Map<string, Job>;
  /** The Secondary processes. */
  readonly calls: Map<Channel, Call>;
  /** The operator has stopped the Secondary (2.3). */
  isStopped: boolean;
}

/** `owner` names a job or a call, and comes back with the result. */
export type FacilityEffect =
  | { readonly kind: 'load' }
  | { readonly kind: 'save'; readonly owner?: string; readonly context: Context; readonly nextIdentifier?: number }
  | { readonly kind: 'erase'; readonly owner: string; readonly transferIdentifier: number }
  | { readonly kind: 'store'; readonly owner: string; readonly effect: StoreEffect };

export type FacilityResult =
  | { readonly kind: 'loaded'; readonly contexts: Context[]; readonly nextIdentifier: number; readonly fault?: string }
  | { readonly kind: 'stored'; readonly owner?: string; readonly fault?: string }
  | { readonly kind: 'store'; readonly owner: string; readonly result: StoreResult };

export interface OsirideTypes extends MachineTypes {
  config: OsirideConfig;
  state: Facility;
  fromAbove: Downward<FtfPrimitive>;
  toAbove: Upward<FtfPrimitive>;
  fromBelow: Upward<PresentationPrimitive>;
  toBelow: Downward<PresentationPrimitive>;
  effect: FacilityEffect;
  result: FacilityResult;
}

export type Out = Outputs<OsirideTypes>;
