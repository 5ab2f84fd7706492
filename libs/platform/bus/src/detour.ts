import type { Bus } from './bus.ts';
import { FORWARDING_TIME } from './limits.ts';

/** A replica that has been silent for this long has died, or been dropped by a broker with NATS's default pings. */
const LONGEST_DETOUR = 600_000;

/**
 * Takes messages past a queue group that has a silent member, to which the brokers would go on giving a share. That is a
 * paused replica, or the subscription that one has left at a silent broker.
 */
export class Detour {
  /** The entrances of each replica that is alive on the other side. */
  private living: ReadonlyMap<string, readonly string[]> = new Map();
  private silent: { readonly replica: string; readonly entrances: readonly string[]; readonly until: number }[] = [];
  /** The entrances of replicas that have left a silent broker, and until when each is avoided. */
  private readonly haunted = new Map<string, number>();
  private nextExpiry = Infinity;
  /** For an entrance that is to be avoided, the side entrances that stand in for it. */
  private ways = new Map<string, string[]>();

  constructor(
    private readonly bus: Pick<Bus, 'clock' | 'subjects' | 'forwarding'>,
    /** Only datagrams have them. An opening that is lost is offered again. */
    private readonly hasSideEntrances: boolean,
  ) {}

  /** Takes effect with the next `learn`. */
  avoid(replica: string): void {
    const entrances = this.living.get(replica);
    if (entrances?.length) this.silent.push({ replica, entrances, until: this.bus.clock.now() + LONGEST_DETOUR });
  }

  learn(living: ReadonlyMap<string, readonly string[]>): void {
    const now = this.bus.clock.now();
    this.living = living;
    this.silent = this.silent.filter(({ replica, until }) => !living.has(replica) && until > now);
    for (const [replica, entrances] of living) {
      if (this.bus.forwarding.addressOf(replica) === undefined) continue;
      for (const entrance of entrances) this.haunted.set(entrance, now + FORWARDING_TIME);
    }
    for (const [entrance, until] of this.haunted) if (until <= now) this.haunted.delete(entrance);
    const avoided = [...this.silent.flatMap(({ entrances }) => entrances), ...this.haunted.keys()];
    this.ways = new Map(avoided.map((entrance) => [entrance, this.waysTo(entrance)]));
    this.nextExpiry = Math.min(...this.silent.map(({ until }) => until), ...this.haunted.values());
  }

  /** The siblings take turns by the millisecond, so that a batch mostly stays whole. */
  subjectFor(entrance: string): string {
    if (this.ways.size === 0) return entrance;
    const now = this.bus.clock.now();
    if (this.nextExpiry <= now) this.learn(this.living);
    const ways = this.ways.get(entrance);
    return ways?.[Math.floor(now) % ways.length] ?? entrance;
  }

  private waysTo(entrance: string): string[] {
    return Array.from(this.living)
      .filter(([replica, entrances]) => /^\w+$/.test(replica) && entrances.includes(entrance))
      .map(([replica]) => {
        const address = this.bus.forwarding.addressOf(replica) ?? (this.hasSideEntrances ? replica : undefined);
        return address === undefined ? entrance : this.bus.subjects.sideEntrance(entrance, address);
      });
  }
}
