import { DecodeError } from './octets/errors.ts';

export interface Extent {
  readonly offset: number;
  readonly length: number;
}

/** One field of a PDU. Offsets count from the start of the PDU. */
export interface Field extends Extent {
  readonly name: string;
  readonly value?: string | number | boolean;
  readonly children?: readonly Field[];
  /** Traces never show a `secret` field's value or octets, and show those of `userData` only when asked to. */
  readonly privacy?: 'secret' | 'userData';
}

/** Octets that belong to the layer above. */
export interface Payload extends Extent {
  /** The protocol inside, where the PDU itself tells. */
  readonly protocol?: string;
}

export interface Dissection {
  readonly protocol: string;
  /** The kind of PDU, as the specification abbreviates it, such as `ACK`. */
  readonly type: string;
  /** A few words for a ladder or a list, such as `DATA 5 last`. It holds no user data and no secret. */
  readonly summary: string;
  readonly fields: readonly Field[];
  readonly payloads: readonly Payload[];
  /** Why the PDU is malformed, if it is. */
  readonly error?: string;
}

/** Explains the PDUs of one protocol to traces, the console and `septet decode`. */
export interface Dissector {
  readonly protocol: string;
  /** The primitives below whose user data is no PDU of this protocol. */
  readonly notIn?: readonly string[];
  /** May throw `DecodeError`. */
  dissect(pdu: Uint8Array): Dissection;
}

/** Dissects any octets at all: a malformed PDU gives a dissection that says so. */
export function dissect(dissector: Dissector, pdu: Uint8Array): Dissection {
  try {
    return dissector.dissect(pdu);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const { protocol } = dissector;
    return { protocol, type: 'malformed', summary: 'malformed', fields: [], payloads: [], error: error.message };
  }
}
