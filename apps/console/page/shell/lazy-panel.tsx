import { h, type ComponentChild, type ComponentType, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { NetworkDescription, ViewDescription } from '../../src/api.ts';
import type { PanelProps } from '../panel.ts';
import { Empty, Loading } from './states.tsx';
import { openViewSocket } from './view-socket.ts';

function loadStyles(href: string): Promise<unknown> {
  if (document.querySelector(`link[href="${href}"]`)) return Promise.resolve();
  return new Promise((settle) => {
    const attributes = { rel: 'stylesheet', href, onload: settle, onerror: settle };
    document.head.append(Object.assign(document.createElement('link'), attributes));
  });
}

async function loadPanel(network: NetworkDescription, view: ViewDescription): Promise<VNode<PanelProps>> {
  const path = `/assets/panels/${view.name}`;
  const script = import(path.concat('.js')) as Promise<{ default: ComponentType<PanelProps> }>;
  const [{ default: Panel }] = await Promise.all([script, loadStyles(`${path}.css`)]);
  return h(Panel, {
    network,
    services: network.services.filter(({ id }) => view.services.includes(id)),
    openSocket: (parameters, handlers) => openViewSocket(view.name, parameters, handlers),
  });
}

/** A protocol family's view. Its code is fetched when it is first shown. */
export function LazyPanel({ network, view }: { network: NetworkDescription; view: ViewDescription }): VNode {
  const [content, setContent] = useState<ComponentChild>(<Loading what={view.title} />);
  useEffect(() => {
    loadPanel(network, view).then(setContent, () =>
      setContent(<Empty title={`${view.title} could not be loaded`}>Check that the network is up, and reload.</Empty>),
    );
  }, []);
  return <div class="panel">{content}</div>;
}
