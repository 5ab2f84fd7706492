import { Empty, Loading, useTab } from '@septet/panel';
import type { NetworkDescription, OpenSocket, PanelProps, Tab, ViewDescription } from '@septet/panel';
import type { ComponentType, VNode } from 'preact';
import { useEffect, useErrorBoundary, useMemo, useState } from 'preact/hooks';

interface Props {
  readonly network: NetworkDescription;
  readonly view: ViewDescription;
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A browser remembers that a module has failed to load, so each further attempt needs an address of its own. */
let failedLoads = 0;

function loadStyles(href: string): Promise<unknown> {
  if (document.querySelector(`link[href="${href}"]`)) return Promise.resolve();
  return new Promise((settle) => {
    const link = document.createElement('link');
    const onerror = (): void => settle(link.remove());
    document.head.append(Object.assign(link, { rel: 'stylesheet', href, onload: settle, onerror }));
  });
}

async function loadPanel(view: ViewDescription): Promise<{ Panel: ComponentType<PanelProps> }> {
  const path = `/assets/panels/${view.name}`;
  const script = import(path.concat(`.js?${failedLoads}`)) as Promise<{ default?: ComponentType<PanelProps> }>;
  script.catch(() => failedLoads++);
  const [{ default: Panel }] = await Promise.all([script, view.styles && loadStyles(`${path}.css`)]);
  if (typeof Panel !== 'function') throw new Error('The default export of its panel is not a component.');
  return { Panel };
}

/** Reports on the sockets that a panel opens by itself. Only the panel knows how to open one again, so it is restarted. */
function followSockets({ openSocket, report }: Tab, restart: () => void): { open: OpenSocket; closeAll(): void } {
  const sockets = new Map<() => void, 'alive' | 'lost'>();
  const open: OpenSocket = (parameters, handlers) => {
    // A panel that opens another socket has seen to the loss itself.
    for (const [close, state] of sockets) if (state === 'lost') close();
    const socket = openSocket(parameters, {
      onOpen() {
        report(socket, { parameters, state: 'open' });
        handlers.onOpen?.();
      },
      onMessage: (message) => handlers.onMessage(message as never),
      onClose(reason) {
        sockets.set(close, 'lost');
        if (reason === undefined) close();
        else report(socket, { parameters, state: 'lost', reason, reconnect: restart });
        handlers.onClose?.(reason);
      },
    });
    const close = (): void => {
      socket.close();
      sockets.delete(close);
      report(socket, undefined);
    };
    sockets.set(close, 'alive');
    report(socket, { parameters, state: 'connecting' });
    // A panel may close a socket because it has failed. The loss is still to be shown then.
    return { send: socket.send, close: () => void (sockets.get(close) === 'alive' && close()) };
  };
  return { open, closeAll: () => sockets.forEach((_state, close) => close()) };
}

function Run({ network, view, restart }: Props & { restart: () => void }): VNode {
  const tab = useTab();
  const sockets = useMemo(() => followSockets(tab, restart), []);
  const [{ Panel, error }, setLoaded] = useState<{ Panel?: ComponentType<PanelProps>; error?: unknown }>({});
  const [thrown] = useErrorBoundary() as [unknown, unknown];
  useEffect(() => {
    loadPanel(view).then(setLoaded, (error: unknown) => setLoaded({ error }));
    return sockets.closeAll;
  }, []);
  const panel = useMemo(() => {
    const services = network.services
      .filter(({ id }) => view.services.includes(id))
      .map((service) => ({ ...service, details: view.details?.[view.services.indexOf(service.id)] }));
    return Panel && <Panel network={network} services={services} openSocket={sockets.open} />;
  }, [Panel, JSON.stringify(network)]);
  return (
    <div class="panel">
      {thrown || error ? (
        <Empty title={`${view.title} ${thrown ? 'has failed' : 'could not be loaded'}`}>
          {messageOf(thrown ?? error)}
          <br />
          <button onClick={restart}>Try again</button>
        </Empty>
      ) : (
        (panel ?? <Loading what={view.title} />)
      )}
    </div>
  );
}

/** The panel of a family's or a plug-in's view. Its code is fetched when it is first shown, and may fail by itself. */
export function LazyPanel(props: Props): VNode {
  const [run, setRun] = useState(0);
  return <Run key={run} {...props} restart={() => setRun(run + 1)} />;
}
