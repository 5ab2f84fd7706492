import { DecodeError } from '@septet/core';

export type Modulo = 8 | 128;

/** The third octet of every packet but DATA. With modulo 8, the flow control packets add P(R) to it. */
export const TYPE_CODES = {
  CALL: 0x0b,
  'CALL-ACCEPTED': 0x0f,
  CLEAR: 0x13,
  'CLEAR-CONFIRMATION': 0x17,
  RR: 0x01,
  RNR: 0x05,
  REJ: 0x09,
  INTERRUPT: 0x23,
  'INTERRUPT-CONFIRMATION': 0x27,
  RESET: 0x1b,
  'RESET-CONFIRMATION': 0x1f,
  RESTART: 0xfb,
  'RESTART-CONFIRMATION': 0xff,
  DIAGNOSTIC: 0xf1,
} as const;

export const QUALIFIER_BIT = 0x80;
/** In a call packet the same bit says that each address begins with its type and its numbering plan. */
export const ADDRESS_BIT = 0x80;
export const DELIVERY_BIT = 0x40;
export const HIGHEST_CHANNEL = 4095;
export const MOST_ADDRESS_DIGITS = 15;
export const MOST_CALL_DATA = 16;
export const MOST_INTERRUPT_DATA = 32;
export const LARGEST_PACKET_SIZE = 4096;

export interface PerDirection {
  readonly fromCalled: number;
  readonly fromCalling: number;
}

export interface Facilities {
  readonly packetSize?: PerDirection;
  readonly window?: PerDirection;
  /** Every other facility, as it was coded. */
  readonly others?: Uint8Array;
}

export interface Reason {
  readonly cause: number;
  readonly diagnostic: number;
}

export interface CallFields {
  readonly calledAddress: string;
  readonly callingAddress: string;
  readonly facilities: Facilities;
  readonly userData: Uint8Array;
  /** With the A bit: the two semi-octets before each address, in hexadecimal. An absent address has none. */
  readonly addressTypes?: { readonly called: string; readonly calling: string };
  /** The D bit, by which a caller asks for delivery confirmation and the called end agrees to it. */
  readonly delivery?: true;
}

export interface DataFields {
  readonly qualifier: boolean;
  readonly more: boolean;
  readonly userData: Uint8Array;
}

type Each<Name, Fields = unknown> = Name extends string ? Fields & { readonly name: Name } : never;

/** A packet has one name here whichever way it travels: CALL is both Call Request and Incoming Call. */
export type Content =
  | Each<'CALL' | 'CALL-ACCEPTED', CallFields>
  | Each<'CLEAR' | 'RESET' | 'RESTART', Reason>
  | Each<`${'CLEAR' | 'RESET' | 'RESTART' | 'INTERRUPT'}-CONFIRMATION`>
  | Each<'RR' | 'RNR' | 'REJ', { readonly receiveSequence: number }>
  | Each<'INTERRUPT', { readonly userData: Uint8Array }>
  | Each<'DIAGNOSTIC', { readonly diagnostic: number; readonly header: Uint8Array }>
  | Each<
      'DATA',
      DataFields & { readonly delivery: boolean; readonly sendSequence: number; readonly receiveSequence: number }
    >;

export interface Envelope {
  readonly channel: number;
  readonly modulo: Modulo;
}

export type Packet = Content & Envelope;

export class PacketError extends DecodeError {
  override readonly name = 'PacketError';

  constructor(
    message: string,
    /** What the error procedure reports to the peer. */
    readonly diagnostic: number,
    offset = 0,
  ) {
    super(message, offset);
  }
}
