import { DecodeError } from '@septet/core';

/** Network layer protocol identifiers (7.2.2). */
export const FULL_PROTOCOL = 0x81;
export const INACTIVE_SUBSET = 0x00;
export const VERSION = 1;

/** Offsets in the fixed part (7.2.1). */
export const AT = { length: 1, version: 2, lifetime: 3, type: 4, segmentLength: 5, checksum: 7, addresses: 9 } as const;
export const FLAGS = { segmentationPermitted: 0x80, moreSegments: 0x40, errorReport: 0x20 } as const;
export const TYPE_MASK = 0x1f;
/** Echo is not in RFC 994, but real networks carry it, and routers must let it through. */
export const TYPES = { DT: 0x1c, ER: 0x01, ERQ: 0x1e, ERP: 0x1f } as const;
export const SEGMENTATION_LENGTH = 6;
export const LONGEST_HEADER = 254;
export const LONGEST_ADDRESS = 20;
/** Milliseconds (7.2.5). */
export const LIFETIME_UNIT = 500;

/** Parameter codes (7.5, 7.9.1.4). The RFC misprints source routing with the code of security. */
export const OPTIONS = {
  padding: 0xcc,
  security: 0xc5,
  sourceRouting: 0xc8,
  recordRoute: 0xcb,
  qualityOfService: 0xc3,
  priority: 0xcd,
  reasonForDiscard: 0xc1,
} as const;

/** Table 7. */
export const REASONS = {
  'not specified': 0x00,
  'protocol procedure error': 0x01,
  'incorrect checksum': 0x02,
  congestion: 0x03,
  'header syntax error': 0x04,
  'segmentation not permitted': 0x05,
  'incomplete PDU': 0x06,
  'duplicate option': 0x07,
  'destination unreachable': 0x80,
  'destination unknown': 0x81,
  'source routing error': 0x90,
  'source routing syntax error': 0x91,
  'unknown address in source route': 0x92,
  'path not acceptable': 0x93,
  'lifetime expired in transit': 0xa0,
  'lifetime expired during reassembly': 0xa1,
  'unsupported option': 0xb0,
  'unsupported version': 0xb1,
  'unsupported security': 0xb2,
  'unsupported source routing': 0xb3,
  'unsupported route recording': 0xb4,
  'reassembly interference': 0xc0,
} as const;

export type Reason = keyof typeof REASONS;

export function nameOf<Name extends string>(codes: Readonly<Record<Name, number>>, code: number): Name | undefined {
  return (Object.keys(codes) as Name[]).find((name) => codes[name] === code);
}

export interface Option {
  readonly code: number;
  readonly value: Uint8Array;
}

export interface Segmentation {
  readonly dataUnit: number;
  readonly offset: number;
  /** Of the initial PDU, header included. */
  readonly totalLength: number;
  readonly more: boolean;
}

export interface Header {
  readonly type: keyof typeof TYPES;
  readonly lifetime: number;
  readonly errorReport: boolean;
  readonly checksummed: boolean;
  readonly destination: Uint8Array;
  readonly source: Uint8Array;
  /** Present when segmentation is permitted. */
  readonly segmentation: Segmentation | undefined;
  readonly options: readonly Option[];
}

export interface Pdu extends Header {
  readonly headerLength: number;
  readonly data: Uint8Array;
}

export class ClnpError extends DecodeError {
  override readonly name = 'ClnpError';

  constructor(
    readonly reason: Reason,
    message: string,
    offset: number,
    /** The header as far as it was read, if that is far enough for an error report. */
    readonly header?: Header,
  ) {
    super(message, offset);
  }
}

/** Where the segmentation part begins, or the options if there is none. */
export function afterAddresses({ destination, source }: Pick<Header, 'destination' | 'source'>): number {
  return AT.addresses + 2 + destination.length + source.length;
}

export function uint16At(octets: Uint8Array, offset: number): number {
  return ((octets[offset] ?? 0) << 8) | (octets[offset + 1] ?? 0);
}

export function setUint16(octets: Uint8Array, offset: number, value: number): void {
  octets[offset] = value >> 8;
  octets[offset + 1] = value;
}
