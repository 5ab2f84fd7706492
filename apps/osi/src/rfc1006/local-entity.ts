import { Instance, TimerQueue } from '@septet/core';
import type { Environment, Hop, HopListener, Machine, Observer, Port, Primitive } from '@septet/core';
import { transportMachine, type TransportConfig } from '@septet/osi/transport';
import { networkService } from '@septet/primitives/network';
import { transportService } from '@septet/primitives/transport';

export const UPPER: Port = { name: 'upper', side: 'upper', service: transportService };
export const LOWER: Port = { name: 'lower', side: 'lower', service: networkService };

const nothing = (): null => null;

const UNOBSERVED: Observer = {
  begin: nothing,
  end: nothing,
  emit: nothing,
  originate: nothing,
  drop: nothing,
  count: nothing,
  warn: nothing,
};

/** A neighbour of the machine in this process. It has no use for traces or bequests. */
export abstract class LocalHop implements Hop {
  readonly origin = null;
  abstract readonly congested: boolean;
  abstract send(primitive: Primitive): void;
  abstract withhold(withheld: boolean): void;
  abstract close(): void;

  reject(_reason: string): void {
    this.close();
  }

  abort(): void {
    this.close();
  }

  bequeath(): void {
    // The end of the process closes its TCP connections, which tells the peers.
  }
}

/** Runs the transport machine in this process, on the real clock, without a broker. */
export class LocalEntity {
  private readonly instance: Instance;
  private readonly timers = new TimerQueue();
  private alarm: NodeJS.Timeout | undefined;
  private alarmAt = Infinity;
  private running = false;
  private readonly later: (() => void)[] = [];

  /** `open` makes the neighbour for a connection that the machine opens. */
  constructor(config: TransportConfig, open: (port: Port, listener: HopListener) => Hop) {
    const environment: Environment = {
      machine: transportMachine as Machine,
      config,
      ports: [UPPER, LOWER],
      partition: { index: 0, count: 1 },
      driver: undefined,
      timers: this.timers,
      observer: UNOBSERVED,
      now: () => performance.now(),
      date: Date.now,
      random: Math.random,
      connect: open,
      sendDatagram: nothing,
      defer: setImmediate,
      retire: nothing,
      fail(error) {
        throw error;
      },
    };
    this.instance = new Instance(environment);
    this.instance.start();
  }

  accept(port: Port, hop: Hop): HopListener {
    return this.instance.accept(port, hop);
  }

  /** The machine takes one event at a time, so a step that arises during another waits for it. */
  run(step: () => void): void {
    if (this.running) return void this.later.push(step);
    this.running = true;
    try {
      step();
      for (let next = this.later.shift(); next; next = this.later.shift()) next();
    } finally {
      this.running = false;
    }
    if (this.timers.next() !== this.alarmAt) this.setAlarm();
  }

  private setAlarm(): void {
    const ring = (): void => {
      this.alarmAt = NaN;
      while (this.timers.expireOne(performance.now()));
    };
    clearTimeout(this.alarm);
    this.alarmAt = this.timers.next();
    if (this.alarmAt < Infinity) this.alarm = setTimeout(() => this.run(ring), this.alarmAt - performance.now());
  }
}
