import { setTimeout as delay } from 'node:timers/promises';
import type { Bus } from '@septet/bus';
import { Bucket } from './bucket.ts';

/** Who may run one partition. The epoch changes with every write, so that a hand-off cannot land after it was given up. */
export interface Lease {
  /** A replica, or empty. */
  owner: string;
  epoch: number;
}

interface LeaseTable {
  readonly version: 1;
  readonly leases: Lease[];
}

const MOST_CONFLICTS = 20;
/** The longest wait after a first conflict. It grows with each. */
const BACKOFF = 5;

/**
 * The leases of one service's partitions: one key in a JetStream key-value bucket, changed only by compare-and-set.
 * A lease lasts while its owner's heartbeat does, so holding one costs JetStream nothing, and an election among the
 * brokers does not disturb it.
 */
export class Leases {
  private readonly bucket: Bucket;

  constructor(
    bus: Pick<Bus, 'nats' | 'network'>,
    private readonly key: string,
    private readonly count: number,
    copies: number | undefined,
  ) {
    this.bucket = new Bucket(bus, `septet-${bus.network}`, copies);
  }

  /**
   * Applies `change` to the latest leases, and writes them even if it changes nothing: a read alone may come from a
   * broker that lags. Returns what `change` returned on the attempt that succeeded.
   */
  async update<T>(change: (leases: Lease[]) => T): Promise<T> {
    try {
      for (let conflicts = 1; conflicts <= MOST_CONFLICTS; conflicts++) {
        const { value, revision } = await this.bucket.get(this.key);
        const stored = value ? (JSON.parse(value) as LeaseTable).leases : [];
        const leases = Array.from({ length: this.count }, (_, index) => stored[index] ?? { owner: '', epoch: 0 });
        const outcome = change(leases);
        const table: LeaseTable = { version: 1, leases };
        if (await this.bucket.replace(this.key, JSON.stringify(table), revision)) return outcome;
        await delay(Math.random() * BACKOFF * conflicts);
      }
      throw new Error('others keep changing them');
    } catch (error) {
      throw new Error(`the leases cannot be reached (${(error as Error).message})`, { cause: error });
    }
  }
}

export function assign(lease: Lease, owner: string): void {
  lease.owner = owner;
  lease.epoch++;
}
