import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { PanelSocket, SocketHandlers, SocketParameters } from './props.ts';
import { useTab } from './tab.ts';

export interface Session {
  /** Those that it was begun with, until it ends. */
  readonly parameters?: SocketParameters;
  /** Why it could not begin: `serve` failed before it had sent anything. Show it beside the form. */
  readonly refusal?: string;
  readonly begin: (parameters: SocketParameters) => void;
  readonly end: () => void;
  /** As `PanelSocket.send`. Outside a session, the message is discarded and the result is false. */
  readonly send: (message: unknown) => boolean;
}

/**
 * A socket that the user begins and ends, such as a login. If it fails, the console says why and offers to begin
 * another. It does not do so unasked, since the user would go on typing into a session that has forgotten everything.
 */
export function useSession<Message>(handlers: SocketHandlers<Message>): Session {
  const { openSocket, report } = useTab();
  const [state, setState] = useState<Pick<Session, 'parameters' | 'refusal'>>({});
  const socket = useRef<PanelSocket | undefined>(undefined);
  const latest = useRef(handlers);
  latest.current = handlers;

  const end = (): void => {
    socket.current?.close();
    socket.current = undefined;
    report(socket, undefined);
    setState({});
  };
  const begin = (parameters: SocketParameters, again: boolean): void => {
    let answered = false;
    end();
    setState({ parameters });
    report(socket, { parameters, state: 'connecting' });
    socket.current = openSocket<Message>(parameters, {
      onOpen: () => latest.current.onOpen?.(),
      onMessage(message) {
        if (!answered) report(socket, { parameters, state: 'open' });
        answered = true;
        return latest.current.onMessage(message);
      },
      onClose(reason) {
        end();
        if (reason === undefined || !(answered || again)) setState({ refusal: reason });
        else report(socket, { parameters, state: 'lost', reason, reconnect: () => begin(parameters, true) });
        latest.current.onClose?.(reason);
      },
    });
  };
  useLayoutEffect(() => end, []);

  const send = (message: unknown): boolean => socket.current?.send(message) ?? false;
  return { ...state, begin: (parameters) => begin(parameters, false), end, send };
}
