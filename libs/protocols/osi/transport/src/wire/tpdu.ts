import { DecodeError } from '@septet/core';

export type ProtocolClass = 0 | 1 | 2 | 3 | 4;

/** How the numbered TPDUs are laid out. `short` is the DT of classes 0 and 1, and the ED of RFC 1006: no DST-REF. */
export type Format = 'short' | 'normal' | 'extended';

/** Table 8. The low four bits of CR, CC, AK and RJ hold the credit. */
export const CODES = {
  CR: 0xe0,
  CC: 0xd0,
  DR: 0x80,
  DC: 0xc0,
  DT: 0xf0,
  ED: 0x10,
  AK: 0x60,
  EA: 0x20,
  RJ: 0x50,
  ER: 0x70,
} as const;

export type TpduName = keyof typeof CODES;

export const LARGEST_LENGTH_INDICATOR = 254;
export const LARGEST_CR = 128;
export const LARGEST_CONNECT_DATA = 32;
export const LARGEST_DISCONNECT_DATA = 64;
export const LARGEST_EXPEDITED_DATA = 16;
export const LARGEST_CREDIT = { normal: 15, extended: 0xffff } as const;

/** The bits of the additional option selection (13.3.4 f). */
export const OPTION = {
  expedited: 0x01,
  noChecksum: 0x02,
  receiptConfirmation: 0x04,
  networkExpedited: 0x08,
  /** RFC 2126, 6.6. */
  expeditedAcknowledgement: 0x20,
} as const;

/** 13.5.3. Class 0 has only those below 128. */
export const REASON = {
  unspecified: 0,
  congestionAtTsap: 1,
  notAttached: 2,
  addressUnknown: 3,
  normal: 128,
  congestion: 129,
  negotiationFailed: 130,
  duplicateReference: 131,
  mismatchedReferences: 132,
  protocolError: 133,
  referenceOverflow: 135,
  refusedOnThisNetworkConnection: 136,
  invalidLength: 138,
} as const;

const REASONS_IN_WORDS: Readonly<Record<number, string>> = {
  0: 'reason not specified',
  1: 'congestion at the TSAP',
  2: 'nothing is attached to the TSAP',
  3: 'address unknown',
  128: 'normal disconnect',
  129: 'the transport entity is congested',
  130: 'negotiation failed',
  131: 'duplicate source reference',
  132: 'mismatched references',
  133: 'protocol error',
  135: 'reference overflow',
  136: 'refused on this network connection',
  138: 'invalid header or parameter length',
};

export function reasonInWords(reason: number): string {
  return REASONS_IN_WORDS[reason] ?? `reason ${reason}`;
}

/** 13.12.3. */
export const REJECT_CAUSE = { unspecified: 0, parameterCode: 1, tpduType: 2, parameterValue: 3 } as const;

export function rejectCauseInWords(cause: number): string {
  const words = ['reason not specified', 'invalid parameter code', 'invalid TPDU type', 'invalid parameter value'];
  return words[cause] ?? `cause ${cause}`;
}

/** Everything that a variable part can hold, but for the checksum. */
export interface Parameters {
  /** In octets. */
  readonly tpduSize?: number;
  readonly callingTsap?: Uint8Array;
  readonly calledTsap?: Uint8Array;
  readonly version?: number;
  readonly security?: Uint8Array;
  readonly additionalOptions?: number;
  readonly alternatives?: readonly ProtocolClass[];
  /** Milliseconds. */
  readonly acknowledgeTime?: number;
  /** Target and minimum, forward and then backward; the same again if the average differs from the maximum. */
  readonly throughput?: readonly number[];
  /** Target, minimum and TSDU size. */
  readonly residualErrorRate?: readonly number[];
  readonly priority?: number;
  /** Target and maximum, forward and then backward. */
  readonly transitDelay?: readonly number[];
  /** Seconds. */
  readonly reassignmentTime?: number;
  readonly implementation?: Uint8Array;
  /** Septet's own, between two relays: see `verbatim.ts`. */
  readonly relayedHeader?: Uint8Array;
  /** Septet's own: the two ends of a call that passes a relay. */
  readonly finalAddress?: Uint8Array;
  readonly firstAddress?: Uint8Array;
  readonly additionalInformation?: Uint8Array;
  readonly subsequence?: number;
  readonly confirmation?: FlowControlConfirmation;
  readonly invalidTpdu?: Uint8Array;
}

export interface FlowControlConfirmation {
  readonly lowerEdge: number;
  readonly subsequence: number;
  readonly credit: number;
}

interface Header<Name extends TpduName> extends Parameters {
  readonly name: Name;
  /** DST-REF; 0 where there is none. */
  readonly destination: number;
  /** It has the checksum parameter. */
  readonly checksum: boolean;
}

export interface ConnectTpdu<Name extends 'CR' | 'CC' = 'CR' | 'CC'> extends Header<Name> {
  readonly source: number;
  readonly credit: number;
  readonly protocolClass: ProtocolClass;
  readonly extended: boolean;
  readonly noFlowControl: boolean;
  /** A variable part that is not made of parameters, such as the cookie of a remote desktop client. */
  readonly opaque?: Uint8Array;
  /** The very octets of the header, which are then sent in place of the other fields. The decoder does not set it. */
  readonly header?: Uint8Array;
  readonly userData: Uint8Array;
}

export interface DisconnectRequest extends Header<'DR'> {
  readonly source: number;
  readonly reason: number;
  readonly userData: Uint8Array;
}

export interface DisconnectConfirm extends Header<'DC'> {
  readonly source: number;
}

export interface DataTpdu<Name extends 'DT' | 'ED' = 'DT' | 'ED'> extends Header<Name> {
  readonly format: Format;
  readonly number: number;
  readonly endOfTsdu: boolean;
  readonly userData: Uint8Array;
}

export interface WindowTpdu<Name extends 'AK' | 'RJ' = 'AK' | 'RJ'> extends Header<Name> {
  readonly format: Format;
  /** YR-TU-NR: the number of the DT that is expected next. */
  readonly number: number;
  readonly credit: number;
}

export interface ExpeditedAcknowledgement extends Header<'EA'> {
  readonly format: Format;
  readonly number: number;
}

export interface ErrorTpdu extends Header<'ER'> {
  readonly cause: number;
}

export type Tpdu =
  | ConnectTpdu<'CR'>
  | ConnectTpdu<'CC'>
  | DisconnectRequest
  | DisconnectConfirm
  | DataTpdu<'DT'>
  | DataTpdu<'ED'>
  | WindowTpdu<'AK'>
  | ExpeditedAcknowledgement
  | WindowTpdu<'RJ'>
  | ErrorTpdu;

/** An invalid TPDU, with what an ER says about it. */
export class TpduError extends DecodeError {
  override readonly name: string = 'TpduError';

  constructor(
    message: string,
    offset: number,
    readonly rejectCause: number = REJECT_CAUSE.unspecified,
  ) {
    super(message, offset);
  }
}

export class ChecksumError extends TpduError {
  override readonly name = 'ChecksumError';
}
