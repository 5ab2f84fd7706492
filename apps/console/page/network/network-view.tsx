import { huesOf } from '@septet/drawing';
import { useTab, type NetworkDescription } from '@septet/panel';
import { counted } from '@septet/traces';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Live } from '../shell/live.ts';
import { CaptureCard } from './capture-card.tsx';
import { CopyCard } from './copy-card.tsx';
import { Diagram } from './diagram.tsx';
import { healthOf } from './health.ts';
import './network.css';
import { RulesCard } from './rules-card.tsx';
import { ServiceCard } from './service-card.tsx';

function Overview({ network, live }: { network: NetworkDescription; live: Live }): VNode {
  if (!live.network) return <span class="badge">Asking the services…</span>;
  const { services, lines } = live.network;
  const ailing = network.services.filter(({ id }) => healthOf(services[id]).tone !== 'good');
  const down = network.media.map(({ name }) => name).filter((name) => lines[name]?.state === 'down');
  if (ailing.length + down.length === 0) {
    return <span class="badge good">{counted(network.services.length, 'service')} ready</span>;
  }
  return (
    <>
      {ailing.length > 0 && <span class="badge bad">{counted(ailing.length, 'service')} not ready</span>}
      {down.length > 0 && <span class="badge bad">Down: {down.join(', ')}</span>}
    </>
  );
}

export function NetworkView({ network, live }: { network: NetworkDescription; live: Live }): VNode {
  const { query, setParameter } = useTab();
  const selected = query.get('service') ?? undefined;
  const select = (id: string | undefined): void => setParameter('service', id);
  const hueOf = useMemo(() => huesOf(network), [network]);
  const service = network.services.find(({ id }) => id === selected);
  const close = (): void => {
    document.querySelector<HTMLElement>('.diagram [aria-pressed=true]')?.focus();
    select(undefined);
  };
  return (
    <div class="network">
      <section>
        <div class="heading">
          <h1>{network.name}</h1>
          <Overview network={network} live={live} />
          <p class="muted">{network.description}</p>
        </div>
        <Diagram network={network} state={live.network} hueOf={hueOf} selected={selected} select={select} />
        <p class="muted small">Choose a layer, medium or line to see its figures, scale it or give it faults.</p>
      </section>
      <aside>
        {service && (
          <ServiceCard
            key={service.id}
            service={service}
            state={live.network?.services[service.id]}
            line={live.network?.lines[service.host]}
            scalable={live.network?.scalable ?? false}
            close={close}
          />
        )}
        <CopyCard network={network} />
        {network.media.length > 0 && <CaptureCard status={live.capture} />}
        <RulesCard network={network} />
      </aside>
    </div>
  );
}
