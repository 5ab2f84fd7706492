import { renameSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ProcessMark } from '@septet/client';
import { Failure } from '@septet/command';
import type { ServicePlan } from '@septet/core';
import { servicePlanOf } from '@septet/topology';
import type { Group } from './layout.ts';
import { ReplicaSet } from './replica-set.ts';
import type { Launch } from './service-process.ts';

/** A process that is slow to be ready no longer keeps the next from starting. */
const HEAD_START = 3000;

/** How processes are stopped when others beside them cannot start. With SIGTERM they hand back what they have taken. */
export type Undoing = 'SIGINT' | 'SIGTERM';

const placeOf = ({ host, name }: ServicePlan): string => `${host}.${name}`;

/** The service processes of a network. */
export class Fleet {
  /** Oldest first. While a service is being replaced, two have its label. */
  private sets: ReplicaSet[] = [];
  /** Is raised for each change. A replica that is restarted must find the plan of its own. */
  generation = 0;
  private stopped = false;

  constructor(
    private readonly planDirectory: string,
    private readonly onChange: () => void,
  ) {}

  get marks(): ProcessMark[] {
    return this.sets.flatMap(({ processes }) => [...processes].flatMap(({ mark }) => mark ?? []));
  }

  find(label: string): ReplicaSet | undefined {
    return this.sets.findLast((set) => set.label === label);
  }

  /** Its own processes, and a packed one that it shares. */
  running(service: ServicePlan): ReplicaSet[] {
    return this.sets.filter(({ plans }) => plans.has(placeOf(service)));
  }

  /**
   * Few start at a time: a crowd of loading processes would starve those that already hold leases. If one cannot start,
   * none of them is left.
   */
  async start(groups: readonly Group[], launch: Launch, undo: Undoing): Promise<void> {
    const waiting = [...groups];
    const started: ReplicaSet[] = [];
    const readiness: Promise<void>[] = [];
    let fail: (error: unknown) => void = () => undefined;
    const failed = new Promise<never>((_resolve, reject) => (fail = reject));
    const startEach = async (): Promise<void> => {
      for (let group = waiting.shift(); group; group = waiting.shift()) {
        if (this.stopped) throw new Failure('The network is stopping.');
        const plans = new Map(group.services.map((service) => [placeOf(service), this.writePlan(service)]));
        const set = new ReplicaSet(group.label, plans, launch, this.onChange);
        for (const list of [this.sets, started]) list.push(set);
        const ready = set.scale(group.count).catch(fail);
        readiness.push(ready);
        await Promise.race([failed, ready, sleep(HEAD_START, undefined, { ref: false })]);
      }
    };
    const starters = Array.from({ length: availableParallelism() + 2 }, startEach);
    try {
      await Promise.race([failed, Promise.all(starters).then(() => Promise.all(readiness))]);
    } catch (error) {
      waiting.length = 0;
      await Promise.all(started.map((set) => set.stop(undo)));
      this.sets = this.sets.filter((set) => !started.includes(set));
      throw error;
    }
  }

  /** Ends a service in these processes. With `leave`, it first hands its work to the replicas in others. */
  async end(service: ServicePlan, sets: readonly ReplicaSet[], type: 'leave' | 'stop'): Promise<void> {
    await Promise.all(sets.map((set) => set.order({ type, place: placeOf(service) })));
    this.sets = this.sets.filter(({ plans, processes }) => plans.size + processes.size > 0);
  }

  /** Gives the gateway or the console another plan while it runs. */
  async replan(tool: ServicePlan): Promise<void> {
    const order = { type: 'replan', place: placeOf(tool), path: this.writePlan(tool) } as const;
    await Promise.all(this.running(tool).map((set) => set.order(order)));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.sets.map((set) => set.stop()));
  }

  private writePlan(service: ServicePlan): string {
    const path = join(
      this.planDirectory,
      `${placeOf(service)}${this.generation > 0 ? `.${this.generation}` : ''}.json`,
    );
    // A packed service's plan is written again for its further replicas, while its pack may be reading it.
    writeFileSync(`${path}.new`, JSON.stringify(servicePlanOf(service), null, 2));
    renameSync(`${path}.new`, path);
    return path;
  }
}
