import { Instance, PARTITIONS, RuleSet } from '@septet/core';
import type { Command, Driver, Environment, Machine, MachineTypes, Observer, Port, Primitive } from '@septet/core';
import type { TimerQueue } from '@septet/core';
import type { AccessPoint, Party, Role } from './access-point.ts';
import type { SimulatedHop } from './hop.ts';
import { copyPlainData } from './plain-data.ts';

/** What a node needs from the simulator. */
export interface World {
  readonly timers: TimerQueue;
  readonly now: number;
  readonly date: number;
  readonly handOffEvery: number | undefined;
  readonly partitions: number;
  random(): number;
  after(milliseconds: number, step: () => void): void;
  settle(): void;
  record(node: string, port: Port, primitive: Primitive): void;
}

/** What a service would give its machine. */
export interface NodeParts<T extends MachineTypes> {
  readonly config: T['config'];
  readonly driver?: Driver<T> | undefined;
  /** Watches the machine, as the telemetry of a service does. */
  readonly observer?: Observer | undefined;
}

const roleAt = (port: Port): Role => (port.side === 'upper' ? 'provider' : 'user');

/** One simulated service: a machine, its ports and its instances. */
export class SimulatedNode<T extends MachineTypes = MachineTypes> {
  /** What the machine has counted, with `retransmissions`, and each drop as `drop: REASON`. */
  readonly counters: Record<string, number> = {};
  readonly warnings: string[] = [];
  readonly rules = new RuleSet();
  private readonly ports: Port[] = [];
  private readonly accessPoints = new Map<Port, AccessPoint>();
  private readonly instances = new Set<Instance>();
  private entities: Instance[] = [];
  private turn = 0;
  private events = 0;

  constructor(
    private readonly world: World,
    readonly name: string,
    private readonly machine: Machine<T>,
    private readonly parts: NodeParts<T>,
  ) {}

  /** The state of each instance: one for an entity, one for each partition, or one for each connection. */
  get states(): T['state'][] {
    return Array.from(this.instances, (instance) => instance.state);
  }

  /** How many connections and timers its instances hold. Both should be 0 when all is over. */
  get resources(): { channels: number; timers: number } {
    const snapshots = Array.from(this.instances, (instance) => instance.snapshot((hop) => hop));
    return {
      channels: snapshots.reduce((sum, { channels }) => sum + channels.length, 0),
      timers: snapshots.reduce((sum, { timers }) => sum + timers.length, 0),
    };
  }

  command(command: Command): unknown {
    this.world.settle();
    const answer = this.entities[0]?.command(command);
    this.world.settle();
    return answer;
  }

  /** Loses all state, as after `kill -9` and a restart. Neighbours get aborts, and bequests are sent. */
  crash(): void {
    for (const instance of this.instances) {
      for (const { hop } of instance.snapshot((each) => each as SimulatedHop).channels) {
        const { will } = hop;
        for (const datagram of will?.datagrams ?? []) if (will) this.at(will.port).sendDatagram('user', datagram, null);
        hop.abort('The service crashed.');
      }
      instance.discard();
    }
    this.instances.clear();
    this.start();
    this.world.settle();
  }

  /** Gives the node a port, and returns the party that its neighbour reaches through it. */
  attach(port: Port, accessPoint: AccessPoint, selectors?: readonly string[]): Party {
    this.ports.push(port);
    this.accessPoints.set(port, accessPoint);
    return {
      selectors,
      accept: (hop, opening) => this.instanceFor(opening).accept(port, hop),
      receiveDatagram: (primitive, cause) => this.instanceFor(primitive).receiveDatagram(port, primitive, cause),
    };
  }

  start(): void {
    const count = { connection: 0, entity: 1, partitioned: this.world.partitions }[this.machine.scope];
    this.entities = Array.from({ length: count }, (_, index) => this.createInstance(index, count));
    if (this.machine.scope !== 'entity') return;
    void this.parts.driver?.activate?.((result) =>
      this.world.after(0, () => this.entities[0]?.receiveResult(result, null)),
    );
  }

  private instanceFor(primitive: Primitive): Instance {
    if (this.machine.scope === 'connection') return this.createInstance(0, PARTITIONS);
    const key = this.machine.partitionOf?.(primitive, this.parts.config) ?? this.turn++;
    return this.entities[key % this.entities.length] as Instance;
  }

  private createInstance(index: number, count: number): Instance {
    const { world } = this;
    const environment: Environment = {
      machine: this.machine as Machine,
      config: this.parts.config,
      ports: this.ports,
      partition: { index, count },
      driver: this.parts.driver,
      timers: world.timers,
      observer: this.observer,
      rules: this.rules,
      now: () => world.now,
      date: () => world.date,
      random: () => world.random(),
      connect: (port, listener) => this.at(port).connect(roleAt(port), listener),
      sendDatagram: (port, primitive, cause) => this.at(port).sendDatagram(roleAt(port), primitive, cause),
      defer: (step) => world.after(0, step),
      retire: (retired) => this.instances.delete(retired),
      fail(error) {
        throw error;
      },
    };
    const instance = new Instance(environment);
    this.instances.add(instance);
    instance.start();
    return instance;
  }

  private at(port: Port): AccessPoint {
    return this.accessPoints.get(port) as AccessPoint;
  }

  private add(counter: string, amount = 1): void {
    this.counters[counter] = (this.counters[counter] ?? 0) + amount;
  }

  /** Without an observer, causes pass through unchanged, so a test can give one to a probe and see where it comes out. */
  private readonly observer: Observer = {
    begin: (stimulus) => {
      const { instance, cause } = stimulus;
      const every = this.world.handOffEvery;
      if (instance && every && ++this.events % every === 0) instance.state = copyPlainData(instance.state);
      return this.parts.observer ? this.parts.observer.begin(stimulus) : cause;
    },
    end: () => this.parts.observer?.end(),
    emit: (port, primitive, cause, origin, provenance) => {
      if (provenance?.retransmission) this.add('retransmissions');
      this.world.record(this.name, port, primitive);
      return this.parts.observer ? this.parts.observer.emit(port, primitive, cause, origin, provenance) : cause;
    },
    originate: (octets, origin) => (this.parts.observer ? this.parts.observer.originate(octets, origin) : origin),
    strike: (strike, cause) => this.parts.observer?.strike?.(strike, cause),
    drop: (reason) => {
      this.add(`drop: ${reason}`);
      this.parts.observer?.drop(reason);
    },
    count: (counter, amount) => {
      this.add(counter, amount);
      this.parts.observer?.count(counter, amount);
    },
    warn: (message) => {
      this.warnings.push(message);
      this.parts.observer?.warn(message);
    },
  };
}
