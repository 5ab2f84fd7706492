import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { PanelSocket, SocketHandlers, SocketParameters } from './props.ts';
import { useTab, type SocketReport } from './tab.ts';

// In milliseconds.
const RETRY = 1000;
/** A socket that was lost is back when it brings a message, or has lasted this long. Its `serve` may fail again at once. */
const PROBATION = 2000;

export interface StandingSocket {
  readonly connected: boolean;
  /** As `PanelSocket.send`. While the socket is lost, the message is discarded and the result is false. */
  readonly send: (message: unknown) => boolean;
}

/**
 * A socket for as long as the component lives, such as that of a display. It is opened again when the parameters or
 * the view's services change, and after a failure, which the console shows. So `serve` should begin by sending the
 * whole state.
 */
export function useSocket<Message>(parameters: SocketParameters, handlers: SocketHandlers<Message>): StandingSocket {
  const { openSocket, report, revision } = useTab();
  const [connected, setConnected] = useState(false);
  const socket = useRef<PanelSocket | undefined>(undefined);
  const latest = useRef(handlers);
  latest.current = handlers;

  useLayoutEffect(() => {
    let timer: number | undefined;
    let state: SocketReport['state'] | undefined;
    const enter = (next: SocketReport['state'], reason?: string): void => {
      clearTimeout(timer);
      if (next === 'open' && state === 'open') return;
      state = next;
      setConnected(next === 'open');
      report(socket, { parameters, state, reason });
    };
    const open = (): void => {
      socket.current = openSocket<Message>(parameters, {
        onOpen() {
          if (state === 'lost') timer = window.setTimeout(() => enter('open'), PROBATION);
          else enter('open');
          latest.current.onOpen?.();
        },
        onMessage(message) {
          enter('open');
          return latest.current.onMessage(message);
        },
        onClose(failure) {
          socket.current = undefined;
          enter('lost', failure ?? 'The connection has ended.');
          timer = window.setTimeout(open, RETRY);
          latest.current.onClose?.(failure);
        },
      });
    };
    enter('connecting');
    open();
    return () => {
      clearTimeout(timer);
      socket.current?.close();
      report(socket, undefined);
    };
  }, [JSON.stringify(parameters), revision]);

  return { connected, send: (message) => socket.current?.send(message) ?? false };
}
