import type { PanelSocket, SocketHandlers, SocketParameters } from '@septet/panel';
import { socketAt } from './requests.ts';

const CONGESTED = 64 * 1024;
const NORMAL_CLOSURE = 1000;

export function openViewSocket<Message>(
  view: string,
  parameters: SocketParameters,
  handlers: SocketHandlers<Message>,
): PanelSocket {
  const socket = socketAt(`/api/views/${view}?${new URLSearchParams(parameters)}`);
  const early: (string | Uint8Array<ArrayBuffer>)[] = [];
  let handling = Promise.resolve();
  let handled = 0;
  let failure: string | undefined;
  let closed = false;

  const acknowledge = (): void => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ handled }));
    handled = 0;
  };
  const handle = async (message: unknown): Promise<void> => {
    try {
      if (!closed) await handlers.onMessage(message as Message);
    } finally {
      if (handled++ === 0) setTimeout(acknowledge);
    }
  };

  socket.binaryType = 'arraybuffer';
  socket.onopen = () => {
    for (const message of early.splice(0)) socket.send(message);
    handlers.onOpen?.();
  };
  socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
    const envelope: { data?: unknown; failure?: string } =
      typeof data === 'string' ? JSON.parse(data) : { data: new Uint8Array(data) };
    if (envelope.failure !== undefined) failure = envelope.failure;
    else handling = handling.then(() => handle(envelope.data)).catch(reportError);
  };
  socket.onclose = ({ code }) => {
    if (code !== NORMAL_CLOSURE) failure ??= 'The connection to the console was lost.';
    void handling.then(() => closed || handlers.onClose?.(failure));
  };

  return {
    send(message) {
      const encoded = message instanceof Uint8Array ? message.slice() : JSON.stringify({ data: message });
      if (socket.readyState === WebSocket.CONNECTING) early.push(encoded);
      else if (socket.readyState === WebSocket.OPEN) socket.send(encoded);
      return socket.bufferedAmount < CONGESTED;
    },
    close() {
      closed = true;
      socket.close();
    },
  };
}
