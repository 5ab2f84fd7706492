import type { UserBus } from '@septet/bus';
import type { Cause } from '@septet/core';
import type { Copy } from './copy.ts';
import { showTime } from './limits.ts';
import { hostsOf, type Role, type Setting, type Sight, type Watch } from './scenario.ts';
import { Halt, tooManyEvents, type Stage } from './stages/stage.ts';
import { User } from './user.ts';

export interface Step {
  readonly line: number;
  readonly kind: 'action' | 'expectation';
  /** What it does or expects, in words. It holds no password. */
  readonly text: string;
  /** Throws `Halt` to say what happened instead. */
  play(session: Session): void | Promise<void>;
}

/** One run of a scenario: its users, and all that they and its watches have seen. */
export class Session {
  /** The latest copy to each `host:name`. */
  readonly copies = new Map<string, Copy>();
  /** The root of the run's trace. */
  cause: Cause = null;
  readonly users = new Map<Role, User>();
  private readonly sights = new Map<Watch, Sight[]>();
  private readonly buses = new Map<string, UserBus>();
  private start: number | undefined;
  private seen = 0;

  constructor(
    readonly setting: Setting,
    readonly stage: Stage,
  ) {}

  /** Milliseconds since the first step. */
  get now(): number {
    return this.start === undefined ? 0 : this.stage.now - this.start;
  }

  /** Lets the layers start, and puts the users and the watches in place. */
  async prepare(extra: readonly Watch[]): Promise<void> {
    const { stage, setting } = this;
    const { roles, watches } = setting.cast;
    await stage.rest();
    for (const host of hostsOf(setting.cast)) this.buses.set(host, await stage.busOf(host));
    for (const role of roles.values()) {
      const user = new User(role, this.busOf(role.provider.host), this);
      this.users.set(role, user);
      await user.listen();
    }
    const all = [...watches.values(), ...extra];
    for (const where of new Map(all.map((watch) => [watch.accessPoint, watch])).values()) {
      const here = all.filter(({ accessPoint }) => accessPoint === where.accessPoint);
      await stage.watch(where, (primitive) => {
        const time = this.note();
        for (const watch of here)
          this.sightsOf(watch).push(...watch.pick(primitive).map((each) => ({ ...each, time, order: this.seen })));
      });
    }
    await stage.rest();
    this.cause = stage.begin();
    this.start = stage.now;
  }

  busOf(host: string): UserBus {
    return this.buses.get(host) as UserBus;
  }

  userAt(role: Role): User {
    return this.users.get(role) as User;
  }

  sightsOf(watch: Watch): Sight[] {
    const sights = this.sights.get(watch) ?? [];
    this.sights.set(watch, sights);
    return sights;
  }

  /** As the stage's, but within the limits of the whole run. */
  async until(condition: () => boolean, wait: number): Promise<boolean> {
    const { time, events } = this.setting.limit;
    const left = Math.max(0, time - this.now);
    const held = await this.stage.until(() => this.seen > events || condition(), Math.min(wait, left));
    if (this.seen > events) throw tooManyEvents(events);
    if (held || wait <= left) return held;
    throw new Halt(`The run reached its limit of ${showTime(time)}. "limit: { time: TIME }" raises it.`);
  }

  /** Something has been seen. Returns the time. */
  note(): number {
    this.seen++;
    this.stage.stir();
    return this.now;
  }
}
