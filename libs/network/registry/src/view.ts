import type { Bus } from '@septet/bus';
import type { NetworkPlan, PlannedService } from '@septet/topology';

/**
 * A view's end of a WebSocket, with back pressure both ways. A message is octets or JSON data. Read it with
 * `for await`, which ends when the socket closes; what the page sends is a user's input, to be checked.
 */
export interface ViewSocket extends AsyncIterable<unknown> {
  readonly congested: boolean;
  /** Why it has closed, if by a failure. End the session's trace with it. */
  readonly failure: string | undefined;
  /** Returns false if the caller should wait for `drained`. After the close, the message is discarded. */
  send(message: unknown): boolean;
  /** Resolves when the page has caught up, or the socket has closed. */
  drained(): Promise<void>;
  /** Resolves when the socket has closed, and discards what the page sends until then. */
  closed(): Promise<void>;
  /** What was sent still arrives. */
  close(failure?: string): void;
}

/** One socket that a view's panel has opened. */
export interface ViewSession {
  readonly bus: Bus;
  readonly network: NetworkPlan;
  /** The services of the view's layers. */
  readonly services: readonly PlannedService[];
  /** What the panel gave to `openSocket`. It is a user's input. */
  readonly parameters: URLSearchParams;
  readonly socket: ViewSocket;
  /** Aborts when the socket closes, from either end. Let go of connections and subscriptions then. */
  readonly signal: AbortSignal;
}

/** A tab that a family or a plug-in adds to the console. docs/console.md describes how. */
export interface View {
  /** Up to 40 small letters, digits and hyphens, first a letter. Its address is /views/NAME. */
  readonly name: string;
  readonly title: string;
  /** It is shown only where the topology has one of these layers. */
  readonly layers: readonly string[];
  /**
   * The file of the browser's half: one ES module whose default export is a Preact component. It may import `preact`,
   * `preact/hooks`, `preact/jsx-runtime` and `septet/panel`, and no other file.
   */
  readonly panel: URL;
  /** The file of a style sheet, which the page loads with the panel. */
  readonly styles?: URL;
  /**
   * JSON data about one service of its layers, which the panel finds in that service's `details`. A panel sees nothing
   * else of a layer's configuration, since that may hold passwords.
   */
  describe?(service: PlannedService, network: NetworkPlan): unknown;
  /** Serves one socket, which is closed when the promise settles. The panel is told an error's message. */
  serve(session: ViewSession): Promise<void>;
}
