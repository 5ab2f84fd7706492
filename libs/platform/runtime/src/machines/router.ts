import { costOf, DatagramSender, envelopes, limits, type Arrival, type Attachment, type PackedItem } from '@septet/bus';
import { concat } from '@septet/core';
import type { Siblings } from '../siblings.ts';
import type { Hosting, Partition } from './partition.ts';

/** Replicas that disagree for a moment on who runs a partition pass a message on no more often than this. */
const MOST_FORWARDS = 3;
/** A datagram that has found no partition for this long is of no use to anybody. */
const LONGEST_WAIT = 5000;

interface Waiting {
  readonly attachment: Attachment;
  readonly item: PackedItem;
  readonly since: number;
}

/** Takes what arrives at the entrances, on whichever replica, to the partition that must handle it. */
export class Router {
  private readonly forwarders = new Map<Attachment, DatagramSender[]>();
  private waiting: Waiting[] = [];
  private waitingOctets = 0;
  private local: Partition[] = [];
  private turn = 0;

  constructor(
    private readonly hosting: Hosting,
    private readonly place: string,
    private readonly siblings: Siblings,
    /** The partitions that take work here. */
    private readonly partitions: ReadonlyMap<number, Partition>,
  ) {
    const { bus } = hosting;
    for (const attachment of hosting.attachments.values()) {
      const senders = Array.from(
        { length: MOST_FORWARDS },
        (_, n) => new DatagramSender(bus, attachment.service, n + 1),
      );
      this.forwarders.set(attachment, senders);
      bus.subscribe(this.inbox(bus.id, attachment), ({ data }) => {
        const arrival = attachment.read(data, null);
        if (arrival) this.route(attachment, arrival);
      });
    }
  }

  route(attachment: Attachment, arrival: Arrival): void {
    if (attachment.service.mode === 'connection') return this.routeOpening(attachment, arrival);
    this.turn++;
    for (const item of arrival.items) this.routeDatagram(attachment, item, arrival.envelope.forwards);
  }

  /** Partitions have come or gone, here or elsewhere. */
  refresh(): void {
    const { bus } = this.hosting;
    this.local = [...this.partitions.values()];
    if (this.waiting.length === 0 || !bus.running) return;
    const { waiting } = this;
    this.waiting = [];
    this.waitingOctets = 0;
    for (const { attachment, item, since } of waiting) {
      if (bus.clock.now() - since > LONGEST_WAIT) bus.telemetry.drop('no owner');
      else this.routeDatagram(attachment, item, 0, since);
    }
  }

  /** An opening that cannot be placed now is left unanswered, and so is offered again. */
  private routeOpening(attachment: Attachment, arrival: Arrival): void {
    const { bus, count } = this.hosting;
    const { connection, forwards } = arrival.envelope;
    const key = arrival.items[0] && this.keyOf(arrival.items[0]);
    const index = (key ?? Number(connection.slice(connection.indexOf('-') + 1))) % count;
    const partition = this.partitions.get(index);
    const holder = this.siblings.holderOf(index);
    if (partition) {
      if (!this.siblings.leaving || attachment.hops.has(connection)) partition.accept(attachment, arrival);
    } else if (holder && forwards < MOST_FORWARDS) {
      const message = concat([arrival.message, envelopes.encode({ forwards: forwards + 1 })]);
      bus.publish(this.inbox(holder, attachment), message);
    }
  }

  private routeDatagram(attachment: Attachment, item: PackedItem, forwards: number, since?: number): void {
    const { bus, count } = this.hosting;
    const key = this.keyOf(item);
    const index = (key ?? this.turn) % count;
    const partition = key === undefined ? this.local[this.turn % this.local.length] : this.partitions.get(index);
    if (partition) return partition.receiveDatagram(attachment.port, item);

    const holder = this.siblings.holderOf(index);
    const forwarder = this.forwarders.get(attachment)?.[forwards];
    if (holder && forwarder)
      return forwarder.send(this.inbox(holder, attachment), item.primitive, item.cause, item.encoded);
    if (this.waitingOctets > limits.QUEUE_LIMIT) return bus.telemetry.drop('queue full');
    this.waitingOctets += costOf(item.primitive);
    this.waiting.push({ attachment, item, since: since ?? bus.clock.now() });
  }

  private keyOf({ primitive }: PackedItem): number | undefined {
    return this.hosting.machine.partitionOf?.(primitive, this.hosting.config);
  }

  private inbox(replica: string, { port }: Attachment): string {
    const { subjects, forwarding } = this.hosting.bus;
    return forwarding.subjectFor(replica, subjects.replica(this.place, replica, `port.${port.name}`));
  }
}
