// All that a view's panel needs from the rest of the page.
import type { NetworkDescription, ServiceDescription } from '../src/api.ts';
import type { PanelSocket, SocketHandlers } from './shell/view-socket.ts';

export { Empty, Failure, Loading } from './shell/states.tsx';
export type { PanelSocket, SocketHandlers };

/** What the default export of panels/NAME.tsx is given. None of it changes while the panel is shown. */
export interface PanelProps {
  readonly network: NetworkDescription;
  /** The services of the view's layers. */
  readonly services: readonly ServiceDescription[];
  /** Starts one run of the view's `serve`. Close the socket when the panel goes. */
  openSocket<Message>(parameters: Readonly<Record<string, string>>, handlers: SocketHandlers<Message>): PanelSocket;
}
