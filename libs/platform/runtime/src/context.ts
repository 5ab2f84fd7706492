import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { AccessPoint, type Bus } from '@septet/bus';
import type { Port, PortPlan, Primitive, Service, ServicePlan } from '@septet/core';
import type { Log } from '@septet/telemetry';
import { connectionOfHop, type ListedConnection } from './operating/connections.ts';
import { Watch } from './operating/watch.ts';
import { Siblings } from './siblings.ts';

/** The service cannot start as it is configured. */
export class ConfigurationError extends Error {
  override readonly name = 'ConfigurationError';
}

/** Work that a service has in hand, and that must be finished or passed on before it stops. */
export interface Workload {
  readonly ready?: boolean;
  readonly connections?: number;
  /** The connections that cannot move to a sibling, such as sockets, each in a few words for an operator. */
  readonly pinned?: readonly string[];
  /** For `septet connections`. Those on the ports of an edge service are listed without this. */
  listConnections?(): readonly ListedConnection[];
  /** Takes no new work, and resolves when the open work is finished or handed over, or as soon as `hurry` aborts. */
  leave(hurry: AbortSignal): Promise<void>;
}

/** `services` are those that the layer offers and needs. */
export function portOf({ name, side, service }: PortPlan, services: readonly Service[]): Port {
  const definition = services.find((each) => each.name === service);
  if (definition) return { name, side, service: definition };
  throw new ConfigurationError(`Port "${name}" names the service "${service}", which the layer does not use.`);
}

/** What a layer's driver is given. It has no bus, because a simulation makes the same driver. */
export type DriverContext<Config = unknown> = Pick<
  ServiceContext<Config>,
  'plan' | 'config' | 'log' | 'environment' | 'directory' | 'listenAt'
>;

/** A replica that is stopping, with no sibling and no broker for this long, takes it that the network is being removed. */
const ABANDONED = 5000;

/** What a service knows of itself. Any provider can have it injected, with `@Inject(ServiceContext)`. */
export class ServiceContext<Config = unknown> {
  /** @internal */
  readonly siblings: Siblings;
  /** @internal */
  readonly watch: Watch;
  readonly workloads = new Set<Workload>();
  /** @internal */
  readonly onReplan = new Set<() => void | Promise<void>>();
  private readonly accessPoints = new Map<string, AccessPoint>();
  private started = false;

  /** @internal */
  constructor(
    private current: ServicePlan<Config>,
    readonly bus: Bus,
    readonly log: Log,
    readonly environment: NodeJS.ProcessEnv,
    /** Ends the process over something that a restart may mend, such as a port that is in use. */
    readonly die: (error: unknown) => void,
  ) {
    this.siblings = new Siblings(bus, this.place);
    this.watch = new Watch(current.host, bus, log);
  }

  get plan(): ServicePlan<Config> {
    return this.current;
  }

  get config(): Config {
    return this.plan.config;
  }

  /** This service's part of a subject. */
  get place(): string {
    return `${this.plan.host}.${this.plan.name}`;
  }

  get ready(): boolean {
    const { bus, siblings, started } = this;
    return (
      started &&
      bus.online &&
      bus.running &&
      !siblings.leaving &&
      [...this.workloads].every((each) => each.ready ?? true)
    );
  }

  /** No sibling is there to stay. */
  get alone(): boolean {
    return this.siblings.all.every(({ leaving }) => leaving);
  }

  get connections(): number {
    return [...this.workloads, ...this.counted].reduce((sum, holder) => sum + (holder.connections ?? 0), 0);
  }

  /** An edge service's connections are counted on its upper ports, or on its lower ones if it has none. */
  private get counted(): AccessPoint[] {
    const hasUpper = this.plan.ports.some(({ side }) => side === 'upper');
    const ports = this.plan.ports.filter(({ side }) => side === 'upper' || !hasUpper);
    return ports.flatMap(({ name }) => this.accessPoints.get(name) ?? []);
  }

  /** @internal */
  listConnections(): ListedConnection[] {
    const held = this.counted.flatMap(({ attachment }) => [...attachment.hops.values()].filter((hop) => hop.listener));
    return [...held.map(connectionOfHop), ...[...this.workloads].flatMap((each) => each.listConnections?.() ?? [])];
  }

  /** Makes the directory of a layer's `storage`, and returns its path. */
  directory(storage: 'files' | 'state'): string {
    const host = resolve(this.environment.SEPTET_DATA_DIR || 'data', this.plan.host);
    const path = storage === 'files' ? join(host, 'files') : join(host, 'state', this.plan.name);
    mkdirSync(path, { recursive: true });
    return path;
  }

  /** Where an edge service listens. In a pod, SEPTET_LISTEN_HOST replaces 127.0.0.1, which nobody could reach. */
  listenAt<E extends { readonly host: string }>(wanted: E): E {
    const host = this.environment.SEPTET_LISTEN_HOST;
    return host && wanted.host === '127.0.0.1' ? { ...wanted, host } : wanted;
  }

  /** For an edge service: one of its ports, such as `upper` or `lower`. */
  port<P extends Primitive>(name: string, service: Service<P>): AccessPoint<P> {
    const plan = this.plan.ports.find((each) => each.name === name && each.service === service.name);
    if (!plan) throw new ConfigurationError(`The plan has no port "${name}" for the ${service.name} service.`);
    if (!this.accessPoints.has(name)) {
      const accessPoint = new AccessPoint(this.bus, { ...plan, port: portOf(plan, [service]) });
      this.accessPoints.set(name, accessPoint);
      this.watch.add(accessPoint.attachment);
    }
    return this.accessPoints.get(name) as unknown as AccessPoint<P>;
  }

  /**
   * Only the gateway and the console take a new plan while they run, so that their callers stay connected.
   * @internal
   */
  async replan(plan: ServicePlan<Config>): Promise<void> {
    this.current = plan;
    for (const follow of this.onReplan) await follow();
  }

  markStarted(): void {
    this.started = true;
  }

  /** Stops taking work, and resolves when the open work is gone, or cannot be passed on, or `deadline` aborts. */
  async leave(deadline: AbortSignal): Promise<void> {
    const ending = new AbortController();
    const hurry = ending.signal;
    const abandoned = lasts(() => this.alone && !this.bus.online, ABANDONED);
    void until(() => deadline.aborted || abandoned(), hurry).then(() => ending.abort());
    this.siblings.leaving = this.watch.stopped = true;
    this.siblings.announce();
    const accessPoints = [...this.accessPoints.values()];
    const drain = async (): Promise<void> => {
      await Promise.all(accessPoints.map((each) => each.stopListening()));
      await until(() => accessPoints.every(({ connections }) => connections === 0), hurry);
    };
    await Promise.all([drain(), ...Array.from(this.workloads, (workload) => workload.leave(hurry))]);
    ending.abort();
  }
}

const RECHECK = 20;

/** A condition for `until`: that another has held for this many milliseconds without a break. */
export function lasts(condition: () => boolean, duration: number): () => boolean {
  let since: number | undefined;
  return () => {
    since = condition() ? (since ?? performance.now()) : undefined;
    return since !== undefined && performance.now() - since >= duration;
  };
}

/** Resolves when the condition holds or the signal aborts. */
export async function until(condition: () => boolean, signal?: AbortSignal): Promise<void> {
  while (!condition() && !signal?.aborted) await new Promise((done) => setTimeout(done, RECHECK));
}
