import { NETWORK_LSAP } from '@septet/codecs/ethernet';
import { EMPTY, equalOctets, hash } from '@septet/core';
import type { ClnpConfig, NextHop, Out } from './types.ts';
import { formatNsap, parseNsap, sameEntity, startsWith } from './wire/address.ts';

export interface Destination {
  readonly name: string;
  readonly address: Uint8Array;
  readonly nextHop: NextHop | undefined;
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
    this.add({ name: config.host, address: this.address, nextHop: undefined });
    for (const peer of config.peers) {
      const address = parseNsap(peer.address) ?? EMPTY;
      this.add({ name: peer.name, address, nextHop: peer.nextHop ?? this.route(address) });
    }
  }

  /** What a user means by a host's name, or by an address in hexadecimal. */
  resolve(name: string): Destination | undefined {
    const known = this.byName.get(name);
    if (known) return known;
    const address = parseNsap(name);
    return address && { name: this.nameOf(address), address, nextHop: this.route(address) };
  }

  nameOf(address: Uint8Array): string {
    return this.find(address)?.name ?? formatNsap(address);
  }

  /** The peer that is reached at a station. The inactive subset has no other source address. */
  nameOfStation({ port, station }: NextHop): string | undefined {
    for (const { name, nextHop } of this.byName.values()) {
      if (nextHop?.station === station && nextHop.port === port) return name;
    }
    return undefined;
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
