import type { Cause, Channel, Driver, Machine, Port, Provenance } from '../machine.ts';
import type { RuleSet } from '../rules/rule-set.ts';
import type { Strike } from '../rules/rule.ts';
import type { Primitive } from '../service.ts';
import type { TimerQueue } from './timer-queue.ts';

/** One end of a connection between two layers, as the end's owner uses it. */
export interface Hop {
  /** The name that both ends know the connection by, where there is one. */
  readonly id?: string;
  readonly congested: boolean;
  /** The cause of the primitive that opened it. */
  readonly origin: Cause;
  send(primitive: Primitive, cause: Cause): void;
  /** Tells the other end that one of its primitives was a local error. */
  reject(reason: string): void;
  withhold(withheld: boolean): void;
  /** The protocol has sent a PDU of this connection again. */
  countRetransmission?(): void;
  bequeath(port: Port, datagrams: readonly Primitive[]): void;
  /** Nothing more is sent or delivered, but what was sent still arrives. */
  close(): void;
  /** Like `close`, but the other end learns that this one failed. */
  abort(reason: string): void;
}

/** What the owner of a hop's end is told. */
export interface HopListener {
  onPrimitive(primitive: Primitive, cause: Cause): void;
  onDrained(): void;
  onRejected(reason: string): void;
  /** The other end has closed, or has failed for the given reason. */
  onEnd(failure: string | undefined): void;
}

/** A running machine, as an observer sees it. */
export interface Observed {
  state: unknown;
  /** The name of its protocol state. */
  describe(channel: Channel | undefined): string | undefined;
}

/** The event that a machine is about to handle. */
export interface Stimulus {
  /** Absent in an edge service, which has no machine. */
  readonly instance?: Observed;
  readonly channel?: Channel;
  readonly connection: string | undefined;
  readonly port: Port;
  readonly primitive: Primitive;
  readonly cause: Cause;
}

/** Watches machines at work, for traces, metrics and logs. Calls never overlap: `end` follows each `begin`. */
export interface Observer {
  /** Returns the cause for whatever the machine emits. */
  begin(stimulus: Stimulus): Cause;
  end(): void;
  /** Returns the cause that travels with the primitive. `origin` is the cause that opened its connection. */
  emit(port: Port, primitive: Primitive, cause: Cause, origin: Cause, provenance: Provenance | undefined): Cause;
  originate(octets: number, origin: Cause): Cause;
  drop(reason: string): void;
  count(counter: string, amount: number): void;
  warn(message: string): void;
  /** A fault rule has acted on the primitive that travels with this cause. */
  strike?(strike: Strike, cause: Cause): void;
}

/** What the simulator and the runtime each provide, so that a machine behaves alike under both. */
export interface Facilities {
  readonly machine: Machine;
  readonly config: unknown;
  readonly ports: readonly Port[];
  readonly partition: { readonly index: number; readonly count: number };
  readonly driver: Driver | undefined;
  readonly timers: TimerQueue;
  readonly observer: Observer;
  readonly rules?: RuleSet;
  /** The time on the clock of `timers`. */
  now(): number;
  date(): number;
  random(): number;
  /** Makes a connection, whose opening primitive is sent next. */
  connect(port: Port, listener: HopListener): Hop;
  sendDatagram(port: Port, primitive: Primitive, cause: Cause): void;
  /** Runs a step later, in a turn of its own. */
  defer(step: () => void): void;
  /** The machine threw, or broke a rule of its contract. */
  fail(error: unknown): void;
}
