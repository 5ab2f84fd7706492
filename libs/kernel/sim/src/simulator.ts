import { createTimer, isTransparent, lowerPortName, seededRandom, stationName, TimerQueue } from '@septet/core';
import type { Cause, Layer, MachineTypes, Port, Primitive, Random, Service } from '@septet/core';
import { AccessPoint } from './access-point.ts';
import type { Carrier } from './hop.ts';
import { Mirror } from './mirror.ts';
import { SimulatedNode, type NodeParts } from './node.ts';
import { Probe } from './probe.ts';

export interface SimulatorOptions {
  readonly seed?: number;
  /** Each primitive takes a random time up to this many milliseconds between two layers, so that primitives cross. */
  readonly latency?: number;
  /** Octets that a connection between layers carries before it is congested. */
  readonly window?: number;
  /** Replaces each machine's state by a copy after this many events, to prove that it is plain data. */
  readonly handOffEvery?: number;
  /** How many entities a partitioned layer has. The default is 1, which keeps references small. */
  readonly partitions?: number;
  /** Throws `EventLimit` after this many events in all. */
  readonly mostEvents?: number;
}

export interface NodeOptions<T extends MachineTypes> extends NodeParts<T> {
  /** The names of the nodes, providers or mirror sides below it, which must exist already. */
  readonly over?: string | readonly string[];
}

export interface Emission {
  readonly time: number;
  readonly node: string;
  readonly port: string;
  readonly primitive: Primitive;
}

/** The simulation has had all the events that it was allowed. */
export class EventLimit extends Error {
  override readonly name = 'EventLimit';
}

/** The virtual clock starts on 1 January 1984. */
const EPOCH = Date.UTC(1984, 0, 1);
/** More steps than this without time passing mean that machines are answering one another for ever. */
const MOST_STEPS_AT_ONCE = 20_000_000;

/**
 * Runs machines in one process on a virtual clock. Build a network from the bottom up, naming each node `host/layer`.
 * Whatever a probe does takes effect before the call returns, as far as it can without time passing.
 */
export class Simulator {
  readonly timers = new TimerQueue();
  readonly random: Random;
  readonly window: number;
  readonly handOffEvery: number | undefined;
  readonly partitions: number;
  /** Sees every primitive that a machine emits. */
  onEmission: ((emission: Emission) => void) | undefined;
  /** Sees every primitive that crosses an access point, which is named after its node, or `medium/station`. */
  onCrossing: ((accessPoint: string, primitive: Primitive, cause: Cause) => void) | undefined;
  private time = 0;
  private running = false;
  private eventsLeft: number;
  private readonly latency: number;
  private readonly accessPoints = new Map<string, AccessPoint>();
  private readonly media = new Map<string, (station: string) => AccessPoint>();
  /** For each transparent node, the one that its users see in its place. */
  private readonly seenAs = new Map<string, string>();

  constructor(options: SimulatorOptions = {}) {
    this.random = seededRandom(options.seed ?? 1);
    this.latency = options.latency ?? 0;
    this.window = options.window ?? 64 * 1024;
    this.handOffEvery = options.handOffEvery;
    this.partitions = options.partitions ?? 1;
    this.eventsLeft = options.mostEvents ?? Infinity;
  }

  get now(): number {
    return this.time;
  }

  get date(): number {
    return EPOCH + this.time;
  }

  /** Adds a layer's machine. It starts when the simulation next runs. */
  add<Options, T extends MachineTypes>(
    name: string,
    layer: Layer<Options, T>,
    options: NodeOptions<T>,
  ): SimulatedNode<T> {
    const { machine, offers } = layer;
    if (!machine) throw new TypeError(`The layer ${layer.name} has no machine to simulate`);
    const node = new SimulatedNode(this, name, machine, options);
    if (offers) {
      const offer = (port: string): AccessPoint => {
        const accessPoint = new AccessPoint(this.carrierAt(layer.medium ? `${name}/${port}` : name), offers);
        accessPoint.provider = node.attach({ name: port, side: 'upper', service: offers }, accessPoint);
        return accessPoint;
      };
      if (layer.medium) this.media.set(name, offer);
      else this.accessPoints.set(name, offer('upper'));
    }
    for (const below of [options.over ?? []].flat()) {
      const accessPoint = this.accessPoint(below, name);
      const { service } = accessPoint;
      const seen = this.seenAs.get(below) ?? below;
      if (isTransparent(layer)) this.seenAs.set(name, seen);
      const port: Port = { name: lowerPortName(layer, seen.split('/').pop() ?? seen), side: 'lower', service };
      accessPoint.users.push(node.attach(port, accessPoint, layer.selectors?.(options.config)));
    }
    this.after(0, () => node.start());
    return node;
  }

  /** A hand-driven user of the node named `of`. On a medium it is one more station, called `station`. */
  user<P extends Primitive>(of: string, options: { selectors?: readonly string[]; station?: string } = {}): Probe<P> {
    const accessPoint = this.accessPoint(of, options.station ?? 'probe/user');
    const probe = new Probe<P>(accessPoint, 'user', () => this.settle(), options.selectors);
    accessPoint.users.push(probe);
    return probe;
  }

  /** Where the users of the node named `of` attach. Unlike a probe, what is done there runs nothing by itself. */
  accessPointOf(of: string): AccessPoint {
    return this.accessPoint(of, 'probe/user');
  }

  /** A hand-driven provider, for nodes to be put `over`. */
  provider<P extends Primitive>(name: string, service: Service<P>): Probe<P> {
    const accessPoint = new AccessPoint(this, service);
    const probe = new Probe<P>(accessPoint, 'provider', () => this.settle());
    accessPoint.provider = probe;
    this.accessPoints.set(name, accessPoint);
    return probe;
  }

  /** Two providers that carry each other's primitives, standing in for all the layers below. */
  mirror<P extends Primitive>(service: Service<P>, one: string, other: string): Mirror<P> {
    return new Mirror(this, service, { [one]: this.provider(one, service), [other]: this.provider(other, service) });
  }

  after(milliseconds: number, step: () => void): void {
    this.timers.start(createTimer(step), this.time + milliseconds);
  }

  /** Runs all that is due now. */
  settle(): void {
    this.run(this.time, () => false);
  }

  advance(milliseconds: number): void {
    const end = this.time + milliseconds;
    this.run(end, () => false);
    this.time = end;
  }

  /** Runs up to the time `end`, but stops between two events if `pause` says so. Returns whether it got there. */
  runTo(end: number, pause: () => boolean): boolean {
    this.run(end, pause);
    if (pause()) return false;
    this.time = Math.max(this.time, end);
    return true;
  }

  /** Runs until the condition holds, and throws if it does not within `limit` virtual milliseconds. */
  runUntil(condition: () => boolean, limit = 3_600_000): void {
    this.run(this.time + limit, condition);
    if (!condition()) throw new Error(`The condition did not come to hold within ${limit} ms: ${String(condition)}`);
  }

  carry(deliver: () => void, notBefore: number): number {
    const arrival = Math.max(notBefore, this.time + (this.latency && this.random() * this.latency));
    this.timers.start(createTimer(deliver), arrival);
    return arrival;
  }

  record(node: string, port: Port, primitive: Primitive): void {
    this.onEmission?.({ time: this.time, node, port: port.name, primitive });
  }

  private carrierAt(accessPoint: string): Carrier {
    return {
      window: this.window,
      carry: (deliver, notBefore) => this.carry(deliver, notBefore),
      onSend: (primitive, cause) => this.onCrossing?.(accessPoint, primitive, cause),
    };
  }

  private accessPoint(below: string, user: string): AccessPoint {
    const [host = '', name = ''] = user.split('/');
    const accessPoint = this.accessPoints.get(below) ?? this.media.get(below)?.(stationName({ host, name }));
    if (!accessPoint) throw new TypeError(`Nothing named "${below}" offers a service. Add the lower layers first.`);
    return accessPoint;
  }

  private run(end: number, done: () => boolean): void {
    if (this.running) return;
    this.running = true;
    try {
      let steps = 0;
      for (let next = this.timers.next(); next <= end && !done(); next = this.timers.next()) {
        steps = next > this.time ? 0 : steps + 1;
        if (steps > MOST_STEPS_AT_ONCE) throw new Error('The machines never come to rest');
        if (this.eventsLeft-- <= 0) throw new EventLimit('The simulation has reached its limit of events');
        this.time = Math.max(this.time, next);
        this.timers.expireOne(this.time);
      }
    } finally {
      this.running = false;
    }
  }
}
