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

/** The octets of the layer above in one PDU, as fault rules need them. */
export interface Carried {
  readonly octets: Uint8Array;
  /** Their protocol, where the PDU tells it. */
  readonly protocol?: string;
  /** The unit goes on in the next PDU of the same `flow`, such as a logical channel. */
  readonly more?: boolean;
  readonly flow?: number | string;
  /** Where one of the octets is in the PDU. It is needed only if they are not a view of the PDU. */
  readonly placeOf?: (offset: number) => number;
}

/** Explains the PDUs of one protocol to traces, the console and `septet decode`. */
export interface Dissector {
  readonly protocol: string;
  /** The primitives below whose user data is no PDU of this protocol. */
  readonly notIn?: readonly string[];
  /** It marks no field as `secret`, so a traced PDU need not wait for its dissection. */
  readonly hasNoSecrets?: boolean;
  /** May throw `DecodeError`. */
  dissect(pdu: Uint8Array): Dissection;

  /** Every `type` and every field's name that it gives, so that a mistyped fault rule is refused. */
  readonly types?: readonly string[];
  readonly fields?: readonly string[];
  /** Takes concatenated PDUs apart, into views of the octets. Like `carried`, it is given only what it can dissect. */
  split?(octets: Uint8Array): Uint8Array[];
  /** For fault rules, where `payloads` would mislead: the data is escaped, or is a piece of a unit. */
  carried?(pdu: Uint8Array): Carried | readonly Carried[] | undefined;
  /** For fault rules, where a first piece alone is malformed: the length of the whole PDU, as its header gives it. */
  lengthOf?(piece: Uint8Array): number;
  /** The PDUs of the layer above cannot be found in its own, so a fault rule for them must act in their layer. */
  readonly opaque?: boolean;
  /** It passes the data of the layer above on as it is, so a fault rule looks for that layer's PDUs in place of its own. */
  readonly transparent?: boolean;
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
