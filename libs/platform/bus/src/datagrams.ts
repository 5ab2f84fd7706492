import type { Cause, Primitive, Service } from '@septet/core';
import type { Bus } from './bus.ts';
import { costOf, pack, type Item } from './envelope.ts';
import { BATCH_SIZE, HEADROOM, QUEUE_LIMIT } from './limits.ts';
import type { Flushable } from './turns.ts';

/** Batches datagrams by subject. Nothing is sent twice: what cannot be sent is counted and dropped. */
export class DatagramSender implements Flushable {
  /** There is a subject for each user on the other side, so they are few. */
  private waiting: { readonly subject: string; readonly items: Item[] }[] = [];
  private octets = 0;

  constructor(
    private readonly bus: Bus,
    private readonly service: Service,
    private readonly forwards = 0,
  ) {}

  send(subject: string, primitive: Primitive, cause: Cause, encoded?: Uint8Array): void {
    if (this.octets > QUEUE_LIMIT) return this.bus.telemetry.drop('queue full');
    const item = { primitive, cause, cost: costOf(primitive), encoded };
    const batch = this.waiting.find((each) => each.subject === subject);
    if (batch) batch.items.push(item);
    else this.waiting.push({ subject, items: [item] });
    if (this.octets === 0) this.bus.turns.flushLater(this);
    this.octets += item.cost;
  }

  flush(): void {
    const { bus, forwards, waiting: batches } = this;
    this.waiting = [];
    this.octets = 0;
    for (const { subject, items } of batches) {
      if (!bus.online) {
        bus.telemetry.drop('broker away', items.length);
        continue;
      }
      const { capacity } = bus;
      const publish = (envelope: Uint8Array): void =>
        envelope.length > capacity + HEADROOM ? bus.telemetry.drop('too large') : bus.publish(subject, envelope);
      pack(
        this.service,
        items,
        Math.min(BATCH_SIZE, capacity),
        () => ({ forwards, token: bus.forwarding.link }),
        publish,
      );
    }
  }
}
