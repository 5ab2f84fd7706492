import { EMPTY, type Lack, type Placement, type Site } from '@septet/core';
import { addressOfStation, parseAddress } from '@septet/osi/codecs/ethernet';
import type { ClnpOptions } from './options.ts';
import type { ClnpConfig, NextHop, Peer } from './types.ts';
import { formatNsap, parseNsap } from './wire/address.ts';
import { afterAddresses, LIFETIME_UNIT } from './wire/pdu.ts';

type System = Placement<ClnpOptions>;

/** The selector that DECnet gave to OSI transport. Wireshark looks for transport behind it without being asked. */
const TRANSPORT_SELECTOR = 0x21;

/** A private address (49) in area 1, with the host's number as its system identifier. */
function addressOf({ options, hostIndex }: System): string {
  const number = hostIndex + 1;
  return options.address ?? formatNsap(Uint8Array.of(0x49, 0, 1, 0, 0, 0, 0, number >> 8, number, TRANSPORT_SELECTOR));
}

export function forwards({ options, below }: System): boolean {
  return options.forward ?? below.length > 1;
}

/** On a LAN a station has a MAC address. On a network of calls, it is whatever that network can call. */
const isOnLan = ({ below }: Placement): boolean => below[0]?.offers?.mode !== 'connection';

/** The first hop of a shortest path to each host that can be reached, and how many routers are on it. */
function firstHops(site: Site<ClnpOptions>): { hops: Map<string, NextHop>; routers: Map<string, number> } {
  const { self, peers, all } = site;
  const systems = new Set<Placement>(peers);
  const isSystem = (user: Placement): user is System => systems.has(user);
  const hops = new Map<string, NextHop>();
  const routers = new Map<string, number>();
  const frontier = [self];
  for (const system of frontier) {
    for (const link of system.below) {
      for (const { service: far, via } of site.reach(link)) {
        if (via || far.host === self.host || hops.has(far.host)) continue;
        const neighbour = far.above.find(isSystem);
        if (!neighbour) continue;
        const station = isOnLan(far) ? addressOfStation(far, all) : far.host;
        hops.set(far.host, hops.get(system.host) ?? { port: link.name, station });
        routers.set(far.host, (routers.get(system.host) ?? -1) + 1);
        if (forwards(neighbour)) frontier.push(neighbour);
      }
    }
  }
  return { hops, routers };
}

export function configure(options: ClnpOptions, site: Site<ClnpOptions>): ClnpConfig {
  const { self } = site;
  const address = addressOf(self);
  const links = self.below.map(({ name }) => name);
  const nextHop = (option: string, station: string, port = links[0] ?? ''): NextHop => {
    const link = self.below.find(({ name }) => name === port);
    if (!link) return site.refuse(`this host has no link "${port}". Choose from: ${links.join(', ')}.`, option);
    if (isOnLan(link) !== (parseAddress(station) !== undefined)) {
      const expected = isOnLan(link) ? 'six octets, such as "02:00:00:00:00:01"' : 'a number or a name to call';
      site.refuse(`"${station}" is no station on ${port}.\nGive ${expected}, or name another "link".`, option);
    }
    return { port, station };
  };

  const { hops, routers } = firstHops(site);
  const peers: Peer[] = site.peers
    .filter(({ host }) => host !== self.host)
    .map((system) => {
      const nextHop = hops.get(system.host);
      const distant = nextHop && routers.get(system.host) !== 0;
      return { name: system.host, address: addressOf(system), nextHop, ...(distant && { distant }) };
    });
  const namesake = options.address && peers.find((peer) => peer.address === address);
  if (namesake) site.refuse(`host "${namesake.name}" also has the address ${address}. Choose another.`, 'address');

  const routes = options.routes.map(({ prefix = '', station, link }) => ({
    prefix,
    nextHop: nextHop('routes', station, link),
  }));
  const digits = (text: string): string => text.replaceAll('.', '');
  for (const { station, link, ...peer } of options.peers) {
    const clash = [{ name: self.host, address }, ...peers].find(
      (each) => each.name === peer.name || each.address === peer.address,
    );
    if (clash)
      site.refuse(`the peer "${peer.name}" has the name or address of "${clash.name}". Give each its own.`, 'peers');
    if (!station && !routes.some(({ prefix }) => digits(peer.address).startsWith(digits(prefix)))) {
      site.refuse(`nothing leads to the peer "${peer.name}". Give its "station", or add a route.`, 'peers');
    }
    const uses = [...hops.values(), ...options.routes, ...options.peers].filter((each) => each.station === station);
    const distant = uses.length > 1;
    peers.push(station ? { ...peer, nextHop: nextHop('peers', station, link), ...(distant && { distant }) } : peer);
  }

  const { subset, checksum, errorReports, maxPduSize } = options;
  const lifetime = (options.lifetime * 1000) / LIFETIME_UNIT;
  const tooFar = [...routers].find(([, count]) => count >= lifetime)?.[0];
  if (tooFar) site.warn(`its datagrams expire on the way to host "${tooFar}".\nRaise "lifetime".`, 'lifetime');
  return {
    host: self.host,
    address,
    peers,
    routes,
    forward: forwards(self),
    subset,
    lifetime,
    checksum,
    errorReports,
    maxPduSize,
  };
}

export function lacks({ subset, maxPduSize, address }: ClnpConfig): Lack[] {
  if (subset === 'full') return [];
  const own = parseNsap(address) ?? EMPTY;
  const beyond = maxPduSize - (subset === 'inactive' ? 1 : afterAddresses({ destination: own, source: own }));
  const reason = `the ${subset} subset carries ${beyond} octets.\nSend shorter ones, or give clnp "subset: full".`;
  return [{ feature: 'long data units', beyond, reason }];
}
