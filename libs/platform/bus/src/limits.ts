// The bus's times, in milliseconds, and sizes, in octets. docs/bus.md explains how they fit together.

/** How often a replica says that it is alive, and checks that its broker is. */
export const BEAT_INTERVAL = 750;
/** A broker that has sent nothing for this long after a ping is left for any other that answers. */
export const QUIET_LIMIT = 500;
/** Without an echo from the broker for this long, a replica stops work: its neighbours may soon think it dead. */
export const STALL_LIMIT = 2000;
/** A replica that has not been heard for this long is dead. */
export const SILENCE_LIMIT = 3000;
/** How long a connection of a dead replica has to answer from wherever it may have moved. */
export const LAST_CHANCE = 600;

/** A broker that has sent nothing for this long after a ping is left even if there is no other. */
export const DEAF_LIMIT = 10_000;
/** For one attempt to reach a broker. */
export const DIAL_LIMIT = 10_000;
/** How long a replica keeps its forwarding address: longer than the other brokers keep their routes to a silent one. */
export const FORWARDING_TIME = 3_600_000;

export const FIRST_POLL = 250;
export const LONGEST_POLL = 2000;
/** How long a new connection is offered before it fails. */
export const OPEN_LIMIT = 10_000;
/** How long a connection may leave polls unanswered although its replica is alive. */
export const ANSWER_LIMIT = 30_000;

/**
 * A connection is congested once this much is sent and not yet consumed. Credit is announced by quarters, and a quarter
 * must stay below the 512 KiB at which a sender of release 0.1.0 stops.
 */
export const WINDOW = 1024 * 1024;
/** What a primitive costs in credit beyond its payload. */
export const PRIMITIVE_COST = 64;
/** Primitives share a NATS message up to this size. */
export const BATCH_SIZE = 512 * 1024;
/** Kept free in each NATS message for the envelope's own fields. */
export const HEADROOM = 256;
export const LARGEST_PRIMITIVE = 64 * 1024 * 1024;
/** A sender that ignores congestion loses its connection at this much. */
export const LARGEST_BACKLOG = 256 * 1024 * 1024;
/** Datagrams wait for the broker, and messages for a stalled replica, up to this much. */
export const QUEUE_LIMIT = 16 * 1024 * 1024;
