import type { Primitive } from '@septet/core';

/** How `septet connect` and `septet listen` use a service that departs from the usual names. */
export interface ConversationRules {
  /** The name of the service. */
  readonly service: string;
  /** `false` if its users attach to a place or follow a protocol of their own, so that data alone would go nowhere. */
  readonly plain?: boolean;
  /** What `--selector` names, for `--help`. */
  readonly selectorHelp?: string;
  /** The parameter of the first request that takes `--selector`, if it is not the one that the proto marks. */
  readonly selectorParameter?: string;
  /** Whether the peer's user asked for this disconnect. If not, the connection was lost. */
  isChosen?(disconnect: Readonly<Record<string, unknown>>): boolean;
  /** Whether the peer itself has refused a call with this disconnect, which `septet ping` takes for an answer. */
  isRefusal?(disconnect: Readonly<Record<string, unknown>>): boolean;
  /** Takes the place of the usual exchange, for a service whose primitives are of another pattern altogether. */
  readonly dialogue?: Dialogue;
}

/** Each pipes standard input and output through the stream, and returns only if nothing is known to be lost. */
export interface Dialogue {
  connect(stream: PrimitiveStream, peer: string, options: { selector?: string; keepOpen?: boolean }): Promise<void>;
  /** The stream does not listen, so this opens the connection on which it waits for a call. */
  listen(stream: PrimitiveStream, options: { selector?: string; close?: boolean }): Promise<void>;
}

/** One connection to a layer, through the gateway. */
export interface PrimitiveStream {
  /** Resolves once the primitive has been taken, which is how back pressure reaches the caller. */
  send(primitive: Primitive): Promise<void>;
  /** Says that nothing more will be sent. */
  finish(): void;
  /** Yields `attached` first. A stream that ends with an error throws it after its last primitive. */
  receive(): AsyncIterable<Primitive | 'attached'>;
}
