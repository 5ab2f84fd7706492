// How a transport call names its destination to a relay, which stands between two networks that know nothing of each
// other's addresses. Two parameters of Septet's own carry the ends of the call in the CR, or in T.70's TCR.
import type { Placement, Site } from '@septet/core';

/** Their codes begin with the bits 00, which no standard parameter does. */
export const RELAY_PARAMETER = { destination: 0x3c, origin: 0x3d } as const;
/** The TSAP at which a relay is offered the calls for other hosts. */
export const RELAY_TSAP = 'septet-relay';

/** What a transport entity knows of relays. It has none of this where it can reach none. */
export interface Relaying {
  readonly host: string;
  /** The hosts on this network that have a relay. */
  readonly relays: readonly string[];
  /** Each host on another network, with the first relay on the way. */
  readonly beyond: readonly (readonly [host: string, relay: string])[];
  /** Present if a relay stands on this entity: the hosts on this network. */
  readonly neighbours?: readonly string[];
}

/** The parameters, as octets of text. */
export interface Ends {
  readonly finalAddress?: Uint8Array | undefined;
  readonly firstAddress?: Uint8Array | undefined;
}

interface Addresses {
  readonly calledAddress: string;
  readonly callingAddress: string;
}

interface Indicated extends Addresses {
  readonly calledTsap: Uint8Array;
  readonly onwardTsap?: Uint8Array;
}

const octetsOf = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** An address from a peer goes into logs and calls, so it counts only if it looks like one. */
function textOf(octets: Uint8Array | undefined): string | undefined {
  const text = String.fromCharCode(...(octets?.subarray(0, 64) ?? []));
  return /^[!-~]{1,63}$/.test(text) ? text : undefined;
}

/** A relay with `to` joins two fixed ends instead. */
export function routesByAddress({ layer, options }: Placement): boolean {
  return layer === 'relay' && (options as { to?: string }).to === undefined;
}

export function relayingOf({ self, reach }: Pick<Site<unknown>, 'self' | 'reach'>): { relaying?: Relaying } {
  const reached = reach(self).filter(({ service }) => service.host !== self.host);
  const near = reached.flatMap(({ service, via }) => (via ? [] : service));
  const relays = near.filter(({ above }) => above.some(routesByAddress)).map(({ host }) => host);
  const neighbours = new Set(near.map(({ host }) => host));
  const beyond = new Map<string, string>();
  for (const { service, via } of reached) {
    if (via && !neighbours.has(service.host) && !beyond.has(service.host)) beyond.set(service.host, via.host);
  }
  const isRelay = self.above.some(routesByAddress);
  if (!isRelay && relays.length === 0) return {};
  return {
    relaying: { host: self.host, relays, beyond: [...beyond], ...(isRelay && { neighbours: [...neighbours] }) },
  };
}

/** Whom to call on this network for a T-CONNECT.request, and the parameters for its CR. `ADDRESS@HOST` names a relay. */
export function routeCall(
  { calledAddress, callingAddress }: Addresses,
  relaying?: Relaying,
): { peer: string; ends: Ends } {
  if (!relaying) return { peer: calledAddress, ends: {} };
  const [, address = calledAddress, named] = /^(.+)@([^@]+)$/.exec(calledAddress) ?? [];
  const relay = named ?? relaying.beyond.find(([host]) => host === address)?.[1];
  const isRelayed = relay !== undefined && relaying.relays.includes(relay);
  const peer = isRelayed ? relay : calledAddress;
  // Equipment outside the topology is spared a parameter that it would not know.
  const passedOn = callingAddress !== '' && relaying.neighbours?.includes(peer);
  return {
    peer,
    ends: {
      ...(isRelayed && { finalAddress: octetsOf(address) }),
      ...(passedOn && { firstAddress: octetsOf(callingAddress) }),
    },
  };
}

/**
 * The addresses of a T-CONNECT.indication, from those that the network gave and the CR's parameters. Only a relay is
 * believed when it says that it calls for another.
 */
export function indicateCall(given: Indicated, ends: Ends, relaying?: Relaying): Indicated {
  if (!relaying) return given;
  const origin = relaying.relays.includes(given.callingAddress) ? textOf(ends.firstAddress) : undefined;
  const call = { ...given, callingAddress: origin ?? given.callingAddress };
  const calledAddress = ends.finalAddress ? (textOf(ends.finalAddress) ?? '?') : given.calledAddress;
  if (!relaying.neighbours || calledAddress === '' || calledAddress === relaying.host) return call;
  return { ...call, calledAddress, calledTsap: octetsOf(RELAY_TSAP), onwardTsap: given.calledTsap };
}
