import { createTimer, type Cause, type Hop, type HopListener, type Port, type Primitive } from '@septet/core';
import type { Will } from '@septet/primitives/bus';
import { NO_RESPONDERS } from '../broker/message.ts';
import type { Subscription } from '../broker/subscriptions.ts';
import type { Bus } from '../bus.ts';
import { causeInHeaders, costOf } from '../envelope.ts';
import type { Presence } from '../presence.ts';
import type { Flushable } from '../turns.ts';
import type { HopEvent, HopOutputs, Side } from './events.ts';
import { createEnd, isCongested, type HopEnd, type HopState } from './state.ts';
import { handle, receive } from './table.ts';
import { countUsage } from './usage.ts';

/** What an end needs of the access point at which it lies. */
export interface HopSite extends Side {
  readonly bus: Bus;
  readonly presence: Presence;
  readonly neighbour: string;
  inboundSubject(connection: string): string;
  outboundSubject(connection: string): string;
  /** Where a connection is offered, or nothing if it is certain that nobody would take it. */
  entranceFor(opening: Primitive): string | undefined;
  willFor(port: Port, datagrams: readonly Primitive[]): Will | undefined;
  reportFailure(state: HopState, failure: string): void;
  forget(connection: string): void;
  /** The owner of an end sends a primitive that is not data. */
  readonly onSignal?: ((hop: BusHop, primitive: Primitive) => void) | undefined;
}

/** These come with every primitive or every turn, so they are made once. */
const WITHHOLD: HopEvent = { name: 'withhold' };
const GRANT: HopEvent = { name: 'grant' };
const FLUSH: HopEvent = { name: 'flush' };

/** Runs one end of a connection on NATS subjects of its own. It raises the table's events, and does its output. */
export class BusHop implements Hop, Flushable, HopOutputs {
  /** Cleared once the owner has let go. */
  listener: HopListener | undefined;
  readonly sender: string;
  private readonly bus: Bus;
  private readonly end: HopEnd;
  private readonly subject: string;
  private readonly subscription: Subscription;
  private readonly timer = createTimer(() => handle(this.end, { name: 'timeout' }, this));

  constructor(
    readonly site: HopSite,
    readonly state: HopState,
  ) {
    this.bus = site.bus;
    this.sender = this.bus.id;
    this.end = createEnd(state);
    this.subject = site.outboundSubject(state.id);
    this.subscription = this.bus.subscribe(site.inboundSubject(state.id), (message) => {
      if (message.status === NO_RESPONDERS) handle(this.end, { name: 'deserted' }, this);
      else receive(this.end, message.data, causeInHeaders(message), this);
    });
  }

  // For the owner.

  get id(): string {
    return this.state.id;
  }

  get origin(): Cause {
    return this.state.origin;
  }

  get congested(): boolean {
    return isCongested(this.end);
  }

  send(primitive: Primitive, cause: Cause): void {
    const { site, state } = this;
    if (site.service.primitives[primitive.name]?.role !== 'data') site.onSignal?.(this, primitive);
    state.usage = countUsage(state.usage, site.service, primitive, Date.now);
    handle(this.end, { name: 'send', primitive, cause, cost: costOf(primitive) }, this);
  }

  countRetransmission(): void {
    if (this.state.usage) this.state.usage.retransmissions++;
  }

  reject(reason: string): void {
    handle(this.end, { name: 'reject', reason }, this);
  }

  bequeath(port: Port, datagrams: readonly Primitive[]): void {
    handle(this.end, { name: 'bequeath', will: this.site.willFor(port, datagrams) }, this);
  }

  withhold(withheld: boolean): void {
    handle(this.end, withheld ? WITHHOLD : GRANT, this);
  }

  close(): void {
    this.abort(undefined);
  }

  abort(failure: string | undefined): void {
    this.listener = undefined;
    handle(this.end, { name: 'close', failure }, this);
  }

  // For the replica.

  receive(message: Uint8Array, fallback: Cause): void {
    receive(this.end, message, fallback, this);
  }

  flush(): void {
    handle(this.end, FLUSH, this);
  }

  /** Ends at once, and tells both the owner and the other end. */
  fail(failure: string): void {
    handle(this.end, { name: 'fail', failure }, this);
  }

  /** Leaves the bus without a word, and gives up the state for another replica to go on with. */
  detach(): HopState {
    this.listener = undefined;
    handle(this.end, { name: 'detach' }, this);
    return this.state;
  }

  /** Finds out what was lost while this end was moving or cut off, and tells the other end where it is now. */
  resynchronize(): void {
    handle(this.end, { name: 'resynchronize' }, this);
  }

  /** The replica at the other end is silent, and so is its broker if it is `stranded`. */
  suspect(stranded: boolean): void {
    handle(this.end, stranded ? { name: 'stranded' } : { name: 'silent', subject: this.peerSubject }, this);
  }

  // For the table.

  get capacity(): number {
    return this.bus.capacity;
  }

  get neighbour(): string {
    return this.site.neighbour;
  }

  get now(): number {
    return this.bus.clock.now();
  }

  publish(message: Uint8Array, anyReplica: boolean): void {
    this.bus.publish(anyReplica ? this.subject : this.peerSubject, message);
  }

  offer(opening: Primitive, message: Uint8Array): boolean {
    const entrance = this.site.entranceFor(opening);
    if (entrance) this.bus.publish(entrance, message);
    return entrance !== undefined;
  }

  probe(subject: string, message: Uint8Array): void {
    this.bus.publish(subject, message, { reply: this.subscription.subject });
  }

  flushLater(): void {
    this.bus.turns.flushLater(this);
  }

  startTimer(milliseconds: number): void {
    this.bus.turns.startTimer(this.timer, milliseconds);
  }

  heardFrom(replica: string): void {
    this.site.presence.touch(replica);
  }

  deliver(primitive: Primitive, cause: Cause): void {
    this.state.usage = countUsage(this.state.usage, this.site.service, primitive, Date.now);
    this.listener?.onPrimitive(primitive, cause);
  }

  rejected(reason: string): void {
    this.listener?.onRejected(reason);
  }

  drained(): void {
    this.listener?.onDrained();
  }

  release(): void {
    this.subscription.unsubscribe();
    this.bus.turns.timers.cancel(this.timer);
    this.site.forget(this.id);
  }

  ended(failure: string | undefined): void {
    const { listener } = this;
    this.listener = undefined;
    if (failure !== undefined && listener) this.site.reportFailure(this.state, failure);
    listener?.onEnd(failure);
  }

  count(counter: 'resends' | 'creditStalls', amount: number): void {
    this.bus.telemetry.statistics[counter] += amount;
  }

  fault(error: unknown): void {
    this.bus.telemetry.fail(error);
  }

  private get peerSubject(): string {
    return this.bus.forwarding.subjectFor(this.state.peer, this.subject);
  }
}
