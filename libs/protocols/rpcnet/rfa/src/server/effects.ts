import type { Placement, Reservation } from '@septet/primitives/rfa';
import type { Address } from '@septet/rpcnet/codecs/piu';
import type { Fault } from '../wire/indicators.ts';
import type { Window } from '../wire/message.ts';

export interface PermanentReservation {
  readonly file: string;
  /** `host/user`. */
  readonly owner: string;
  readonly mode: Reservation;
}

interface SavedCommon {
  /** Unique among the server's transfers, and fit to be a file's name. */
  readonly key: string;
  /** The RFAP that ordered it, and its number for it. */
  readonly origin: Address;
  readonly number: number;
  readonly owner: string;
  readonly file: string;
  phase: 'waiting' | 'running' | 'completed' | 'failed';
  fault?: Fault;
  window: Window;
}

/** The part of a file that is to be sent. */
export interface Extent {
  readonly start: number;
  readonly length: number;
  /** It differs once the file has changed. */
  readonly version: string;
}

export interface SavedSending extends SavedCommon {
  readonly role: 'send';
  readonly destination: Address;
  extent: Extent;
}

export interface SavedReceiving extends SavedCommon {
  readonly role: 'receive';
  readonly placement: Placement;
  readonly at: number;
  /** The most records to keep. */
  readonly count?: number;
  /** Where in the unfinished file the blocks begin: after what is kept of the old file. */
  base: number;
  length?: number;
  /** The name must be free. */
  readonly exclusive?: boolean;
  /** The version of the file when the transfer began. */
  basis?: string;
  awaitsDigest?: boolean;
  digest?: string;
}

/** What is kept on disk of a transfer, so that it can be restarted. */
export type SavedTransfer = SavedSending | SavedReceiving;

export interface Piece {
  readonly position: number;
  readonly data: Uint8Array;
}

/** A file that stands for several others must leave alone those that other users have reserved. */
interface Guarded {
  readonly reserved?: readonly string[];
}

/** What the RFAC asks of its file system. Each `file` but that of `locate` is one that `locate` returned. */
export type Effect =
  | { readonly kind: 'load' }
  /** With `digestFrom`, it also takes a step towards the file's digest. */
  | { readonly kind: 'locate'; readonly file: string; readonly digestFrom?: Uint8Array }
  | { readonly kind: 'erase'; readonly file: string; readonly version?: string }
  /** At most `room` octets, counting two more for each record. */
  | {
      readonly kind: 'read';
      readonly file: string;
      readonly first: number;
      readonly count: number;
      readonly room: number;
    }
  | { readonly kind: 'write'; readonly file: string; readonly record: number; readonly data: Uint8Array }
  | { readonly kind: 'keepReservations'; readonly reservations: readonly PermanentReservation[] }
  | ({ readonly kind: 'measure'; readonly file: string; readonly first: number; readonly count?: number } & Guarded)
  | {
      readonly kind: 'fetch';
      readonly file: string;
      readonly extent: Extent;
      readonly from: number;
      readonly length: number;
      /** Also read the whole extent a second time, for its digest. */
      readonly isLast?: boolean;
    }
  /** Begins the unfinished file, and saves the transfer. */
  | { readonly kind: 'stage'; readonly transfer: SavedReceiving }
  /** Puts the pieces safely on disk, and then saves the transfer. */
  | { readonly kind: 'store'; readonly transfer: SavedReceiving; readonly pieces: readonly Piece[] }
  /** Gives the unfinished file its name, in one step. It may be repeated. An orphan has lost its master. */
  | ({ readonly kind: 'install'; readonly transfer: SavedReceiving; readonly isOrphan?: boolean } & Guarded)
  | { readonly kind: 'save'; readonly transfer: SavedTransfer }
  | { readonly kind: 'forget'; readonly key: string };

/** `fault`, or whichever of the others the effect has to give. */
export interface Result {
  readonly fault?: Fault;
  readonly reservations?: readonly PermanentReservation[];
  readonly transfers?: readonly SavedTransfer[];
  /** The same for all names of one file. */
  readonly file?: string;
  readonly exists?: boolean;
  readonly records?: readonly Uint8Array[];
  readonly extent?: Extent;
  readonly data?: Uint8Array;
  readonly base?: number;
  /** In hexadecimal; empty for no file. */
  readonly version?: string;
  readonly digest?: Uint8Array;
}
