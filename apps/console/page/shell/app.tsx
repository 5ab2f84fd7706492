import { Empty, Loading, type NetworkDescription } from '@septet/panel';
import { Fragment, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { NetworkView } from '../network/network-view.tsx';
import { TraceList } from '../traces/trace-list.tsx';
import { TraceView } from '../traces/trace-view.tsx';
import { conditionOf, type Condition } from './condition.ts';
import { LazyPanel } from './lazy-panel.tsx';
import { useLive, type Live } from './live.ts';
import { Link, useAddress } from './location.tsx';
import { useResource } from './requests.ts';
import { SignIn } from './sign-in.tsx';
import { TabFrame, TRACES, useTabs, type TabDescription, type Tabs } from './tabs.tsx';

const UNAUTHORIZED = 401;
const LOOKS: Record<Condition['state'], { text: string; tone: string }> = {
  connecting: { text: 'Connecting', tone: '' },
  live: { text: 'Live', tone: 'good' },
  impaired: { text: 'Impaired', tone: 'warn' },
  lost: { text: 'Disconnected', tone: 'bad' },
};

function Content({
  tab,
  ...props
}: {
  tab: TabDescription;
  network: NetworkDescription;
  live: Live;
  address: URL;
}): VNode {
  if (tab.view) return <LazyPanel network={props.network} view={tab.view} />;
  if (tab.path !== TRACES) return <NetworkView {...props} />;
  const [, , id] = props.address.pathname.split('/');
  return id ? <TraceView key={id} id={id} {...props} /> : <TraceList {...props} />;
}

function Header({ tabs, condition }: { tabs: Tabs; condition: Condition }): VNode {
  const { text, tone } = LOOKS[condition.state];
  const hrefOf = (tab: TabDescription): string => {
    const { pathname = tab.path, search = '' } = tabs.addresses.get(tab.path) ?? {};
    // The current tab's own link leads up, as from a trace to the list.
    return tab === tabs.current && pathname !== tab.path ? tab.path : pathname + search;
  };
  return (
    <>
      <header class="top">
        <Link class="brand" href="/" aria-label="Septet">
          <img src="/assets/icon.svg" alt="" width="26" height="26" />
          <span>Septet</span>
        </Link>
        <nav aria-label="Views">
          {tabs.all.map((tab) => (
            <Link key={tab.path} href={hrefOf(tab)} aria-current={tab === tabs.current && 'page'}>
              {tab.title}
            </Link>
          ))}
        </nav>
        <span class="connection" aria-live="polite">
          <span class={`dot ${tone}`} />
          {text}
        </span>
      </header>
      {condition.reason && (
        <p class={`banner ${tone}`} role="alert">
          {condition.reason}
          {condition.reconnect && <button onClick={condition.reconnect}>Reconnect</button>}
        </p>
      )}
    </>
  );
}

export function App(): VNode {
  const live = useLive(!useAddress().pathname.startsWith(TRACES));
  const [signIns, setSignIns] = useState(0);
  const version = [live.epoch, live.revision, signIns].join();
  const { data: network, error } = useResource<NetworkDescription>('/api/network', version);
  const tabs = useTabs(network);
  const { current } = tabs;
  const title = [current?.title, network?.name, 'Septet'].filter(Boolean).join(' · ');
  useEffect(() => void (document.title = title), [title]);

  const locked = error?.status === UNAUTHORIZED;
  const viewFaults = !locked && (!current || current.path === '/') ? network?.viewFaults : undefined;
  return (
    <>
      {locked ? (
        <SignIn onSignedIn={() => setSignIns(signIns + 1)} />
      ) : (
        <Header tabs={tabs} condition={conditionOf(network, live, current?.view, tabs.sockets)} />
      )}
      {viewFaults?.map((fault) => (
        <p key={fault} class="banner bad" role="status">
          {fault}
        </p>
      ))}
      <main inert={locked}>
        {/* Tabs outlive a restart of the console, unless it comes back with another network. */}
        <Fragment key={network?.name}>
          {tabs.all.map((tab) => {
            const address = tabs.addresses.get(tab.path);
            return (
              network &&
              address && (
                <TabFrame key={tab.path} tab={tab} tabs={tabs}>
                  <Content tab={tab} network={network} live={live} address={address} />
                </TabFrame>
              )
            );
          })}
        </Fragment>
        {network && !current && (
          <Empty title="This network has no such view">
            A view appears where the topology has its layer. <Link href="/">See the network</Link>.
          </Empty>
        )}
        {!network && (error ? <Empty title="No network">{error.message}</Empty> : <Loading what="the network" />)}
      </main>
    </>
  );
}
