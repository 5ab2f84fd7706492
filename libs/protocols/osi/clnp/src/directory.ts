import { EMPTY, equalOctets, hash } from '@septet/core';
import { NETWORK_LSAP } from '@septet/osi/codecs/ethernet';
import type { ClnpConfig, NextHop, Out } from './types.ts';
import { formatNsap, parseNsap, sameEntity, startsWith } from './wire/address.ts';

export interface Destination {
  readonly name: string;
  readonly address: Uint8Array;
  readonly nextHop: NextHop | undefined;
  /** The next hop is the destination itself, so that a PDU needs no address to find it. */
  readonly adjacent: boolean;
}

/** The names, addresses and routes of a configuration, indexed. */
export class Directory {
  private static readonly known = new WeakMap<ClnpConfig, Directory>();
  readonly address: Uint8Array;
  private readonly byName = new Map<string, Destination>();
  private readonly byHash = new Map<number, Destination[]>();
  /** Longest prefix first. */
  private readonly routes: readonly { readonly prefix: Uint8Array; readonly nextHop: NextHop }[];

  static of(config: ClnpConfig): Directory {
    let directory = Directory.known.get(config);
    if (!directory) Directory.known.set(config, (directory = new Directory(config)));
    return directory;
  }

  private constructor(config: ClnpConfig) {
    this.address = parseNsap(config.address) ?? EMPTY;
    this.routes = config.routes
      .map(({ prefix, nextHop }) => ({ prefix: parseNsap(prefix) ?? EMPTY, nextHop }))
      .sort((a, b) => b.prefix.length - a.prefix.length);
    this.add({ name: config.host, address: this.address, nextHop: undefined, adjacent: false });
    for (const peer of config.peers) {
      const address = parseNsap(peer.address) ?? EMPTY;
      const adjacent = peer.nextHop !== undefined && !peer.distant;
      this.add({ name: peer.name, address, nextHop: peer.nextHop ?? this.route(address), adjacent });
    }
  }

  /** What a user means by a host's name, or by an address in hexadecimal. */
  resolve(name: string): Destination | undefined {
    const known = this.byName.get(name);
    if (known) return known;
    const address = parseNsap(name);
    if (!address) return undefined;
    const adjacent = this.find(address)?.adjacent ?? false;
    return { name: this.nameOf(address), address, nextHop: this.route(address), adjacent };
  }

  nameOf(address: Uint8Array): string {
    return this.find(address)?.name ?? formatNsap(address);
  }

  /** The peer that is reached at a station. The inactive subset has no other source address. */
  nameOfStation({ port, station }: NextHop): string | undefined {
    const reached = ({ nextHop }: Destination): boolean => nextHop?.station === station && nextHop.port === port;
    let distant: string | undefined;
    for (const peer of this.byName.values()) {
      if (peer.adjacent && reached(peer)) return peer.name;
      if (reached(peer)) distant ??= peer.name;
    }
    return distant;
  }

  /** The Route PDU function (6.5). */
  route(address: Uint8Array): NextHop | undefined {
    const peer = this.find(address) ?? [...this.byName.values()].find((each) => sameEntity(each.address, address));
    return peer?.nextHop ?? this.routes.find(({ prefix }) => startsWith(address, prefix))?.nextHop;
  }

  private find(address: Uint8Array): Destination | undefined {
    return this.byHash.get(hash(address))?.find((peer) => equalOctets(peer.address, address));
  }

  private add(destination: Destination): void {
    const key = hash(destination.address);
    this.byName.set(destination.name, destination);
    this.byHash.set(key, [...(this.byHash.get(key) ?? []), destination]);
  }
}

/** The Forward PDU function (6.6). */
export function transmit({ port, station }: NextHop, lsdu: Uint8Array, out: Out): void {
  out.send(port, {
    name: 'L-DATA.request',
    destination: station,
    source: '',
    destinationLsap: NETWORK_LSAP,
    sourceLsap: NETWORK_LSAP,
    lsdu,
  });
}
