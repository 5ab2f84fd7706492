import type { Bus, BusMember } from '@septet/bus';
import type { Siblings } from '../siblings.ts';
import { nextMove, type Move } from './balance.ts';
import { assign, type Lease, type Leases } from './leases.ts';
import type { PartitionSnapshot } from './partition.ts';
import { Courier, type Transfer } from './transfer.ts';

/** The partitions of one replica, as ownership sees them. */
export interface Holdings {
  readonly count: number;
  readonly stateVersion: number;
  /** Those that run here or are being handed over from here. */
  held(): number[];
  run(partitions: readonly { index: number; snapshot?: PartitionSnapshot }[]): Promise<void>;
  /** Stops these for a hand-off. They count as held until they are run again or forgotten. */
  freeze(indexes: readonly number[]): Promise<PartitionSnapshot[]>;
  /** Drops these, whether frozen or running. */
  forget(indexes: readonly number[]): Promise<void>;
}

/** After a failed hand-off, the same sibling is not tried again for this long. */
const RETRY_DELAY = 2000;
const RECHECK = 100;
/** A trouble that lasts is logged this often. */
const REMINDER = 60_000;
const BUSY = 'it is handing over itself';

/** Decides, with the siblings and the leases, which partitions this replica runs. */
export class Ownership implements BusMember {
  private readonly courier: Courier;
  private readonly shunned = new Map<string, number>();
  /** The leases as last seen here. They say whose silence this replica is waiting out. */
  private known: readonly Lease[] = [];
  private knownAt = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private reviewing = false;
  private handingOver = false;
  private stopped = false;
  /** When it last said that it is waiting, unless the leases have been reached since. */
  private warnedAt: number | undefined;

  constructor(
    private readonly bus: Bus,
    place: string,
    private readonly siblings: Siblings,
    private readonly leases: Leases,
    private readonly holdings: Holdings,
  ) {
    this.courier = new Courier(bus, place, holdings.stateVersion, (transfer) => this.adopt(transfer));
    bus.members.add(this);
  }

  /** The partitions that no living replica says it runs. */
  get uncovered(): number[] {
    const held = new Set(this.holdings.held());
    const all = Array.from({ length: this.holdings.count }, (_, index) => index);
    return all.filter((index) => !held.has(index) && !this.siblings.holderOf(index));
  }

  onBeat(): void {
    this.review();
  }

  /** After a stall the partitions may be another's. A write proves that they are not, and defeats a takeover under way. */
  confirm(): Promise<void> {
    return this.serially(async () => {
      if (this.holdings.held().length === 0) return;
      const lost = await this.update((leases) => this.reassert(leases));
      if (lost.length > 0) this.bus.telemetry.warn(`Another replica has taken over ${lost.length} partitions.`);
      await this.holdings.forget(lost);
    });
  }

  /** Takes over what is abandoned, and hands over what is too much. */
  review(): void {
    if (this.reviewing || this.stopped || !this.bus.online || !this.bus.running) return;
    this.reviewing = true;
    const finish = (delay: number | undefined): void => {
      this.reviewing = false;
      if (delay !== undefined) setTimeout(() => this.review(), delay).unref();
    };
    this.serially(() => this.improve()).then(finish, (error: Error) => {
      this.warn(`Waiting, because ${error.message}.`);
      finish(undefined);
    });
  }

  /** Gives up the leases of whatever is still held, so that a successor need not wait out this replica's silence. */
  release(): Promise<void> {
    this.stopped = true;
    return this.serially(async () => {
      const held = this.holdings.held();
      await this.holdings.forget(held);
      if (held.length === 0 || !this.bus.online) return;
      await this.update((leases) =>
        leases.filter(({ owner }) => owner === this.bus.id).forEach((each) => assign(each, '')),
      );
    });
  }

  /** Returns how soon to look again, if before the next beat. */
  private async improve(): Promise<number | undefined> {
    const { bus, siblings, holdings } = this;
    if (this.stopped) return undefined;
    if (!siblings.leaving && this.uncovered.length > 0) {
      const stale = bus.clock.now() - this.knownAt > RETRY_DELAY / 2;
      if (stale || this.uncovered.some((index) => this.isFree(this.known[index]))) await this.claim();
      return this.uncovered.length > 0 ? RECHECK : 0;
    }
    for (const [replica, until] of this.shunned) if (until <= bus.clock.now()) this.shunned.delete(replica);
    const willing = siblings.all.filter(({ replica }) => !this.shunned.has(replica));
    const move = nextMove(
      { replica: bus.id, partitions: holdings.held(), leaving: siblings.leaving },
      willing,
      holdings.count,
    );
    if (!move) return willing.length < siblings.all.length ? RECHECK : undefined;
    this.handingOver = true;
    await this.handOver(move).finally(() => (this.handingOver = false));
    return 0;
  }

  private isFree(lease: Lease | undefined): boolean {
    return !lease?.owner || lease.owner === this.bus.id || this.siblings.isDead(lease.owner);
  }

  private async claim(): Promise<void> {
    const claimed = await this.update((leases) => {
      const free = this.bus.running ? this.uncovered.filter((index) => this.isFree(leases[index])) : [];
      for (const index of free) assign(leases[index] as Lease, this.bus.id);
      return free;
    });
    await this.holdings.run(claimed.map((index) => ({ index })));
  }

  /** Returns the held partitions that are another's. A broker that lost its store has forgotten the rest. */
  private reassert(leases: Lease[]): number[] {
    return this.holdings.held().filter((index) => {
      const lease = leases[index] as Lease;
      if (lease.epoch === 0) assign(lease, this.bus.id);
      return lease.owner !== this.bus.id;
    });
  }

  private async handOver({ to, partitions: indexes }: Move): Promise<void> {
    const { bus, holdings } = this;
    // Connections are frozen only once the leases are known to be within reach.
    const lost = await this.update((leases) => this.reassert(leases));
    if (lost.length > 0) return holdings.forget(lost);
    const epochs = indexes.map((index) => this.known[index]?.epoch ?? 0);
    const snapshots = await holdings.freeze(indexes);
    const partitions = indexes.map((index, at) => ({ index, epoch: epochs[at] ?? 0, snapshot: snapshots[at] ?? [] }));
    try {
      await this.courier.send(to, { from: bus.id, partitions });
      bus.telemetry.log?.info(`Handed ${indexes.length} partitions to replica ${to}.`);
    } catch (error) {
      const { message } = error as Error;
      if (message !== BUSY) bus.telemetry.warn(`Replica ${to} did not take over: ${message}.`);
      this.shunned.set(to, bus.clock.now() + (message === BUSY ? Math.random() * RECHECK : RETRY_DELAY));
      if (await this.recall(indexes)) return holdings.run(partitions);
    }
    await holdings.forget(indexes);
  }

  /** Settles a hand-off whose outcome is unknown, and says whether the partitions are still this replica's. */
  private recall(indexes: readonly number[]): Promise<boolean> {
    return this.settle((leases) => {
      const mine = indexes.map((index) => leases[index] as Lease).filter(({ owner }) => owner === this.bus.id);
      for (const lease of mine) assign(lease, this.bus.id);
      return mine.length === indexes.length;
    });
  }

  private async adopt({ from, partitions }: Transfer): Promise<void> {
    // Two replicas that each waited for the other to adopt would wait for ever.
    if (this.handingOver || this.siblings.leaving) throw new Error(BUSY);
    await this.serially(async () => {
      const taken = await this.settle((leases) => {
        const allAre = (owner: string, writes: number): boolean =>
          partitions.every(
            ({ index, epoch }) => leases[index]?.owner === owner && leases[index].epoch === epoch + writes,
          );
        if (allAre(from, 0)) for (const { index } of partitions) assign(leases[index] as Lease, this.bus.id);
        // This also finds an earlier write whose answer was lost. The sender has then let go of the only other copy.
        return allAre(this.bus.id, 1);
      });
      if (!taken) throw new Error('the leases have changed');
      await this.holdings.run(partitions);
    });
  }

  /** Repeats a change until it is answered, since a write without an answer may or may not have been made. */
  private async settle(change: (leases: Lease[]) => boolean): Promise<boolean> {
    while (!this.stopped) {
      try {
        return await this.update(change);
      } catch {
        await new Promise((resolve) => setTimeout(resolve, RECHECK));
      }
    }
    return false;
  }

  private async update<T>(change: (leases: Lease[]) => T): Promise<T> {
    const { outcome, leases } = await this.leases.update((latest) => ({ outcome: change(latest), leases: latest }));
    this.known = leases;
    this.knownAt = this.bus.clock.now();
    if (this.warnedAt !== undefined) this.bus.telemetry.log?.info('The leases are within reach again.');
    this.warnedAt = undefined;
    return outcome;
  }

  private warn(message: string): void {
    if (this.warnedAt !== undefined && performance.now() - this.warnedAt < REMINDER) return;
    this.warnedAt = performance.now();
    this.bus.telemetry.warn(message);
  }

  private serially<T>(step: () => Promise<T>): Promise<T> {
    const outcome = this.queue.then(step);
    this.queue = outcome.catch(() => undefined);
    return outcome;
  }
}
