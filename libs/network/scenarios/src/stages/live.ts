import { setTimeout as sleep } from 'node:timers/promises';
import { Bus, command, control, watchAccessPoint, type ReplicaStatus } from '@septet/bus';
import { fetchTrace, LiveRules, telemetryEnvironment } from '@septet/client';
import type { Cause, Command, Primitive } from '@septet/core';
import { startTemporaryNetwork, type TemporaryNetwork } from '@septet/supervisor';
import { Telemetry, type Operation, type Statistics } from '@septet/telemetry';
import { serviceId, type PlannedService } from '@septet/topology';
import type { Trace } from '@septet/traces';
import type { Setting } from '../scenario.ts';
import { ladderAttributes } from './lanes.ts';
import { Halt, TRACE_EVERYTHING, USER, type Crossroads, type Rules, type Stage } from './stage.ts';

/** Real services are at rest when the run has seen nothing for this long; or else after the longest wait. */
const QUIET = 100;
const LONGEST_REST = 1000;
const RESTART_LIMIT = 60_000;
const RESTART_LOOK = 100;

/** A temporary network of real services, which ends with the run. */
export class LiveStage implements Stage {
  readonly rules: Rules;
  private readonly buses = new Map<string, Promise<Bus>>();
  private operation: Operation | undefined;
  private wake: (() => void) | undefined;
  private stirredAt = 0;

  static async start(scenario: Setting, signal: AbortSignal | undefined): Promise<LiveStage> {
    // Every unit is traced, and the trace must be whole whatever sampler the user's own collector wants.
    const environment = { ...process.env, ...TRACE_EVERYTHING, OTEL_TRACES_SAMPLER: 'always_on' };
    // A service can be killed alone only if it has a process of its own.
    const options = { packed: !scenario.cast.kills, environment, signal };
    const network = await startTemporaryNetwork(scenario.topology.registry, scenario.source, options);
    try {
      return new LiveStage(network, await network.connect('run', environment), environment, scenario, signal);
    } catch (error) {
      await network.stop();
      throw error;
    }
  }

  private constructor(
    private readonly network: TemporaryNetwork,
    private readonly bus: Bus,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly scenario: Setting,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.rules = new LiveRules(bus, network.plan);
  }

  get now(): number {
    return performance.now();
  }

  get date(): number {
    return performance.timeOrigin + performance.now();
  }

  begin(): Cause {
    this.operation = this.bus.telemetry.operation(this.scenario.name, ladderAttributes(this.scenario));
    return this.operation.cause;
  }

  busOf(host: string): Promise<Bus> {
    const { network } = this.network.plan;
    const connect = (): Promise<Bus> => {
      const environment = { ...this.environment, ...telemetryEnvironment(this.network) };
      const telemetry = new Telemetry({ network, host, layer: USER }, { environment });
      return Bus.connect({ network, broker: this.network.broker, name: USER, telemetry });
    };
    const bus = this.buses.get(host) ?? connect();
    this.buses.set(host, bus);
    return bus;
  }

  async watch(where: Crossroads, onPrimitive: (primitive: Primitive) => void): Promise<void> {
    watchAccessPoint(this.bus, where, ({ primitive }) => onPrimitive(primitive));
    await this.bus.flush();
  }

  filesOf(host: string): string {
    return this.network.filesOf(host) ?? this.network.directory;
  }

  after(milliseconds: number, step: () => void): () => void {
    const timer = setTimeout(step, milliseconds);
    return () => clearTimeout(timer);
  }

  stir(): void {
    this.stirredAt = this.now;
    this.wake?.();
  }

  async until(condition: () => boolean, limit: number): Promise<boolean> {
    const end = this.now + limit;
    for (;;) {
      this.signal?.throwIfAborted();
      if (condition()) return true;
      if (this.now >= end) return false;
      await new Promise<void>((resolve) => {
        const wake = (this.wake = (): void => {
          cancel();
          this.signal?.removeEventListener('abort', wake);
          resolve();
        });
        const cancel = this.after(end - this.now, wake);
        this.signal?.addEventListener('abort', wake);
      });
    }
  }

  async rest(): Promise<void> {
    const end = this.now + LONGEST_REST;
    do await this.until(() => false, QUIET);
    while (this.now - this.stirredAt < QUIET && this.now < end);
  }

  command({ host, name }: PlannedService, order: Command): Promise<unknown> {
    return command(this.bus, host, name, order);
  }

  async statistics(service: PlannedService): Promise<Statistics[]> {
    const replicas = await this.replicasOf(service);
    if (replicas.length === 0) throw new Halt(`${serviceId(service)} does not answer.`);
    return replicas.map(({ statistics }) => statistics);
  }

  async kill(service: PlannedService): Promise<void> {
    const { host, name, replicas } = service;
    // Its spans would die with it, and leave a hole in the ladder.
    await control(this.bus, host, name, 'flush');
    const killed = (await this.replicasOf(service)).map(({ pid }) => pid);
    if (killed.length === 0) throw new Halt(`${serviceId(service)} does not answer.`);
    for (const pid of killed) process.kill(pid, 'SIGKILL');
    for (const end = this.now + RESTART_LIMIT; this.now < end; await sleep(RESTART_LOOK)) {
      this.signal?.throwIfAborted();
      const ready = (await this.replicasOf(service, RESTART_LOOK)).filter((each) => each.ready);
      if (ready.filter(({ pid }) => !killed.includes(pid)).length >= replicas) return;
    }
    throw new Halt(`${serviceId(service)} has not come back within ${RESTART_LIMIT / 1000} s.`);
  }

  async trace(failure: string | undefined): Promise<Trace> {
    this.operation?.end(failure);
    await Promise.all((await this.allBuses()).map(({ telemetry }) => telemetry.flush('console')));
    return fetchTrace(this.network, this.operation?.traceId);
  }

  async close(): Promise<void> {
    try {
      await Promise.all((await this.allBuses()).map((bus) => bus.close()));
    } finally {
      await this.network.stop();
    }
  }

  private allBuses(): Promise<Bus[]> {
    return Promise.all([this.bus, ...this.buses.values()]);
  }

  private replicasOf({ host, name }: PlannedService, timeout?: number): Promise<ReplicaStatus[]> {
    return control(this.bus, host, name, 'status', { timeout });
  }
}
