import type { Direction } from '@septet/core';

/** A selector is a user's text, so it enters a subject only as letters, digits and escapes. */
function selectorToken(selector: string): string {
  return `=${selector.replace(/[^A-Za-z0-9]/g, (character) => `%${character.charCodeAt(0).toString(16)};`)}`;
}

/** The NATS subjects of one network. `place` is an access point, or `host.layer` for a service. */
export class Subjects {
  readonly prefix: string;

  constructor(network: string) {
    this.prefix = `septet.${network}`;
  }

  /** Where a replica names the silent broker that it has left. */
  get outages(): string {
    return `${this.prefix}.outages`;
  }

  /** Where connections are opened, or datagrams sent. A queue group listens there. */
  entrance(place: string, kind: 'connect' | 'datagram', direction: Direction, selector?: string): string {
    return `${this.prefix}.${place}.${kind}.${direction}${selector === undefined ? '' : `.${selectorToken(selector)}`}`;
  }

  /** The same entrance of one replica alone. */
  sideEntrance(entrance: string, replica: string): string {
    return `${entrance}.@${replica}`;
  }

  /** Patterns for every subject of a connection, an entrance or a replica, followed by this forwarding address. */
  forwarded(address: string): string[] {
    return [4, 5, 6].map((tokens) => this.sideEntrance(this.prefix + '.*'.repeat(tokens), address));
  }

  connection(place: string, id: string, direction: Direction): string {
    return `${this.prefix}.${place}.${id}.${direction}`;
  }

  presence(place: string, audience: Direction | 'siblings'): string {
    return `${this.prefix}.${place}.presence.${audience}`;
  }

  control(place: string, pattern: string): string {
    return `${this.prefix}.${place}.control.${pattern}`;
  }

  replica(place: string, replica: string, purpose: string): string {
    return `${this.prefix}.${place}.replica.${replica}.${purpose}`;
  }
}
