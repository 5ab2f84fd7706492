import type { Action, Placement, Reservation } from '@septet/primitives/rfa';
import type { Address } from '@septet/rpcnet/codecs/piu';

/** The application names of the two components. */
export const RFAC = 'RFAC';
export const RFAP = 'RFAP';

export const OPERATION = {
  WRITE: 0x00,
  OPEN: 0x01,
  READ: 0x02,
  CLOSE: 0x04,
  ERASE: 0x08,
  RESERVE: 0x10,
  RELEASE: 0x20,
  SEND: 0x40,
  RECEIVE: 0x80,
  INFORMATION: 0xc0,
  IDENTIFY: 0xd0,
  CLEARID: 0xe0,
} as const;

export const RESERVATION: Record<Reservation, number> = {
  writeExclusive: 0x00,
  readExclusive: 0x01,
  writeSharedWrite: 0x10,
  writeSharedRead: 0x20,
  readSharedWrite: 0x40,
  readSharedRead: 0x80,
};
export const ACTION: Record<Action, number> = { read: 0x10, write: 0x01, update: 0x11 };
export const PLACEMENT: Record<Placement, number> = { replace: 0x00, append: 0x01, overwrite: 0x02 };
export const DURATION = { temporary: 0x00, permanent: 0x10 } as const;

/** Septet's own operands follow the paper's, where a partner that does not know them does not look. This one means yes. */
export const YES = 0x01;

/** As a number of records: the whole file. */
export const WHOLE_FILE = 0xffff;
export const PATH_LENGTH = 51;
export const LONGEST_USER_NAME = 64;
export const LONGEST_FILE_NAME = 1024;

export const VERSION_LENGTH = 8;

export interface OpenRequest {
  readonly type: 'OPEN';
  readonly file: string;
  readonly action: Action;
  readonly tellVersion?: boolean;
  /** Only with `tellVersion`. */
  readonly digestFrom?: Uint8Array;
}

export interface SendRequest {
  readonly type: 'SEND';
  readonly file: string;
  readonly first: number;
  readonly count: number;
  readonly transfer: number;
  /** nm0 is the RFAC of a host; any other termination stands for its RFAP. */
  readonly destination: Address;
}

export interface ReceiveRequest {
  readonly type: 'RECEIVE';
  readonly file: string;
  readonly count: number;
  readonly transfer: number;
  readonly placement: Placement;
  readonly at: number;
  readonly exclusive?: boolean;
}

export type FileRequest =
  | OpenRequest
  | { readonly type: 'WRITE'; readonly file: string; readonly record: number; readonly data: Uint8Array }
  | { readonly type: 'READ'; readonly file: string; readonly count: number; readonly first: number }
  | { readonly type: 'CLOSE' | 'RELEASE'; readonly file: string }
  | { readonly type: 'ERASE'; readonly file: string; readonly version?: Uint8Array }
  | { readonly type: 'RESERVE'; readonly file: string; readonly reservation: Reservation; readonly permanent: boolean }
  | SendRequest
  | ReceiveRequest;

/** From the RFAP to the RFAC (figure 7), without its USN. */
export type Request =
  | FileRequest
  | { readonly type: 'IDENTIFY'; readonly name: string }
  | { readonly type: 'CLEARID' }
  | { readonly type: 'INFORMATION'; readonly transfer: number };

/** From the RFAC to the RFAP (figure 8). */
export interface Reply {
  readonly user: number;
  readonly operation: number;
  readonly indicator: number;
  readonly data: Uint8Array;
}

/** The octets before MOD and before DATA. Each header ends with LEN. */
export const REQUEST_HEADER = 4;
export const REPLY_HEADER = 5;

/** The first block that is missing, and which of the eight from there on have arrived: the leftmost bit is the edge. */
export interface Window {
  readonly edge: number;
  readonly bits: number;
}

/** The bind message (figure 6). */
export type Connect =
  /** With a `number` other than 0, the RFAC is to bind a return channel, which bears that number. */
  | { readonly type: 'NORMAL'; readonly number: number; readonly reservation: Reservation; readonly path: string }
  | { readonly type: 'RETURN'; readonly number: number }
  | {
      readonly type: 'BULK';
      readonly number: number;
      readonly origin: Address;
      readonly restart?: Window;
      readonly givesDigest?: boolean;
    };

export const CONNECT = { NORMAL: 0x00, BULK: 0x10, RETURN: 0x20 } as const;

/** What a data channel carries. Block numbers are modulo 65536. */
export type Block =
  | { readonly type: 'DATA' | 'LAST'; readonly number: number; readonly data: Uint8Array }
  | { readonly type: 'ACKNOWLEDGE'; readonly number: number }
  | { readonly type: 'REQUEST'; readonly number: number; readonly digest?: Uint8Array }
  | { readonly type: 'STATUS'; readonly number: number; readonly bits: number };

export const BLOCK = { DATA: 0x00, LAST: 0x01, ACKNOWLEDGE: 0x02, STATUS: 0x08, REQUEST: 0x10 } as const;
export const BLOCK_HEADER = 3;
/** Every block but the last has this much data, so a block's number gives its place in the file. */
export const BLOCK_SIZE = 8192;
