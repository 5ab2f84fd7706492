import { Empty, Loading, type NetworkDescription, type PanelProps, type ViewDescription } from '@septet/panel';
import { h, type ComponentChild, type ComponentType, type VNode } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { openViewSocket } from './view-socket.ts';

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function loadStyles(href: string): Promise<unknown> {
  if (document.querySelector(`link[href="${href}"]`)) return Promise.resolve();
  return new Promise((settle) => {
    const attributes = { rel: 'stylesheet', href, onload: settle, onerror: settle };
    document.head.append(Object.assign(document.createElement('link'), attributes));
  });
}

async function loadPanel(network: NetworkDescription, view: ViewDescription): Promise<VNode<PanelProps>> {
  const path = `/assets/panels/${view.name}`;
  const script = import(path.concat('.js')) as Promise<{ default?: ComponentType<PanelProps> }>;
  const [{ default: Panel }] = await Promise.all([script, view.styles && loadStyles(`${path}.css`)]);
  if (typeof Panel !== 'function') throw new Error('The default export of its panel is not a component.');
  return h(Panel, {
    network,
    services: network.services.filter(({ id }) => view.services.includes(id)),
    openSocket: (parameters, handlers) => openViewSocket(view.name, parameters, handlers),
  });
}

function NotLoaded({ title, error }: { title: string; error: unknown }): VNode {
  return (
    <Empty title={`${title} could not be loaded`}>
      {messageOf(error)}
      <br />
      Check that the network is up, and reload.
    </Empty>
  );
}

/** The panel of a family's or a plug-in's view. Its code is fetched when it is first shown, and may fail by itself. */
export function LazyPanel({ network, view }: { network: NetworkDescription; view: ViewDescription }): VNode {
  const [content, setContent] = useState<ComponentChild>(<Loading what={view.title} />);
  const [thrown] = useErrorBoundary() as [unknown, unknown];
  useEffect(() => {
    loadPanel(network, view).then(setContent, (error: unknown) =>
      setContent(<NotLoaded title={view.title} error={error} />),
    );
  }, []);
  return (
    <div class="panel">{thrown ? <Empty title={`${view.title} has failed`}>{messageOf(thrown)}</Empty> : content}</div>
  );
}
