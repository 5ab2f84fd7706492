import type { NetworkDescription, ServiceDescription } from './description.ts';

/** What a run of `serve` is for. The console watches the hosts and services that the values name. */
export type SocketParameters = Readonly<Record<string, string>>;

export interface SocketHandlers<Message> {
  /** A run of `serve` has begun. */
  onOpen?(): void;
  /** A message is octets or JSON data. If a promise is returned, the server is held back until it settles. */
  onMessage(message: Message): void | Promise<void>;
  /** The socket has closed, though not by `close`. Without a failure, the server's part has simply finished. */
  onClose?(failure: string | undefined): void;
}

/** A panel's end of the socket to its view's `serve`. */
export interface PanelSocket {
  /** Octets or JSON data. Returns false while much is waiting, when what can be skipped should be. */
  send(message: unknown): boolean;
  close(): void;
}

export type OpenSocket = <Message>(parameters: SocketParameters, handlers: SocketHandlers<Message>) => PanelSocket;

/** What the default export of a panel's module is given. It changes only if the topology does. */
export interface PanelProps<Details = unknown> {
  readonly network: NetworkDescription;
  /** The services of the view's layers, each with what the view's `describe` says of it. */
  readonly services: readonly (ServiceDescription & { readonly details: Details })[];
  /**
   * Starts one run of the view's `serve`. Close the socket when the panel goes. If it fails, the console offers to start
   * the whole panel afresh; `useSocket` and `useSession` keep the panel's state instead.
   */
  readonly openSocket: OpenSocket;
}
