import type { ChainPosition, LuState, Sense } from '@septet/primitives/rnam';

/** The Request Header of a SEND (4.2.3.1). */
export interface RequestHeader {
  readonly chain: ChainPosition;
  readonly changeDirection: boolean;
}

export interface PiuError {
  /** PER. */
  readonly sequence: number;
  /** TER. */
  readonly sense: Sense;
}

export interface Status {
  readonly type: 'STATUS';
  readonly edge: number;
  readonly width: number;
  readonly errors: readonly PiuError[];
}

/** Asks for the status. Whatever has not arrived is lost: up to `lastSent`, or for information, up to `lastBefore`. */
export interface Solicitation {
  readonly type: 'REQUEST' | 'INFORMATION';
  readonly reconfiguration: boolean;
  readonly lastSent: number;
  /** The last PIU sent before a reconfiguration. */
  readonly lastBefore: number;
}

/** A request that travels outside the window, numbered by the break count. */
export type AsideRequest =
  | { readonly type: 'BREAK'; readonly count: number; readonly data: Uint8Array }
  | { readonly type: 'TESTLC'; readonly count: number };

export type AsideAnswer =
  | { readonly type: 'BREAK-ACK'; readonly count: number; readonly refused: boolean }
  | { readonly type: 'TESTLC-REPLY'; readonly count: number; readonly state: LuState };

/** Every PIU between two Session Handlers, other than a segment of a request unit. */
export type ControlMessage = Status | Solicitation | AsideRequest | AsideAnswer;

export const RH_LENGTH = 2;

/** The first octet of an RH (Appendix C). */
export const ACTION = { send: 0x00, break: 0x20, test: 0x30, testReply: 0x38 } as const;
/** The second octet of a SEND's RH. */
export const CHAIN: Record<ChainPosition, number> = { middle: 0x00, first: 0x01, last: 0x02, only: 0x03 };
export const CHANGE_DIRECTION = 0x04;

/** SHCD (Appendix C). Its lowest bit flags a reconfiguration, or the refusal of a BREAK. */
export const SHCD = { STATUS: 0x80, REQUEST: 0x40, INFORMATION: 0x20, 'BREAK-ACK': 0x10 } as const;
export const SENSE: Record<Sense, number> = { lost: 0x01, chaining: 0x02, directionRefused: 0x03 };
export const LU_STATE: Record<LuState, number> = {
  idle: 0x00,
  binding: 0x01,
  send: 0x02,
  receive: 0x03,
  exchangingSend: 0x04,
  exchangingReceive: 0x05,
};

export const beginsChain = (chain: ChainPosition): boolean => chain === 'first' || chain === 'only';
export const endsChain = (chain: ChainPosition): boolean => chain === 'last' || chain === 'only';
