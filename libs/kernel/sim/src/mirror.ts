import { impair, NO_FAULTS, payloadOf, type Cause, type Faults, type Primitive, type Service } from '@septet/core';
import type { Probe, ProbeConnection } from './probe.ts';

interface Clock {
  readonly now: number;
  random(): number;
  after(milliseconds: number, step: () => void): void;
}

export interface Crossing<P> {
  /** The name of the side that sent it. */
  readonly from: string;
  readonly time: number;
  readonly primitive: P;
}

/** Both ends of one connection through a mirror. Send on either to inject a primitive, such as a reset. */
export interface MirroredConnection<P extends Primitive> {
  readonly caller: ProbeConnection<P>;
  readonly called: ProbeConnection<P>;
  /** Loses whatever is on its way, as a reset does. */
  purge(): void;
}

/**
 * A provider of any service between two users: it turns each request into the other side's indication, and each
 * response into a confirm. It is perfect until it is given faults, which strike the primitives that carry data.
 */
export class Mirror<P extends Primitive = Primitive> {
  faults: Partial<Faults> = {};
  /** Every primitive that a user has given it, unless set to undefined to save memory. */
  log: Crossing<P>[] | undefined = [];
  readonly connections: MirroredConnection<P>[] = [];
  /** Replaces a user's primitive, before faults apply: by none to lose it, or by others. */
  intercept: ((primitive: P, from: string) => readonly P[]) | undefined;
  private readonly doomed: ((primitive: P, from: string) => boolean)[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly service: Service<P>,
    /** The provider that each side's user sees. Send on one to inject a datagram. */
    readonly sides: Readonly<Record<string, Probe<P>>>,
  ) {
    const ends = Object.entries(sides);
    for (const [from, near] of ends) {
      for (const [, far] of ends.filter(([name]) => name !== from)) {
        near.onPrimitive = (primitive, cause) => this.cross(from, primitive, (arrived) => far.send(arrived, cause));
        near.onConnection = (caller) => this.join(from, caller, far);
      }
    }
  }

  /** Loses the next primitive that matches. */
  dropNext(matches: (primitive: P, from: string) => boolean): void {
    this.doomed.push(matches);
  }

  private join(callerName: string, caller: ProbeConnection<P>, far: Probe<P>): void {
    const calledName = Object.keys(this.sides).find((name) => name !== callerName) ?? '';
    let epoch = 0;
    const forward = (from: string, source: ProbeConnection<P>, sink: ProbeConnection<P>): void => {
      source.onPrimitive = (primitive, cause) => {
        const sentIn = epoch;
        this.cross(from, primitive, (arrived) => {
          if (epoch === sentIn) sink.send(arrived, cause);
          source.hold(sink.congested);
        });
      };
      sink.whenDrained = () => source.hold(false);
      source.whenEnded = () => this.clock.after(this.faults.delay ?? 0, () => sink.close());
    };
    const early: [P, Cause][] = [];
    caller.onPrimitive = (opening, cause) => {
      caller.onPrimitive = (primitive, laterCause) => early.push([primitive, laterCause]);
      const prepare = (called: ProbeConnection<P>): void => {
        this.connections.push({ caller, called, purge: () => void epoch++ });
        forward(callerName, caller, called);
        forward(calledName, called, caller);
      };
      this.cross(callerName, opening, (arrived) => {
        far.connect(arrived, prepare, cause);
        for (const [primitive, laterCause] of early) caller.record(primitive, laterCause);
        if (caller.ended) caller.whenEnded?.();
      });
    };
  }

  private cross(from: string, sent: P, deliver: (primitive: P) => void): void {
    this.log?.push({ from, time: this.clock.now, primitive: sent });
    const doom = this.doomed.findIndex((matches) => matches(sent, from));
    if (doom >= 0) return void this.doomed.splice(doom, 1);
    const faults = { ...NO_FAULTS, ...this.faults };
    for (const primitive of this.intercept?.(sent, from) ?? [sent]) {
      const reflected = this.reflect(primitive, from);
      const traits = this.service.primitives[reflected.name];
      if (!traits) continue;
      const payload = payloadOf(this.service, reflected);
      if (traits.role !== 'data' || !traits.payload || !payload) {
        this.clock.after(faults.delay, () => deliver(reflected));
        continue;
      }
      for (const { octets, delay } of impair(payload, faults, () => this.clock.random())) {
        const arrived = { ...reflected, [traits.payload]: octets };
        this.clock.after(delay, () => deliver(arrived));
      }
    }
  }

  /** A provider tells the receiver who the sender is; here that is the host part of the side's name. */
  private reflect(primitive: P, from: string): P {
    const name = primitive.name.replace(/\.request$/, '.indication').replace(/\.response$/, '.confirm');
    const [host] = from.split('/');
    const sender = ['source', 'callingAddress'].find((key) => (primitive as Record<string, unknown>)[key] === '');
    return { ...primitive, name, ...(sender && { [sender]: host }) };
  }
}
