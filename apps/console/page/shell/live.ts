import { useEffect, useState } from 'preact/hooks';
import type { LiveUpdate } from '../../src/api.ts';
import { socketAt } from './requests.ts';

// In milliseconds.
const RETRY = 1500;
/** The console sends an update each second. One that hangs, or is cut off, does not close its sockets. */
const LONGEST_SILENCE = 10_000;

export interface Live extends Partial<LiveUpdate> {
  readonly connection: 'connecting' | 'open' | 'lost';
  /** Changes with each attempt after a loss: the console may be another one by then, or want a token. */
  readonly epoch: number;
}

function useVisibility(): boolean {
  const [visible, setVisible] = useState(!document.hidden);
  useEffect(() => {
    const follow = (): void => setVisible(!document.hidden);
    document.addEventListener('visibilitychange', follow);
    return () => document.removeEventListener('visibilitychange', follow);
  }, []);
  return visible;
}

/** Follows the console while the page can be seen. Services are polled only for a page that needs the `network`. */
export function useLive(network: boolean): Live {
  const [live, setLive] = useState<Live>({ connection: 'connecting', epoch: 0 });
  const visible = useVisibility();
  useEffect(() => {
    if (!visible) return;
    let socket: WebSocket;
    let timer: number | undefined;
    const after = (milliseconds: number, next: () => void): void => {
      clearTimeout(timer);
      timer = window.setTimeout(next, milliseconds);
    };
    const leave = (): void => {
      clearTimeout(timer);
      socket.onclose = socket.onmessage = null;
      socket.close();
    };
    const lose = (): void => {
      leave();
      setLive((old) => ({ ...old, connection: 'lost', epoch: old.epoch + 1 }));
      after(RETRY, connect);
    };
    const connect = (): void => {
      socket = socketAt(`/api/live${network ? '?network' : ''}`);
      socket.onopen = () =>
        setLive((old) => ({ ...old, connection: 'open', epoch: old.epoch + Number(old.connection === 'lost') }));
      socket.onmessage = ({ data }: MessageEvent<string>) => {
        after(LONGEST_SILENCE, lose);
        setLive((old) => ({ ...old, ...(JSON.parse(data) as LiveUpdate) }));
      };
      socket.onclose = lose;
      after(LONGEST_SILENCE, lose);
    };
    connect();
    return leave;
  }, [network, visible]);
  return live;
}
