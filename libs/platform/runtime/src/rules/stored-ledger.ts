import { setTimeout as delay } from 'node:timers/promises';
import type { Bus } from '@septet/bus';
import { emptyLedger, type Ledger } from '@septet/core';
import { Bucket } from '../machines/bucket.ts';

/** No service has this name, since theirs have a dot. */
const KEY = 'fault-rules';
const MOST_CONFLICTS = 50;
const BACKOFF = 2;

/** A network's ledger of rules: one key beside the leases, changed only by compare-and-set. */
export class StoredLedger {
  private readonly bucket: Bucket;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(bus: Pick<Bus, 'nats' | 'network'>, copies: number | undefined) {
    this.bucket = new Bucket(bus, `septet-${bus.network}`, copies);
  }

  /** Applies `change` to the latest ledger, and writes that if it is different. Calls take effect in their order. */
  update<T>(change: (ledger: Ledger) => T): Promise<{ ledger: Ledger; outcome: T }> {
    const updated = this.queue.then(() => this.attempt(change));
    this.queue = updated.catch(() => undefined);
    return updated;
  }

  private async attempt<T>(change: (ledger: Ledger) => T): Promise<{ ledger: Ledger; outcome: T }> {
    for (let conflicts = 1; conflicts <= MOST_CONFLICTS; conflicts++) {
      const { value, revision } = await this.bucket.get(KEY);
      const before = value || JSON.stringify(emptyLedger());
      const ledger = JSON.parse(before) as Ledger;
      if (ledger.version !== emptyLedger().version) throw new Error('a later release has written them');
      const outcome = change(ledger);
      const after = JSON.stringify(ledger);
      if (after === before || (await this.bucket.replace(KEY, after, revision))) return { ledger, outcome };
      await delay(Math.random() * BACKOFF * conflicts);
    }
    throw new Error('others keep changing them');
  }
}
