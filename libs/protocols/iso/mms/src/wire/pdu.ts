import { DecodeError, type Named } from '@septet/core';
import type { MmsPrimitive } from '@septet/primitives/mms';

/** Octets in the largest PDU that is decoded, whatever was negotiated. */
export const MAX_PDU_SIZE = 1 << 20;
/** Levels of structures and arrays. IEC 61850 needs 10. */
export const MAX_NESTING = 14;

type Invoked = Extract<MmsPrimitive, { invokeId: number }>;

/** A confirmed service's PDUs have the parameters of its primitives, so one type serves for both. */
export type Request = Extract<Invoked, { name: `${string}.request` }>;
export type Response = Extract<Invoked, { name: `${string}.confirm` }>;
export type ResponseTo<Name extends Request['name']> = Name extends `${infer Service}.request`
  ? Extract<Response, { name: `${Service}.confirm` }>
  : never;

export type ErrorPdu = Named<MmsPrimitive, 'M-ERROR.indication'>;
export type RejectPdu = Named<MmsPrimitive, 'M-REJECT.indication'>;
export type ReportPdu = Named<MmsPrimitive, 'M-INFORMATION-REPORT.indication'>;

export type ServiceError = Pick<ErrorPdu, 'errorClass' | 'code' | 'description'>;

/** What the two ends negotiate. */
export interface Terms {
  readonly pduSize?: number;
  readonly outstandingCalling: number;
  readonly outstandingCalled: number;
  readonly nesting?: number;
  readonly version: number;
  /** The parameter conformance building blocks, from bit 0. */
  readonly parameters: readonly boolean[];
  readonly services: readonly string[];
}

export type Pdu =
  | Request
  | Response
  | ErrorPdu
  | RejectPdu
  | ReportPdu
  | ({ readonly name: 'initiate-Request' } & Terms)
  | ({ readonly name: 'initiate-Response' } & Terms)
  | ({ readonly name: 'initiate-Error' } & ServiceError)
  | { readonly name: 'conclude-Request' }
  | { readonly name: 'conclude-Response' }
  | ({ readonly name: 'conclude-Error' } & ServiceError)
  | { readonly name: 'cancel-Request'; readonly invokeId: number }
  | ({ readonly name: 'cancel-Error'; readonly invokeId: number } & ServiceError);

/** A PDU that cannot be taken, with the Reject PDU that says so (ISO 9506-2, 8.6). */
export class RejectedPdu extends DecodeError {
  constructor(
    message: string,
    readonly reject: RejectPdu,
  ) {
    super(message);
  }
}

export class TooDeep extends DecodeError {
  constructor(offset: number) {
    super(`structures and arrays nest more than ${MAX_NESTING} deep`, offset);
  }
}

export const rejectOf = (pduType: string, code: string, invokeId?: number): RejectPdu => ({
  name: 'M-REJECT.indication',
  pduType,
  code,
  ...(invokeId !== undefined && { invokeId }),
});
