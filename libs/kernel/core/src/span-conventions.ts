import type { Extent, Field, Payload } from './dissection.ts';

/**
 * The attributes of a span. A span has a received part, a sent part, or both: the handling of a primitive also records
 * the first primitive that it causes, and each further one gets a child span. The next service's span is the child of
 * the span that sent to it.
 */
export const ATTRIBUTE = {
  network: 'septet.network',
  host: 'septet.host',
  /** The service's name on its host. */
  layer: 'septet.layer',
  /** The received primitive, or else the sent one; in the root span of an operation, its name. */
  primitive: 'septet.primitive',
  /** True in the root span of an operation, such as a copy. */
  operation: 'septet.operation',
  /** In that span, a few words on what the operation works on, such as a file's name. */
  subject: 'septet.subject',
  /** True beside `operation` where no user started it: it is a call from outside, or a fault that had no trace. */
  incoming: 'septet.incoming',
  /** In that span, the hosts and media from left to right, with spaces between. Times then count from its start. */
  hostOrder: 'septet.host_order',
  /** As in the connection's NATS subjects. */
  connection: 'septet.connection',
  received: 'septet.received',
  /** JSON. Secrets read `(secret)`, and withheld user data `(N octets)`. */
  parameters: 'septet.received.parameters',
  /** A `PduRecord` as JSON, where the primitive came from below with one of this layer's PDUs. */
  receivedPdu: 'septet.received.pdu',
  /** In a trace made from a capture: the `PduRecord`s around the received one, outermost first, as JSON. */
  carriers: 'septet.received.carriers',
  /** True where the received primitive refuses what was asked. */
  refused: 'septet.refused',
  stateBefore: 'septet.state.before',
  stateAfter: 'septet.state.after',
  sent: 'septet.sent',
  /** The name of the port. */
  sentOn: 'septet.sent.port',
  /** A `PduRecord` as JSON, where the primitive went down with one of this layer's PDUs. */
  sentPdu: 'septet.sent.pdu',
  retransmission: 'septet.retransmission',
  /** What the sent unit went through in this layer, such as collisions. */
  remark: 'septet.remark',
  /** Why the unit was discarded here. */
  dropped: 'septet.dropped',
  /** In a span named `fault`, a child of the span that sent the PDU: what a fault rule did to it, in words. */
  fault: 'septet.fault',
  /** In a span that stands for the data that was beyond the tracing rate: how many units, and how many octets. */
  untracedUnits: 'septet.untraced.units',
  untracedOctets: 'septet.untraced.octets',
} as const;

/** A PDU as a span holds it. Its payloads are described by the spans of the layer above. */
export interface PduRecord {
  readonly protocol: string;
  readonly type: string;
  readonly summary: string;
  readonly length: number;
  readonly fields: readonly Field[];
  readonly payloads: readonly Payload[];
  /** The octets that may be shown, in runs. All others are withheld. */
  readonly octets: readonly (Pick<Extent, 'offset'> & { readonly hex: string })[];
  readonly error?: string;
}
