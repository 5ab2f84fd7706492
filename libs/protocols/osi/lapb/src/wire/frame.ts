import { DecodeError } from '@septet/core';

export type Modulo = 8 | 128;

/** A command carries its receiver's address, and a response its sender's. A is the DTE, or the calling terminal. */
export const ADDRESS_A = 0x03;
export const ADDRESS_B = 0x01;

export const POLL_FINAL = 0x10;
export const SUPERVISORY = { RR: 0x01, RNR: 0x05, REJ: 0x09 } as const;
export const UNNUMBERED = { SABM: 0x2f, SABME: 0x6f, DISC: 0x43, UA: 0x63, DM: 0x0f, FRMR: 0x87 } as const;

interface Header {
  readonly address: number;
  readonly pollFinal: boolean;
}

export interface InformationFrame extends Header {
  readonly name: 'I';
  readonly sendSequence: number;
  readonly receiveSequence: number;
  readonly information: Uint8Array;
}

type Each<Name, Fields> = Name extends string ? Header & Fields & { readonly name: Name } : never;

export type SupervisoryFrame = Each<keyof typeof SUPERVISORY, { readonly receiveSequence: number }>;

/** Only FRMR has an information field. */
export type UnnumberedFrame = Each<keyof typeof UNNUMBERED, { readonly information?: Uint8Array }>;

export type Frame = InformationFrame | SupervisoryFrame | UnnumberedFrame;

/** The bits W, X, Y and Z of a FRMR (T.70 D.3.2.1). X is never set without W. */
export const REJECTION = {
  undefinedControl: 0b0001,
  wrongLength: 0b0011,
  tooLong: 0b0100,
  invalidReceiveSequence: 0b1000,
} as const;

export type Rejection = keyof typeof REJECTION;

/** A frame that arrived intact but breaks the rules. Any other `DecodeError` means an invalid frame, to be ignored. */
export class UnexpectedFrameError extends DecodeError {
  override readonly name = 'UnexpectedFrameError';

  constructor(
    message: string,
    readonly rejection: Rejection,
  ) {
    super(message, 1);
  }
}

/** The octets of address and control field before an I frame's information. */
export function headerLength(modulo: Modulo): number {
  return modulo === 8 ? 2 : 3;
}
