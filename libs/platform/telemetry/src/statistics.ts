type Counts = Record<string, number>;

/** What one replica has done since it started. */
export interface Statistics {
  /** Received and sent, by name. */
  readonly primitives: Counts;
  /** Exchanged with the layer below. */
  readonly pdus: { sent: number; received: number };
  /** Payload octets that crossed this layer's ports, by the direction in which they left or arrived. */
  readonly octets: { sent: number; received: number };
  readonly drops: Counts;
  /** The layer's own counters. */
  readonly counters: Counts;
  /** By the protocol. */
  retransmissions: number;
  /** By the bus, after the broker lost a message. */
  resends: number;
  creditStalls: number;
}

export function emptyStatistics(): Statistics {
  return {
    primitives: {},
    pdus: { sent: 0, received: 0 },
    octets: { sent: 0, received: 0 },
    drops: {},
    counters: {},
    retransmissions: 0,
    resends: 0,
    creditStalls: 0,
  };
}

export function increase(counts: Counts, key: string, amount = 1): void {
  counts[key] = (counts[key] ?? 0) + amount;
}
