import type { BusHop } from '@septet/bus';
import { toHex, type ConnectionFacts, type ConnectionReport, type Instance, type Machine } from '@septet/core';

/** A connection as `septet connections` lists it. */
export interface ListedConnection {
  readonly id: string;
  report(): Partial<Omit<ConnectionReport, 'id'>>;
  /** Gives those at both of its ends the protocol's abort. */
  abort(reason: string): void;
}

export const ageOf = (openedAt: number): number => Math.max(0, Date.now() - openedAt) / 1000;

export function reportOf(connection: ListedConnection): ConnectionReport {
  const { peer, direction, selector, state, age, octets, retransmissions, details } = connection.report();
  return {
    id: connection.id,
    peer: peer || null,
    direction: direction ?? null,
    selector: selector || null,
    state: state ?? 'open',
    age: age ?? null,
    octets: octets ?? null,
    retransmissions: retransmissions ?? null,
    details: details ?? {},
  };
}

/** In the form that `--selector` takes. */
function selectorText(selector = ''): string {
  return /^[ -~]*$/.test(selector) ? selector : `0x${toHex(Buffer.from(selector, 'latin1'))}`;
}

/** What the hops of one connection have seen. The first is the one whose octets count. */
function usageOf(hops: readonly BusHop[]): ReturnType<ListedConnection['report']> {
  const usages = hops.flatMap(({ state }) => state.usage ?? []);
  const [first] = usages;
  if (!first) return {};
  const named = usages.find(({ peer }) => peer);
  return {
    peer: named?.peer ?? first.host,
    // Without a named peer, the opening primitive attached a user and called nobody.
    direction: named && (named.outgoing ? 'outgoing' : 'incoming'),
    selector: selectorText(first.selector),
    state: first.answered ? 'open' : 'connecting',
    age: ageOf(Math.min(...usages.map(({ openedAt }) => openedAt))),
    octets: { sent: first.down, received: first.up },
    retransmissions: usages.reduce((sum, { retransmissions }) => sum + retransmissions, 0),
  };
}

/** One of an edge service, which has no machine to ask. */
export function connectionOfHop(hop: BusHop): ListedConnection {
  return { id: hop.id, report: () => usageOf([hop]), abort: (reason) => hop.fail(reason) };
}

type OpenChannel = Instance['openChannels'][number];

/** The connections of one instance of a machine. `prefix` keeps the keys of different instances apart. */
export function connectionsOfInstance(instance: Instance, machine: Machine, prefix: string): ListedConnection[] {
  const channels = instance.openChannels;
  const users = channels.filter(({ port }) => port.side === 'upper');
  const listed = machine.connections?.(instance.state, instance.config);

  const list = (id: string, own: readonly OpenChannel[], facts: ConnectionFacts, keys: string[]): ListedConnection => ({
    id,
    report() {
      const { key, peer, state, details, openedAt, sent, received, retransmissions } = facts;
      const usage = usageOf(own.map(({ hop }) => hop as BusHop));
      return {
        ...usage,
        peer: peer ?? usage.peer,
        state: state ?? instance.describe(own.length > 0 ? key : undefined) ?? usage.state,
        details,
        retransmissions: retransmissions ?? usage.retransmissions,
        ...(openedAt !== undefined && { age: ageOf(openedAt) }),
        ...(sent !== undefined && received !== undefined && { octets: { sent, received } }),
      };
    },
    abort: (reason) => keys.forEach((key) => instance.abortConnection(key, reason)),
  });

  if (machine.scope === 'connection') {
    // The loss of its user makes a machine send the peer its abort, for which it still needs the layer below.
    const [oldest] = channels;
    const keys = (users.length > 0 ? users : channels).map(({ name }) => name);
    const own = [...new Set([...users, ...channels])];
    return oldest ? [list(oldest.hop.id ?? '', own, { ...listed?.[0], key: keys[0] ?? '' }, keys)] : [];
  }
  const byName = new Map(channels.map((channel) => [channel.name, channel]));
  const offers = instance.ports.some(({ side }) => side === 'upper');
  return (listed ?? (offers ? users : channels).map(({ name }) => ({ key: name }))).map((facts) => {
    const channel = byName.get(facts.key);
    return list(channel?.hop.id ?? prefix + facts.key, channel ? [channel] : [], facts, [facts.key]);
  });
}
