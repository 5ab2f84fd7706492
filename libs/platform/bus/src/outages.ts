import { Buffer } from 'node:buffer';
import type { Carrier } from './carrier.ts';
import { DEAF_LIMIT } from './limits.ts';

/**
 * Which brokers have lately been found silent, by anybody on the network. The other brokers still show the subscriptions
 * that were made there, so those prove nothing of a replica that has gone with its broker.
 */
export class Outages {
  private readonly until = new Map<string, number>();

  constructor(private readonly bus: Carrier) {
    bus.listen(bus.subjects.outages, (message) => {
      const now = bus.clock.now();
      for (const [broker, until] of this.until) if (until < now) this.until.delete(broker);
      this.until.set(message.string(), now + DEAF_LIMIT);
    });
  }

  /** The present broker, or else the last. A server's identity is long and random, so its end will do. */
  get broker(): string {
    return this.bus.nats.info.server_id.slice(-8);
  }

  report(broker: string): void {
    if (broker !== this.broker) this.bus.publish(this.bus.subjects.outages, Buffer.from(broker));
  }

  /** Something has come through it. */
  clear(broker: string): void {
    this.until.delete(broker);
  }

  has(broker: string): boolean {
    return (this.until.get(broker) ?? -Infinity) >= this.bus.clock.now();
  }
}
