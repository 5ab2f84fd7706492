import type { Bus } from '@septet/bus';
import { StorageType, type KV } from 'nats';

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

/** JetStream's error for a write whose expected revision is out of date. */
const WRONG_LAST_SEQUENCE = 10071;
const REQUEST_LIMIT = 2000;
const MOST_CONFLICTS = 20;

/**
 * The leases of one service's partitions: one key in a JetStream key-value bucket, changed only by compare-and-set.
 * A lease lasts while its owner's heartbeat does, so holding one costs JetStream nothing, and an election among the
 * brokers does not disturb it.
 */
export class Leases {
  private bucket: Promise<KV> | undefined;

  constructor(
    private readonly bus: Bus,
    private readonly key: string,
    private readonly count: number,
    private readonly copies: number | undefined,
  ) {}

  /**
   * Applies `change` to the latest leases, and writes them even if it changes nothing: a read alone may come from a
   * broker that lags. Returns what `change` returned on the attempt that succeeded.
   */
  async update<T>(change: (leases: Lease[]) => T): Promise<T> {
    for (let conflicts = 0; ; conflicts++) {
      try {
        const bucket = await (this.bucket ??= this.open());
        const entry = await bucket.get(this.key);
        const stored = entry?.operation === 'PUT' ? entry.json<LeaseTable>().leases : [];
        const leases = Array.from({ length: this.count }, (_, index) => stored[index] ?? { owner: '', epoch: 0 });
        const outcome = change(leases);
        const table: LeaseTable = { version: 1, leases };
        await bucket.put(this.key, JSON.stringify(table), { previousSeq: entry?.revision ?? 0 });
        return outcome;
      } catch (error) {
        const conflict = (error as { api_error?: { err_code: number } }).api_error?.err_code === WRONG_LAST_SEQUENCE;
        if (conflict && conflicts < MOST_CONFLICTS) continue;
        // The broker may have come back without its store, and so without the bucket.
        this.bucket = undefined;
        throw new Error(`the leases cannot be reached (${(error as Error).message})`, { cause: error });
      }
    }
  }

  private async open(): Promise<KV> {
    const { nats, network } = this.bus;
    if (!nats.info) throw new Error('the connection to the broker is lost');
    if (!nats.info.jetstream) throw new Error('the broker has no JetStream; start it with --jetstream');
    const replicas = this.copies ?? (nats.info.cluster ? 3 : 1);
    const options = { history: 1, storage: StorageType.File, replicas, timeout: REQUEST_LIMIT };
    return nats.jetstream({ timeout: REQUEST_LIMIT }).views.kv(`septet-${network}`, options);
  }
}

export function assign(lease: Lease, owner: string): void {
  lease.owner = owner;
  lease.epoch++;
}
