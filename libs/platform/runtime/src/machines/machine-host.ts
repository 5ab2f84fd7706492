import { setTimeout } from 'node:timers/promises';
import { Attachment, type Bus } from '@septet/bus';
import {
  CommandError,
  PARTITIONS,
  type Command,
  type Driver,
  type Instance,
  type Machine,
  type Port,
  type RuleSet,
  type Service,
} from '@septet/core';
import { lasts, portOf, until, type ServiceContext, type Workload } from '../context.ts';
import type { ListedConnection } from '../operating/connections.ts';
import { EntityDriver } from './entity-driver.ts';
import { Leases } from './leases.ts';
import { Ownership, type Holdings } from './ownership.ts';
import { Partition, type Hosting, type PartitionSnapshot } from './partition.ts';
import { Router } from './router.ts';
import { settingOf } from './setting.ts';

/** A new replica is ready once it has its share, or after this long without. */
const SHARE_LIMIT = 5000;
/** When stopping, the time for machines to clean up, and for last messages to be acknowledged. */
const LINGER = 500;

/** Runs one layer's machine in this replica: the partitions that it holds, and their way in and out. */
export class MachineHost implements Workload, Holdings {
  readonly count: number;
  readonly stateVersion: number;
  private readonly bus: Bus;
  private readonly hosting: Hosting;
  private readonly running = new Map<number, Partition>();
  private readonly frozen = new Set<number>();
  private readonly router: Router;
  private readonly ownership: Ownership;
  private readonly entityDriver: EntityDriver | undefined;
  private readonly startedAt = performance.now();
  private settled = false;

  constructor(
    private readonly context: ServiceContext,
    machine: Machine,
    services: readonly Service[],
    driver: Driver | undefined,
    rules: RuleSet,
  ) {
    const { bus, plan, place, siblings, environment } = context;
    this.bus = bus;
    this.count = machine.scope === 'entity' ? 1 : PARTITIONS;
    this.stateVersion = machine.stateVersion;
    const attachments = new Map<Port, Attachment>();
    for (const each of plan.ports) {
      const port = portOf(each, services);
      attachments.set(
        port,
        new Attachment(bus, { ...each, port, beside: (other) => attachments.get(other) as Attachment }),
      );
    }
    const setting = settingOf(machine, plan.config, plan.ports, [...attachments.keys()]);
    this.hosting = { bus, machine, setting, driver, rules, attachments, config: plan.config, count: this.count };
    for (const attachment of attachments.values()) context.watch.add(attachment);
    if (driver && machine.scope === 'entity') {
      this.entityDriver = new EntityDriver(context, driver, () => this.running.get(0)?.instance);
    }
    this.router = new Router(this.hosting, place, siblings, this.running);
    const leases = new Leases(bus, place, this.count, Number(environment.SEPTET_LEASE_COPIES) || undefined);
    this.ownership = new Ownership(bus, place, siblings, leases, this);
    bus.members.add({ onBeat: () => this.router.refresh(), onResume: () => this.router.refresh() });
    context.workloads.add(this);
  }

  get ready(): boolean {
    if (this.settled) return true;
    const share = Math.floor(this.count / (1 + this.context.siblings.all.filter(({ leaving }) => !leaving).length));
    const hasShare = this.running.size >= share || performance.now() - this.startedAt > SHARE_LIMIT;
    return (this.settled = hasShare && this.ownership.uncovered.length === 0);
  }

  get connections(): number {
    return [...this.running.values()].reduce((sum, partition) => sum + partition.connections, 0);
  }

  get partitions(): number {
    return this.running.size;
  }

  /** The instance of an `entity`, if this replica runs it. */
  get entity(): Instance | undefined {
    return this.count === 1 && this.bus.running ? this.running.get(0)?.instance : undefined;
  }

  listConnections(): ListedConnection[] {
    return [...this.running.values()].flatMap((partition) => partition.listConnections());
  }

  start(): void {
    this.context.siblings.onChange = () => {
      this.router.refresh();
      this.ownership.review();
    };
    void this.entityDriver?.follow();
    this.ownership.review();
  }

  /** The machine's answer, or nothing if another replica runs the entity. */
  command(command: Command): { value: unknown } | undefined {
    if (this.count > 1) throw new CommandError('This layer takes no commands.');
    const instance = this.entity;
    this.bus.turns.wake();
    return instance && { value: instance.command(command) ?? null };
  }

  async leave(hurry: AbortSignal): Promise<void> {
    this.ownership.review();
    const idle = (): boolean => this.frozen.size === 0 && [...this.running.values()].every(({ empty }) => empty);
    const { siblings, environment } = this.context;
    const patience = 1000 * Number(environment.SEPTET_SUCCESSOR_SECONDS || Infinity);
    const noSuccessor = lasts(() => this.context.alone, patience);
    await until(() => this.held().length === 0 || (idle() && siblings.all.length === 0) || noSuccessor(), hurry);
    for (const partition of this.running.values()) partition.abortConnections('The layer was stopped.');
    const { scope } = this.hosting.machine;
    const attachments = [...this.hosting.attachments.values()];
    const quiet = (): boolean => attachments.every(({ hops }) => hops.size === 0) && (scope !== 'connection' || idle());
    await until(quiet, AbortSignal.timeout(LINGER));
    const released = this.ownership.release().catch(() => undefined);
    await Promise.race([released, setTimeout(2 * LINGER, undefined, { ref: false })]);
    await (this.entityDriver ? this.entityDriver.stop() : this.hosting.driver?.deactivate?.());
  }

  held(): number[] {
    return [...this.running.keys(), ...this.frozen];
  }

  async run(partitions: readonly { index: number; snapshot?: PartitionSnapshot }[]): Promise<void> {
    for (const { index, snapshot } of partitions) {
      this.frozen.delete(index);
      this.running.set(index, new Partition(this.hosting, index, snapshot));
    }
    await this.follow();
  }

  async freeze(indexes: readonly number[]): Promise<PartitionSnapshot[]> {
    const partitions = indexes.map((index) => this.running.get(index) as Partition);
    for (const index of indexes) {
      this.running.delete(index);
      this.frozen.add(index);
    }
    this.router.refresh();
    await Promise.all([this.entityDriver?.follow(), ...partitions.map((partition) => partition.quiesce())]);
    this.bus.turns.flush();
    return partitions.map((partition) => partition.freeze());
  }

  async forget(indexes: readonly number[]): Promise<void> {
    for (const index of indexes) {
      this.running.get(index)?.discard('The layer has lost its lease.');
      this.running.delete(index);
      this.frozen.delete(index);
    }
    await this.follow();
  }

  /** Brings the siblings, the entrances and the driver into line with what is held. A standby is in no queue group. */
  private async follow(): Promise<void> {
    const { siblings, plan } = this.context;
    const changes = [this.entityDriver?.follow()];
    siblings.partitions = this.held();
    for (const attachment of this.hosting.attachments.values()) {
      for (const selector of plan.ports.find(({ name }) => name === attachment.port.name)?.selectors ?? [undefined]) {
        if (siblings.partitions.length === 0) changes.push(attachment.leave(selector));
        else attachment.enter(selector, (arrival) => this.router.route(attachment, arrival));
      }
    }
    siblings.announce();
    this.router.refresh();
    await Promise.all(changes);
  }
}
