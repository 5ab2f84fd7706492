import type { Cause, Primitive, Service } from '@septet/core';
import type { Bus } from './bus.ts';
import { costOf, pack, type Item } from './envelope.ts';
import { BATCH_SIZE, HEADROOM, QUEUE_LIMIT } from './limits.ts';
import type { Flushable } from './turns.ts';

/** Batches datagrams by subject. Nothing is sent twice: what cannot be sent is counted and dropped. */
export class DatagramSender implements Flushable {
  private waiting = new Map<string, Item[]>();
  private octets = 0;

  constructor(
    private readonly bus: Bus,
    private readonly service: Service,
    private readonly forwards = 0,
  ) {}

  send(subject: string, primitive: Primitive, cause: Cause): void {
    if (this.octets > QUEUE_LIMIT) return this.bus.telemetry.drop('queue full');
    const items = this.waiting.get(subject);
    if (items) items.push({ primitive, cause });
    else this.waiting.set(subject, [{ primitive, cause }]);
    if (this.octets === 0) this.bus.turns.flushLater(this);
    this.octets += costOf(primitive);
  }

  flush(): void {
    const { bus, forwards, waiting: batches } = this;
    // Not `clear`: V8 links a cleared table, entries and all, to its successor. Once one of them is old, that chain
    // carries every later batch into the old generation, some 50 MB of it between two full collections.
    this.waiting = new Map();
    this.octets = 0;
    for (const [subject, items] of batches) {
      if (!bus.online) {
        bus.telemetry.drop('broker away', items.length);
        continue;
      }
      const publish = (envelope: Uint8Array): void =>
        envelope.length > bus.capacity + HEADROOM ? bus.telemetry.drop('too large') : bus.publish(subject, envelope);
      pack(this.service, items, Math.min(BATCH_SIZE, bus.capacity), () => ({ forwards }), publish);
    }
  }
}
