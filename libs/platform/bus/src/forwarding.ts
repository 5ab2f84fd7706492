import { randomInt } from 'node:crypto';
import type { Beat } from '@septet/primitives/bus';
import type { Message } from './broker/message.ts';
import type { Subscription } from './broker/subscriptions.ts';
import type { Carrier } from './carrier.ts';
import { BEAT_INTERVAL, FORWARDING_TIME } from './limits.ts';

/** A beat names so many of the links that its replica has left, and a replica remembers so many of all the others'. */
const NAMED = 4;
const REMEMBERED = 4096;

const newLink = (): number => randomInt(1, 2 ** 32);

/**
 * Deals with what a replica leaves behind at a silent broker.
 *
 * The other brokers go on sending that one a copy of all that the replica subscribed to there, until the route is so
 * full that they hold up every publisher. So the replica takes a forwarding address, which nobody has there.
 *
 * If the broker wakes, it delivers what the replica had written to it. A datagram that late could pass for a new one
 * with the same sequence number. So datagrams and beats name their link, and those of an abandoned link are dropped.
 */
export class Forwarding {
  /** Names this replica's present link to a broker. */
  link = newLink();
  private abandoned: number[] = [];
  private own: { readonly address: string; readonly until: number; readonly ways: Subscription[] } | undefined;
  private readonly addresses = new Map<string, string>();
  private readonly stale = new Set<number>();

  constructor(private readonly bus: Carrier) {}

  get subscriptions(): number {
    return this.own?.ways.length ?? 0;
  }

  /** This replica's part of a beat. */
  describe(): Partial<Beat> {
    if (this.own && this.own.until < this.bus.clock.now()) this.giveUpAddress();
    return { link: this.link, abandoned: this.abandoned, address: this.own?.address };
  }

  abandonLink(): void {
    this.abandoned = [...this.abandoned, this.link].slice(-NAMED);
    this.link = newLink();
  }

  takeAddress(): void {
    const { bus } = this;
    const address = `${bus.id}_${this.link.toString(36)}`;
    const deliver = (message: Message): void => {
      const subject = message.subject.slice(0, -`.@${address}`.length);
      for (const { handle } of bus.nats.subscriptions.at(subject)) handle(message);
    };
    this.giveUpAddress();
    const ways = bus.subjects.forwarded(address).map((pattern) => bus.listen(pattern, deliver));
    this.own = { address, ways, until: bus.clock.now() + FORWARDING_TIME };
  }

  learn({ replica, address, abandoned, gone }: Beat): void {
    if (!gone && /^\w+$/.test(address)) this.addresses.set(replica, address);
    else this.addresses.delete(replica);
    for (const link of abandoned) this.stale.add(link);
    for (const link of this.stale) {
      if (this.stale.size <= REMEMBERED) break;
      this.stale.delete(link);
    }
  }

  forget(replica: string): void {
    this.addresses.delete(replica);
  }

  isStale(link: number): boolean {
    return this.stale.size > 0 && this.stale.has(link);
  }

  addressOf(replica: string): string | undefined {
    return this.addresses.size === 0 ? undefined : this.addresses.get(replica);
  }

  /** Where to publish what is meant for one replica's subscription to `subject`. */
  subjectFor(replica: string, subject: string): string {
    const address = this.addressOf(replica);
    return address === undefined ? subject : this.bus.subjects.sideEntrance(subject, address);
  }

  /** The others use it until they hear of the change, so it stays open for one more beat. */
  private giveUpAddress(): void {
    const ways = this.own?.ways ?? [];
    this.own = undefined;
    setTimeout(() => ways.forEach((way) => way.unsubscribe()), BEAT_INTERVAL).unref();
  }
}
