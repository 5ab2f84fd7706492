import type { Arrival, Attachment, Bus, BusHop, HopState, Item } from '@septet/bus';
import {
  Instance,
  type Driver,
  type Environment,
  type InstanceSnapshot,
  type Machine,
  type Port,
  type RuleSet,
} from '@septet/core';
import { adapt, onRemainingPorts, type Setting } from './setting.ts';
import { connectionsOfInstance, type ListedConnection } from '../operating/connections.ts';

/** What all partitions of a service share. */
export interface Hosting {
  readonly bus: Bus;
  readonly machine: Machine;
  readonly config: unknown;
  readonly setting: Setting;
  readonly driver: Driver | undefined;
  readonly count: number;
  readonly rules: RuleSet;
  readonly attachments: ReadonlyMap<Port, Attachment>;
}

/** Release 0.1.0 sends no setting. */
type SavedInstance = InstanceSnapshot<HopState> & { readonly setting?: Setting };
export type PartitionSnapshot = readonly SavedInstance[];

/** The unit that a replica leases and hands over: one entity, or the connections whose numbers fall to it. */
export class Partition {
  private readonly instances = new Set<Instance>();
  private readonly environment: Environment;
  private entity: Instance | undefined;

  constructor(
    private readonly hosting: Hosting,
    readonly index: number,
    snapshot?: PartitionSnapshot,
  ) {
    const { bus, machine, config, driver, count, attachments } = hosting;
    const { turns, telemetry } = bus;
    this.environment = {
      machine,
      config,
      driver,
      ports: [...attachments.keys()],
      partition: { index, count },
      timers: turns.timers,
      observer: telemetry,
      rules: hosting.rules,
      now: () => bus.clock.now(),
      date: () => Date.now(),
      random: () => Math.random(),
      connect: (port, listener) => this.at(port).connect(listener),
      sendDatagram: (port, primitive, cause) => this.at(port).sendDatagram(primitive, cause),
      defer: (step) => turns.defer(step),
      retire: (instance) => this.instances.delete(instance),
      fail: (error) => telemetry.fail(error),
    };
    for (const saved of snapshot ?? []) this.restore(saved);
    if (machine.scope !== 'connection') this.entity = this.instances.values().next().value ?? this.start();
    turns.wake();
  }

  get connections(): number {
    let count = 0;
    for (const instance of this.instances) count += instance.connections;
    return count;
  }

  /** It has nothing that another replica would need. */
  get empty(): boolean {
    return this.instances.size === 0;
  }

  /** The one instance of an `entity` or `partitioned` machine. */
  get instance(): Instance | undefined {
    return this.entity;
  }

  listConnections(): ListedConnection[] {
    const prefix = this.hosting.count > 1 ? `${this.index}.` : '';
    return [...this.instances].flatMap((instance) => connectionsOfInstance(instance, this.hosting.machine, prefix));
  }

  accept(attachment: Attachment, arrival: Arrival): void {
    attachment.accept(arrival, (hop) => (this.entity ?? this.start()).accept(attachment.port, hop));
  }

  receiveDatagram(port: Port, { primitive, cause }: Item): void {
    (this.entity ?? this.start()).receiveDatagram(port, primitive, cause);
  }

  async quiesce(): Promise<void> {
    await Promise.all(Array.from(this.instances, (instance) => instance.quiesce()));
  }

  /** Stops here without a word to the neighbours, and returns all that is needed to go on elsewhere. */
  freeze(): PartitionSnapshot {
    return this.stop((hop) => hop.detach()).map((saved) => ({ ...saved, setting: this.hosting.setting }));
  }

  /** Stops without letting the machines act: another replica runs this partition now. */
  discard(reason: string): void {
    this.stop((hop) => hop.abort(reason));
  }

  /** Lets the machines tell their peers and clean up. */
  abortConnections(reason: string): void {
    for (const instance of [...this.instances]) instance.abortConnections(reason);
  }

  /** What cannot go on under this replica's plan ends as if it had crashed, and its neighbours are told at once. */
  private restore(saved: SavedInstance): void {
    const { machine, setting, bus } = this.hosting;
    const before = saved.setting ?? setting;
    const remains = onRemainingPorts(saved, before, setting);
    const instance = this.add();
    instance.restore(remains, (state, port, listener) => this.at(port).restore(state, listener));
    try {
      if (adapt(machine, instance, before, setting, remains.channels.length === saved.channels.length)) return;
    } catch (error) {
      bus.telemetry.fail(error);
    }
    instance.snapshot((hop) => hop.abort('The layer has been reconfigured.'));
    instance.discard();
    this.instances.delete(instance);
    if (machine.scope === 'entity') bus.telemetry.warn('It starts afresh, since its state does not fit the new plan.');
  }

  private stop<H>(release: (hop: BusHop) => H): InstanceSnapshot<H>[] {
    const snapshots = Array.from(this.instances, (instance) => instance.snapshot((hop) => release(hop as BusHop)));
    for (const instance of this.instances) instance.discard();
    this.instances.clear();
    this.entity = undefined;
    return snapshots;
  }

  private add(): Instance {
    const instance = new Instance(this.environment);
    this.instances.add(instance);
    return instance;
  }

  private start(): Instance {
    const instance = this.add();
    instance.start();
    return instance;
  }

  private at(port: Port): Attachment {
    return this.hosting.attachments.get(port) as Attachment;
  }
}
