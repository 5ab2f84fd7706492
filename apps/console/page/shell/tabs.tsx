// A tab lives from its first visit until the page is closed. While another is shown it keeps its state, its sockets and
// its address.
import { TabContext, type NetworkDescription, type SocketReport, type Tab, type ViewDescription } from '@septet/panel';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { navigate, useAddress, withParameters } from './location.tsx';
import { openViewSocket } from './view-socket.ts';

export interface TabDescription {
  readonly path: string;
  readonly title: string;
  readonly view?: ViewDescription;
}

export interface Tabs {
  readonly all: readonly TabDescription[];
  /** None, if the address names no tab of this network. */
  readonly current: TabDescription | undefined;
  /** The last address of each tab that has been visited, by its path. */
  readonly addresses: ReadonlyMap<string, URL>;
  /** Those of the current tab. */
  readonly sockets: readonly SocketReport[];
  readonly setParameter: (path: string, name: string, value: string | undefined) => void;
  readonly report: (path: string, key: object, report: SocketReport | undefined) => void;
}

export const TRACES = '/traces';

function pathOf({ pathname }: URL): string {
  const [, section = '', name = ''] = pathname.split('/');
  return section === 'views' ? `/views/${name}` : `/${section}`;
}

export function useTabs(network: NetworkDescription | undefined): Tabs {
  const address = useAddress();
  const [addresses] = useState(() => new Map<string, URL>());
  const [reports] = useState(() => new Map<object, SocketReport & { path: string }>());
  const [, redraw] = useState({});
  const shown = useRef<string | undefined>(undefined);
  const path = pathOf(address);

  useMemo(() => {
    // A plain link from another tab leads to this one as it was left.
    const left = addresses.get(path);
    const isReturn = path !== shown.current && left?.pathname === address.pathname && !address.search;
    if (!isReturn) addresses.set(path, address);
    shown.current = path;
  }, [address]);
  useLayoutEffect(() => {
    const { href } = addresses.get(path) ?? address;
    if (href !== address.href) navigate(href, { replace: true });
  }, [address]);

  const all = [
    { path: '/', title: 'Network' },
    { path: TRACES, title: 'Traces' },
    ...(network?.views ?? []).map((view) => ({ path: `/views/${view.name}`, title: view.title, view })),
  ];
  return {
    all,
    current: all.find((tab) => tab.path === path),
    addresses,
    sockets: [...reports.values()].filter((report) => report.path === path),
    setParameter(of, name, value) {
      const changed = withParameters(addresses.get(of) ?? address, { [name]: value });
      addresses.set(of, changed);
      if (of === shown.current) navigate(changed.href, { replace: true });
      else redraw({});
    },
    report(of, key, report) {
      if (report) reports.set(key, { ...report, path: of });
      else reports.delete(key);
      redraw({});
    },
  };
}

export function TabFrame({
  tab,
  tabs,
  children,
}: {
  tab: TabDescription;
  tabs: Tabs;
  children: ComponentChildren;
}): VNode {
  const { path, view } = tab;
  const shown = tab === tabs.current;
  const search = tabs.addresses.get(path)?.search;
  const revision = JSON.stringify([view?.services, view?.details]);
  const context = useMemo<Tab>(
    () => ({
      query: new URLSearchParams(search),
      revision,
      setParameter: (name, value) => tabs.setParameter(path, name, value),
      openSocket: (parameters, handlers) => openViewSocket(view?.name ?? '', parameters, handlers),
      report: (key, report) => tabs.report(path, key, report),
    }),
    [search, revision],
  );
  // A hidden tab is not told of each update, and so fetches nothing.
  const content = useRef(children);
  if (shown) content.current = children;
  return (
    <div class="tab" inert={!shown}>
      <TabContext.Provider value={context}>{content.current}</TabContext.Provider>
    </div>
  );
}
