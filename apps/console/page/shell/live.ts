import { useEffect, useState } from 'preact/hooks';
import type { LiveUpdate } from '../../src/api.ts';
import { socketAt } from './requests.ts';

const RETRY = 1500;

export interface Live extends Partial<LiveUpdate> {
  readonly connection: 'connecting' | 'open' | 'lost';
  /** Changes when the connection is lost or made again: the console may be another one by then. */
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

/** Follows the console while the page can be seen. Services are polled only for a page that shows the `network`. */
export function useLive(network: boolean): Live {
  const [live, setLive] = useState<Live>({ connection: 'connecting', epoch: 0 });
  const visible = useVisibility();
  useEffect(() => {
    if (!visible) return;
    let socket: WebSocket;
    let retry: number | undefined;
    const connect = (): void => {
      socket = socketAt(`/api/live${network ? '?network' : ''}`);
      socket.onopen = () =>
        setLive((old) => ({ ...old, connection: 'open', epoch: old.epoch + Number(old.connection === 'lost') }));
      socket.onmessage = ({ data }: MessageEvent<string>) =>
        setLive((old) => ({ ...old, ...(JSON.parse(data) as LiveUpdate) }));
      socket.onclose = () => {
        setLive((old) => ({ ...old, connection: 'lost', epoch: old.epoch + Number(old.connection === 'open') }));
        retry = window.setTimeout(connect, RETRY);
      };
    };
    connect();
    return () => {
      clearTimeout(retry);
      socket.onclose = null;
      socket.close();
    };
  }, [network, visible]);
  return live;
}
