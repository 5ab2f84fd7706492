import type { Bus } from './bus.ts';

/** A replica that has been silent for this long has died, or been dropped by a broker with NATS's default pings. */
const LONGEST_DETOUR = 600_000;

/**
 * Takes datagrams past a queue group that has a silent member. A paused replica stays subscribed, so the broker would go
 * on giving it a share.
 */
export class Detour {
  /** The entrances of each replica that is alive on the other side. */
  private living: ReadonlyMap<string, readonly string[]> = new Map();
  private silent: { readonly replica: string; readonly entrances: readonly string[]; readonly until: number }[] = [];
  /** For an entrance that is to be avoided, the side entrances that stand in for it. */
  private ways = new Map<string, string[]>();

  constructor(private readonly bus: Pick<Bus, 'clock' | 'subjects'>) {}

  /** Takes effect with the next `learn`. */
  avoid(replica: string): void {
    const entrances = this.living.get(replica);
    if (entrances?.length) this.silent.push({ replica, entrances, until: this.bus.clock.now() + LONGEST_DETOUR });
  }

  learn(living: ReadonlyMap<string, readonly string[]>): void {
    const now = this.bus.clock.now();
    this.living = living;
    this.silent = this.silent.filter(({ replica, until }) => !living.has(replica) && until > now);
    this.ways = new Map(this.silent.flatMap(({ entrances }) => entrances.map((each) => [each, this.waysTo(each)])));
  }

  /** The siblings take turns by the millisecond, so that a batch mostly stays whole. */
  subjectFor(entrance: string): string {
    if (this.ways.size === 0) return entrance;
    const now = this.bus.clock.now();
    if (this.silent.some(({ until }) => until <= now)) this.learn(this.living);
    const ways = this.ways.get(entrance);
    return ways?.[Math.floor(now) % ways.length] ?? entrance;
  }

  private waysTo(entrance: string): string[] {
    return Array.from(this.living)
      .filter(([replica, entrances]) => /^\w+$/.test(replica) && entrances.includes(entrance))
      .map(([replica]) => this.bus.subjects.sideEntrance(entrance, replica));
  }
}
