import type { Cause, Direction, Primitive, Service } from '@septet/core';
import type { Envelope, Will } from '@septet/primitives/bus';
import type { Item } from '../envelope.ts';

/** From the end's owner: a layer's machine, or a program. */
export type OwnerEvent =
  | ({ readonly name: 'send' } & Required<Item>)
  | { readonly name: 'reject'; readonly reason: string }
  | { readonly name: 'bequeath'; readonly will: Will | undefined }
  | { readonly name: 'withhold' }
  | { readonly name: 'grant' }
  | { readonly name: 'close'; readonly failure: string | undefined };

interface Received {
  readonly envelope: Envelope;
  /** The cause of the primitives that have no trace of their own. */
  readonly fallback: Cause;
}

/** From the other end. `receive` says which an envelope is. */
export type PeerEvent =
  /** The first sign of the end that has accepted the connection. The same envelope follows as a `message`. */
  | ({ readonly name: 'answer' } & Received)
  | ({ readonly name: 'message' } & Received)
  /** The other end has failed, and waits for no acknowledgement. */
  | { readonly name: 'reset'; readonly failure: string }
  /** The opening was accepted twice, and the opener has kept the other end that accepted it. */
  | { readonly name: 'displaced' };

/** From the replica that holds the end. */
export type BusEvent =
  /** The turn of the event loop is over. */
  | { readonly name: 'flush' }
  | { readonly name: 'timeout' }
  /** This end has moved or been cut off, so messages may have been lost in both directions. */
  | { readonly name: 'resynchronize' }
  /** The replica at the other end sends no heartbeats. `subject` reaches its end of this connection. */
  | { readonly name: 'silent'; readonly subject: string }
  /** It has fallen silent together with its broker. */
  | { readonly name: 'stranded' }
  /** The broker has answered a probe: nobody subscribes. */
  | { readonly name: 'deserted' }
  | { readonly name: 'fail'; readonly failure: string }
  | { readonly name: 'detach' };

export type HopEvent = OwnerEvent | PeerEvent | BusEvent;

/** One side of an access point. */
export interface Side {
  readonly service: Service;
  /** The direction of the primitives that it receives. */
  readonly inbound: Direction;
}

/**
 * All that an end knows of the world, and all that it does to it. The owner may raise events from within `deliver`,
 * `rejected`, `drained` and `ended`, so the end's state may have changed when one of those returns.
 */
export interface HopOutputs {
  readonly site: Side;
  /** The replica that holds this end. */
  readonly sender: string;
  /** The most that an envelope's content may take. */
  readonly capacity: number;
  /** The other side, for messages to people. */
  readonly neighbour: string;
  readonly now: number;

  /** To the other end: at its replica's forwarding address if it has one, unless the message is for `anyReplica`. */
  publish(message: Uint8Array, anyReplica: boolean): void;
  /** To the queue group that takes such an opening. Returns false if it is certain that nobody would. */
  offer(opening: Primitive, message: Uint8Array): boolean;
  /** As a request, which raises `deserted` if nobody subscribes. */
  probe(subject: string, message: Uint8Array): void;
  /** Asks for `flush`. */
  flushLater(): void;
  /** Asks for `timeout`, in place of any that was asked for before. */
  startTimer(milliseconds: number): void;
  heardFrom(replica: string): void;

  deliver(primitive: Primitive, cause: Cause): void;
  rejected(reason: string): void;
  drained(): void;
  /** The end is `closed`, and needs its subject and its timer no longer. */
  release(): void;
  /** Follows `release`, unless the end was detached or has finished closing. */
  ended(failure: string | undefined): void;

  count(counter: 'resends' | 'creditStalls', amount: number): void;
  /** The owner has broken a limit, or sent what cannot be encoded. */
  fault(error: unknown): void;
}
