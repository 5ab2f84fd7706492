import type { Auth, ServerInfo } from '@nats-io/transport-node';
import type { Message, Publisher, PublishOptions } from './message.ts';
import type { Names } from './names.ts';

export type Handler = (message: Message) => void;

export interface LinkSubscription {
  unsubscribe(): void;
  /** Unsubscribes, but still delivers what the broker has already sent. It never rejects. */
  drain(): Promise<void>;
}

/** One socket to one broker, past the handshake. It keeps no time and never reconnects: `BrokerConnection` does that. */
export interface Link {
  readonly info: ServerInfo;
  /** Grows whenever something comes from the broker. */
  readonly received: number;
  readonly closed: boolean;
  /** The payload must not be changed afterwards. */
  publish(subject: string, payload: Uint8Array, options?: PublishOptions): void;
  subscribe(subject: string, queue: string | undefined, handle: Handler): LinkSubscription;
  /** Resolves when the broker has handled all that was sent before. Rejects if the link closes first. */
  ping(): Promise<void>;
  /** Closes at once, however full the socket is. */
  close(): void;
}

/** Whoever wants to act on all that one read brought, before what that caused is written. */
export interface ReadListener {
  beforeRead(): void;
  afterRead(): void;
}

export interface LinkOwner extends Publisher {
  /** Only a link that reads the socket itself tells it anything. */
  readonly reader: ReadListener | undefined;
  /** The broker has changed its `info`. */
  onInfo(link: Link): void;
  onError(link: Link, description: string): void;
  onClose(link: Link): void;
}

export interface Address {
  /** `host:port`, as it was given. */
  readonly label: string;
  readonly host: string;
  readonly port: number;
  /** The name that the broker's certificate must have. */
  readonly identity: string;
}

export interface Dial {
  readonly address: Address;
  readonly names: Names;
  /** Shown by the broker's monitoring. */
  readonly name: string;
  /** Without it, TLS is used only if the broker offers it. */
  readonly tls: { readonly ca?: string } | undefined;
  authenticate(nonce?: string): Auth;
  /** Ends the dial, and closes whatever it has opened. It has no effect on a link that has been returned. */
  readonly signal: AbortSignal;
}

/** Rejects with `Refusal` if the broker does not accept the credentials. */
export type OpenLink = (dial: Dial, owner: LinkOwner) => Promise<Link>;

export class Refusal extends Error {
  override readonly name = 'Refusal';
}

/** Whether a broker's error is about the credentials, and not, say, about their being late. */
export function isRefusal(description: string): boolean {
  return /authorization violation|authentication (expired|revoked)/i.test(description);
}
