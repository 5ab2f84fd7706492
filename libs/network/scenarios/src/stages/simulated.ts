import { setImmediate as nextTurn } from 'node:timers/promises';
import type { UserBus } from '@septet/bus';
import { CommandError, createTimer, type Cause, type Command, type Driver, type Primitive } from '@septet/core';
import { EventLimit, type SimulatedNode } from '@septet/sim';
import { Telemetry, type Operation, type Statistics } from '@septet/telemetry';
import { serviceId, simulate, type NetworkPlan, type PlannedService, type SimulatedNetwork } from '@septet/topology';
import type { Trace } from '@septet/traces';
import type { Setting } from '../scenario.ts';
import { Drivers } from './drivers.ts';
import { ladderAttributes } from './lanes.ts';
import { Recorder } from './recorder.ts';
import { SimulatedBus } from './simulated-bus.ts';
import { Halt, tooManyEvents, TRACE_EVERYTHING, USER, type Crossroads, type Rules, type Stage } from './stage.ts';

/** The event loop gets a turn after this many events, so that an interruption is noticed. */
const EVENTS_IN_A_TURN = 20_000;

/** The name of a service in a simulation. */
const nodeName = ({ media }: NetworkPlan, service: PlannedService): string =>
  media.some(({ name }) => name === service.host) ? service.host : serviceId(service);

/** The services that work with real sockets, and all that stand on them. */
export function unsimulatedIn(plan: NetworkPlan): Set<PlannedService> {
  const named = new Map(plan.services.map((service) => [nodeName(plan, service), service]));
  const needsSockets = ({ traits, listeners, over }: PlannedService): boolean =>
    !traits.scope || listeners.length > 0 || over.some((name) => needsSockets(named.get(name) as PlannedService));
  return new Set(plan.services.filter(needsSockets));
}

/** A network on the virtual clock, with the drivers and the telemetry that its services would have. */
export class SimulatedStage implements Stage {
  private readonly network: SimulatedNetwork;
  private readonly recorder = new Recorder(() => this.date);
  private readonly observers = new Map<PlannedService, Telemetry>();
  private readonly watchers = new Map<string, (primitive: Primitive) => void>();
  private readonly operation: Operation;
  private stirred = false;

  static async start(scenario: Setting, seed: number, signal: AbortSignal | undefined): Promise<SimulatedStage> {
    const { plan, registry } = scenario.topology;
    const drivers = new Drivers(registry);
    try {
      const left = unsimulatedIn(plan);
      const made: Record<string, Driver> = {};
      for (const service of plan.services.filter((each) => !left.has(each))) {
        const driver = await drivers.make(service);
        if (driver) made[nodeName(plan, service)] = driver;
      }
      const without = Array.from(left, (service) => nodeName(plan, service));
      return new SimulatedStage(scenario, drivers, { seed, drivers: made, without }, signal);
    } catch (error) {
      await drivers.close();
      throw error;
    }
  }

  private constructor(
    private readonly scenario: Setting,
    private readonly drivers: Drivers,
    options: { seed: number; drivers: Record<string, Driver>; without: string[] },
    private readonly signal: AbortSignal | undefined,
  ) {
    const { plan, layers } = scenario.topology;
    const observerOf = (service: PlannedService): Telemetry => {
      const layer = layers.find(({ name }) => name === service.layer);
      const telemetry = this.telemetryOf(service.host, service.name);
      telemetry.dissector = layer?.dissectorFor?.(service.config) ?? layer?.dissector;
      this.observers.set(service, telemetry);
      return telemetry;
    };
    this.network = simulate(plan, { ...options, layers, observerOf, mostEvents: scenario.limit.events });
    this.network.sim.onCrossing = (accessPoint, primitive) => this.watchers.get(accessPoint)?.(primitive);
    this.operation = this.telemetryOf('client', 'run').operation(scenario.name, ladderAttributes(scenario));
  }

  get now(): number {
    return this.network.sim.now;
  }

  get date(): number {
    return this.network.sim.date;
  }

  get rules(): Rules {
    const { rules } = this.network;
    return { add: (rule) => rules.add(rule), list: () => rules.list(), clear: () => this.guarded(() => rules.clear()) };
  }

  /** The trace is as old as the simulation, and no virtual time has passed since. */
  begin(): Cause {
    return this.operation.cause;
  }

  async busOf(host: string): Promise<UserBus> {
    return new SimulatedBus(this.network.sim, this.telemetryOf(host, USER), () => this.stir());
  }

  async watch({ accessPoint }: Crossroads, onPrimitive: (primitive: Primitive) => void): Promise<void> {
    this.watchers.set(accessPoint.replace('.', '/'), onPrimitive);
  }

  filesOf(host: string): string {
    return this.drivers.directoryOf(host, 'files');
  }

  after(milliseconds: number, step: () => void): () => void {
    const { timers } = this.network.sim;
    const timer = createTimer(() => (this.stir(), step()));
    timers.start(timer, this.now + milliseconds);
    return () => timers.cancel(timer);
  }

  stir(): void {
    this.stirred = true;
  }

  async until(condition: () => boolean, limit: number): Promise<boolean> {
    const end = this.now + limit;
    for (;;) {
      // Programs and drivers take no virtual time: they do all that they can before the next event.
      do {
        if (this.drivers.busy) await this.drivers.idle();
        await nextTurn();
      } while (this.drivers.busy);
      this.signal?.throwIfAborted();
      this.stirred = false;
      if (condition()) return true;
      let events = 0;
      const pause = (): boolean => this.stirred || this.drivers.busy || ++events > EVENTS_IN_A_TURN;
      if (this.guarded(() => this.network.sim.runTo(end, pause))) return condition();
    }
  }

  async rest(): Promise<void> {
    await this.until(() => false, 0);
  }

  async command(service: PlannedService, command: Command): Promise<unknown> {
    await this.rest();
    return this.guarded(() => this.nodeOf(service).command(command));
  }

  async statistics(service: PlannedService): Promise<Statistics[]> {
    return [(this.observers.get(service) as Telemetry).statistics];
  }

  async kill(service: PlannedService): Promise<void> {
    await this.rest();
    const { statistics } = this.observers.get(service) as Telemetry;
    Object.assign(statistics, { counters: {}, drops: {}, retransmissions: 0 });
    this.guarded(() => this.nodeOf(service).crash());
  }

  async trace(failure: string | undefined): Promise<Trace> {
    this.operation.end(failure);
    return this.recorder.trace();
  }

  close(): Promise<void> {
    return this.drivers.close();
  }

  private nodeOf(service: PlannedService): SimulatedNode {
    return this.network.node(nodeName(this.scenario.topology.plan, service));
  }

  private telemetryOf(host: string, layer: string): Telemetry {
    const identity = { network: this.scenario.topology.plan.network, host, layer };
    const environment = { ...process.env, ...TRACE_EVERYTHING };
    return new Telemetry(identity, { environment, tracer: this.recorder.tracerOf(identity) });
  }

  /** A service logs the fault of a machine and goes on. In a simulation it ends the run. */
  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof Halt || error instanceof CommandError) throw error;
      if (error instanceof EventLimit) throw tooManyEvents(this.scenario.limit.events);
      throw new Halt(`A layer failed: ${String(error)}`, { cause: error });
    }
  }
}
