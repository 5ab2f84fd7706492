import { Empty, Loading, type NetworkDescription } from '@septet/panel';
import { Fragment, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { NetworkView } from '../network/network-view.tsx';
import { TraceList } from '../traces/trace-list.tsx';
import { TraceView } from '../traces/trace-view.tsx';
import { conditionOf } from './condition.ts';
import { Header } from './header.tsx';
import { LazyPanel } from './lazy-panel.tsx';
import { useLive, type Live } from './live.ts';
import { Link, useAddress } from './location.tsx';
import { useResource } from './requests.ts';
import { SignIn } from './sign-in.tsx';
import { TabFrame, TRACES, useTabs, type TabDescription } from './tabs.tsx';

const UNAUTHORIZED = 401;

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
