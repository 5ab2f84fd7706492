// What the page says of the tab that is shown: whether what the user sees is current, and what they do will arrive.
import type { NetworkDescription, ServiceDescription, SocketReport, ViewDescription } from '@septet/panel';
import type { Live } from './live.ts';

export interface Condition {
  readonly state: 'connecting' | 'live' | 'impaired' | 'lost';
  readonly reason?: string;
  readonly reconnect?: () => void;
}

/** What is wrong with a service, or with anything that it stands on. */
interface Trouble {
  readonly reasons: readonly string[];
  /** No way through it is left. */
  readonly cutOff: boolean;
}

const NO_TROUBLE: Trouble = { reasons: [], cutOff: false };

function combined(troubles: readonly Trouble[], cutOffIf: 'some' | 'every'): Trouble {
  return {
    reasons: [...new Set(troubles.flatMap(({ reasons }) => reasons))],
    cutOff: troubles.length > 0 && troubles[cutOffIf](({ cutOff }) => cutOff),
  };
}

function troubleOf(id: string, network: NetworkDescription, live: Live, above?: string): Trouble {
  const silent = (service: string): boolean => live.network?.services[service]?.replicas.length === 0;
  const stopped = (service: string): Trouble => ({ reasons: [`${service} does not answer.`], cutOff: true });
  const medium = network.media.find(({ name }) => name === id);
  if (medium) {
    const { state, reason } = live.network?.lines[id] ?? {};
    if (state === 'down') return { reasons: [`The ${medium.kind} ${id} is down: ${reason}.`], cutOff: true };
    const farEnd = medium.kind === 'line' ? medium.stations.find((station) => station !== above) : undefined;
    return farEnd && silent(farEnd) ? stopped(farEnd) : NO_TROUBLE;
  }
  if (silent(id)) return stopped(id);
  const below = network.services.find((service) => service.id === id)?.over ?? [];
  return combined(
    below.map((each) => troubleOf(each, network, live, id)),
    'every',
  );
}

/** A view needs all the services that its sockets name. If they name none, any one of its services is of some use. */
function troubleOfView(
  view: ViewDescription,
  sockets: readonly SocketReport[],
  network: NetworkDescription,
  live: Live,
): Trouble {
  const names = sockets.flatMap(({ parameters }) => Object.values(parameters));
  const isNamed = ({ id, host }: ServiceDescription): boolean =>
    names.includes(id) || (names.includes(host) && view.services.includes(id));
  const named = network.services.filter(isNamed).map(({ id }) => id);
  const troubles = (named.length > 0 ? named : view.services).map((id) => troubleOf(id, network, live));
  return combined(troubles, named.length > 0 ? 'some' : 'every');
}

/** The deepest cause is the one that is told: a socket that is lost because the console is gone says nothing new. */
export function conditionOf(
  network: NetworkDescription | undefined,
  live: Live,
  view: ViewDescription | undefined,
  sockets: readonly SocketReport[],
): Condition {
  if (live.connection === 'lost')
    return { state: 'lost', reason: 'The console does not answer, so what you see may be out of date. Trying again…' };
  if (live.connection === 'connecting' || !network) return { state: 'connecting' };
  if (live.online === false)
    return { state: 'lost', reason: 'The console has lost the broker. The network waits until it is back.' };
  if (view && !live.network) return { state: 'connecting' };

  const { reasons, cutOff } = view ? troubleOfView(view, sockets, network, live) : NO_TROUBLE;
  const reason = reasons.join(' ');
  if (cutOff) return { state: 'lost', reason: `${reason} Until that is over, what you send may be lost.` };
  const lost = sockets.filter(({ state }) => state === 'lost');
  if (lost.length > 0) {
    const why = [...new Set(lost.map((socket) => socket.reason))].join(' ');
    if (!lost.some(({ reconnect }) => reconnect)) return { state: 'lost', reason: `${why} Trying again…` };
    return { state: 'lost', reason: why, reconnect: () => lost.forEach(({ reconnect }) => reconnect?.()) };
  }
  if (sockets.some(({ state }) => state === 'connecting')) return { state: 'connecting' };
  return reasons.length > 0 ? { state: 'impaired', reason } : { state: 'live' };
}
