// Between the console's page and the hooks of this library. A panel uses the hooks.
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { OpenSocket, SocketParameters } from './props.ts';

/** How one of a tab's sockets is doing. */
export interface SocketReport {
  readonly parameters: SocketParameters;
  readonly state: 'connecting' | 'open' | 'lost';
  readonly reason?: string;
  /** Offered to the user, if a lost socket does not come back by itself. */
  readonly reconnect?: () => void;
}

export interface Tab {
  /** The query of the tab's own address, also while another tab is shown. */
  readonly query: URLSearchParams;
  /** Changes when `septet apply` changes the services of the tab's view. */
  readonly revision: string;
  readonly setParameter: (name: string, value: string | undefined) => void;
  /** The page does not follow a socket that is opened in this way, so the caller must `report` on it. */
  readonly openSocket: OpenSocket;
  /** Replaces the last report with this key, or withdraws it. */
  readonly report: (key: object, report: SocketReport | undefined) => void;
}

export const TabContext = createContext<Tab | undefined>(undefined);

export function useTab(): Tab {
  const tab = useContext(TabContext);
  if (!tab) throw new Error('The hooks of septet/panel work only within a tab of the console.');
  return tab;
}
