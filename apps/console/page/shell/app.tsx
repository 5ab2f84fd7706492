import { Empty, Loading, type NetworkDescription } from '@septet/panel';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { NetworkView } from '../network/network-view.tsx';
import { TraceList } from '../traces/trace-list.tsx';
import { TraceView } from '../traces/trace-view.tsx';
import { LazyPanel } from './lazy-panel.tsx';
import { useLive, type Live } from './live.ts';
import { Link, useAddress } from './location.tsx';
import { useResource } from './requests.ts';
import { SignIn } from './sign-in.tsx';

const UNAUTHORIZED = 401;

function Content(props: { network: NetworkDescription; live: Live; address: URL }): VNode {
  const { network, address } = props;
  const [, section, name] = address.pathname.split('/');
  if (!section) return <NetworkView {...props} />;
  if (section === 'traces') return name ? <TraceView key={name} id={name} {...props} /> : <TraceList {...props} />;
  const view = section === 'views' && network.views.find((each) => each.name === name);
  if (view) return <LazyPanel key={view.name} network={network} view={view} />;
  return (
    <Empty title="This network has no such view">
      A view appears where the topology has its layer. <Link href="/">See the network</Link>.
    </Empty>
  );
}

function troubleOf({ connection, online }: Live): string | undefined {
  if (connection === 'lost') return 'The console does not answer, so what you see may be out of date. Trying again…';
  return online === false ? 'The console has lost the broker. The network waits until it is back.' : undefined;
}

export function App(): VNode {
  const address = useAddress();
  const live = useLive(address.pathname === '/');
  const { data: network, error } = useResource<NetworkDescription>('/api/network', live.epoch);
  const tabs = [
    { href: '/', title: 'Network' },
    { href: '/traces', title: 'Traces' },
    ...(network?.views ?? []).map(({ name, title }) => ({ href: `/views/${name}`, title })),
  ];
  const current = tabs.findLast(({ href }) => `${address.pathname}/`.startsWith(href === '/' ? href : `${href}/`));
  const title = [current?.title, network?.name, 'Septet'].filter(Boolean).join(' · ');
  useEffect(() => void (document.title = title), [title]);

  if (error?.status === UNAUTHORIZED) return <SignIn />;
  const trouble = network && troubleOf(live);
  const isLive = live.connection === 'open' && !trouble;
  // The first tab is also the current one where an address names a view that is not offered.
  const viewFaults = current === tabs[0] ? network?.viewFaults : undefined;
  return (
    <>
      <header class="top">
        <Link class="brand" href="/" aria-label="Septet">
          <img src="/assets/icon.svg" alt="" width="26" height="26" />
          <span>Septet</span>
        </Link>
        <nav aria-label="Views">
          {tabs.map((tab) => (
            <Link key={tab.href} href={tab.href} aria-current={tab === current && 'page'}>
              {tab.title}
            </Link>
          ))}
        </nav>
        <span class="connection">
          <span class={`dot ${isLive ? 'good' : live.connection === 'connecting' ? '' : 'bad'}`} />
          {isLive ? 'Live' : live.connection === 'connecting' ? 'Connecting' : 'Disconnected'}
        </span>
      </header>
      {trouble && (
        <p class="banner" role="alert">
          {trouble}
        </p>
      )}
      {viewFaults?.map((fault) => (
        <p key={fault} class="banner" role="status">
          {fault}
        </p>
      ))}
      <main>
        {network && <Content network={network} live={live} address={address} />}
        {!network && (error ? <Empty title="No network">{error.message}</Empty> : <Loading what="the network" />)}
      </main>
    </>
  );
}
