// What a replica tells an operator of its connections and links.
import type { Faults } from './faults.ts';

export interface ConnectionReport {
  /** As in its NATS subjects, and in a span's `septet.connection`. */
  readonly id: string;
  readonly peer: string | null;
  /** Whether this host called, or was called. */
  readonly direction: 'outgoing' | 'incoming' | null;
  readonly selector: string | null;
  readonly state: string;
  /** In seconds. This and the counts are null where they are not known. */
  readonly age: number | null;
  /** Of the data that the layer has carried for its user. */
  readonly octets: { readonly sent: number; readonly received: number } | null;
  readonly retransmissions: number | null;
  readonly details: Readonly<Record<string, string | number | boolean | undefined>>;
}

/** One replica's answer to the control call `connections`, which takes `{ after: ID, most }` or `{ close: ID }`. */
export interface ConnectionPage {
  readonly replica: string;
  readonly pid: number;
  readonly machine: string;
  /** How many replicas this one knows of, itself included. */
  readonly replicas: number;
  /** In the order of their ids. After `close`, the one that was closed, if it was here. */
  readonly connections: readonly ConnectionReport[];
  readonly more: boolean;
}

export interface LinkReport {
  /** The medium or line; or `host/layer`, for a link that runs over another layer. */
  readonly over: string;
  readonly up: boolean;
  readonly reason?: string | undefined;
  readonly failures?: number | undefined;
}

/** A medium or line. */
export interface LineState {
  /** An `impaired` one has faults, but something crosses. */
  readonly state: 'up' | 'impaired' | 'down';
  /** Why it is not `up`: "it is cut", "5% loss, 20 ms delay". */
  readonly reason?: string;
  readonly faults?: Faults | undefined;
  /** The station whose protocol finds the line down, where nothing is wrong with the line itself. */
  readonly reportedBy?: string;
}
