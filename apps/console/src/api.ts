// What the console's server and its page say to each other.
import type { Faults, LineState } from '@septet/core';

export interface Route {
  readonly destination: string;
  readonly distance: number | null;
  readonly via: string | null;
}

export interface ServiceState {
  readonly replicas: readonly { readonly pid: number; readonly state: 'ready' | 'standby' | 'starting' | 'leaving' }[];
  readonly connections: number;
  /** A second, received and sent together. */
  readonly primitiveRate: number;
  /** A second, of payload received. */
  readonly octetRate: number;
  readonly retransmissions: number;
  readonly drops: number;
  /** Of a medium or line. */
  readonly faults?: Faults;
  /** Of a layer that answers the command `routes`. */
  readonly routes?: readonly Route[];
}

export interface NetworkState {
  /** A supervisor is there to start and stop replicas. */
  readonly scalable: boolean;
  readonly services: Readonly<Record<string, ServiceState>>;
  /** Each medium and line, by its name. */
  readonly lines: Readonly<Record<string, LineState>>;
}

export interface StoreStatus {
  /** Changes whenever spans arrive. */
  readonly version: number;
  readonly traces: number;
  readonly spans: number;
  readonly octets: number;
  readonly limit: number;
  readonly evictedTraces: number;
  readonly discardedSpans: number;
}

export interface CaptureStatus {
  readonly recording: boolean;
  readonly frames: number;
  readonly octets: number;
  /** It stopped by itself, at its limit. */
  readonly full: boolean;
}

/** A message of the socket /api/live. */
export interface LiveUpdate {
  /** The console can reach the broker. */
  readonly online: boolean;
  /** Only while some page has asked for it. */
  readonly network?: NetworkState;
  /** Changes whenever the network's topology does. */
  readonly revision: number;
  readonly store: StoreStatus;
  readonly capture: CaptureStatus;
}

export interface TraceFilter {
  readonly text?: string;
  readonly host?: string;
  readonly layer?: string;
  readonly primitive?: string;
  readonly connection?: string;
  /** Only traces with an error or a discarded unit. */
  readonly errors?: boolean;
  /** Also the traces that no user started. */
  readonly background?: boolean;
}

export const LONGEST_UPLOAD = 256e6;

export interface CopyResult {
  /** `HOST:NAME`, with the name that the copy was given if a directory was named. */
  readonly destination: string;
  readonly octets: number;
  readonly milliseconds: number;
  readonly traceId?: string;
}

/** The close code of a view's socket whose server part failed. The reason is in the message before. */
export const VIEW_FAILED = 4000;
