import type { NetworkDescription, ServiceDescription } from './description.ts';

export interface SocketHandlers<Message> {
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

/** What the default export of a panel's module is given. None of it changes while the panel is shown. */
export interface PanelProps {
  readonly network: NetworkDescription;
  /** The services of the view's layers. */
  readonly services: readonly ServiceDescription[];
  /** Starts one run of the view's `serve`. Close the socket when the panel goes. */
  openSocket<Message>(parameters: Readonly<Record<string, string>>, handlers: SocketHandlers<Message>): PanelSocket;
}
