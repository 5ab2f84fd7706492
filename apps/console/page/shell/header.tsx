import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Condition } from './condition.ts';
import { Link } from './location.tsx';
import type { TabDescription, Tabs } from './tabs.tsx';

const LOOKS: Record<Condition['state'], { text: string; tone: string }> = {
  connecting: { text: 'Connecting', tone: '' },
  live: { text: 'Live', tone: 'good' },
  impaired: { text: 'Impaired', tone: 'warn' },
  lost: { text: 'Disconnected', tone: 'bad' },
};

/** The tabs' names, and how the current one is doing. */
export function Header({ tabs, condition }: { tabs: Tabs; condition: Condition }): VNode {
  const { text, tone } = LOOKS[condition.state];
  const nav = useRef<HTMLElement>(null);
  // In a narrow window the names scroll.
  useEffect(() => {
    nav.current?.querySelector('[aria-current=page]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [tabs.current?.path]);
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
        <nav ref={nav} aria-label="Views">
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
