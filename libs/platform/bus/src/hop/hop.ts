import { concat, DecodeError, type Cause, type Hop, type HopListener, type Port, type Primitive } from '@septet/core';
import type { Envelope } from '@septet/primitives/bus';
import type { Attachment } from '../attachment.ts';
import { NO_RESPONDERS } from '../broker/message.ts';
import type { Subscription } from '../broker/subscriptions.ts';
import { causeInHeaders, costOf, envelopes, unpack, type Item } from '../envelope.ts';
import { ANSWER_LIMIT, LARGEST_BACKLOG, LAST_CHANCE, OPEN_LIMIT, WINDOW } from '../limits.ts';
import type { Flushable } from '../turns.ts';
import { acknowledge, consume, headerOf, refreshed, sequence } from './sequencing.ts';
import type { HopState } from './state.ts';
import { Watchdog, type Watched } from './watchdog.ts';

/** For an end that was given up, in case it wakes. */
const UNHEARD = 'This process was given up for its silence: it was paused, overloaded or cut off for too long.';

/**
 * One end of a connection between two layers, over NATS subjects of its own. Messages are numbered and retained, so
 * the connection survives whatever the broker loses. Credit never delays a primitive: it only tells the sender's owner
 * to stop, so an abort or an expedited unit is never stuck behind a closed window.
 */
export class BusHop implements Hop, Flushable, Watched {
  /** Cleared once the owner has let go. The hop then lingers until its last message is acknowledged. */
  listener: HopListener | undefined;
  private readonly subscription: Subscription;
  private readonly subject: string;
  private readonly watchdog: Watchdog;
  private outbox: Item[] = [];
  private outboxCost = 0;
  private notices: Partial<Envelope> | undefined;
  /** What the next message must say, even if there is no content for it. */
  private signal: Partial<Envelope> | undefined;
  private announcedCredit = 0;
  private gapReportedAt = -1;
  private withheld = false;
  private stalled = false;
  private closing = false;
  private detached = false;
  /** The replica at the other end is silent, and the broker has yet to say that it has left this subject. */
  private suspected: string | undefined;

  constructor(
    private readonly attachment: Attachment,
    readonly state: HopState,
  ) {
    const { bus } = attachment;
    this.stalled = this.congested;
    this.subject = attachment.outboundSubject(state.id);
    this.watchdog = new Watchdog(bus, this);
    this.subscription = bus.subscribe(attachment.inboundSubject(state.id), (message) =>
      message.status === NO_RESPONDERS ? this.deserted() : this.receive(message.data, causeInHeaders(message)),
    );
    attachment.hops.set(state.id, this);
  }

  get id(): string {
    return this.state.id;
  }

  get origin(): Cause {
    return this.state.origin;
  }

  get congested(): boolean {
    return this.backlog >= WINDOW;
  }

  get patience(): number {
    return this.state.peerToken === 0 ? OPEN_LIMIT : ANSWER_LIMIT;
  }

  private get backlog(): number {
    return this.state.spent + this.outboxCost - this.state.credit;
  }

  /** When polls go unanswered, the other end may be with another replica than the one whose address this end has. */
  private get destination(): string {
    const { subject, state } = this;
    return this.watchdog.exhausted ? subject : this.attachment.bus.forwarding.subjectFor(state.peer, subject);
  }

  send(primitive: Primitive, cause: Cause): void {
    if (this.closing || this.detached) return;
    this.state.origin ??= cause;
    if (this.outbox.length === 0) this.flushLater();
    this.outbox.push({ primitive, cause });
    this.outboxCost += costOf(primitive);
    // Credit that came with the primitive being handled is announced afterwards, so that no handler runs inside another.
    if (this.congested) this.noteCongestion();
  }

  reject(reason: string): void {
    this.notify({ rejections: [...(this.notices?.rejections ?? []), reason] });
  }

  bequeath(port: Port, datagrams: readonly Primitive[]): void {
    this.notify({ will: this.attachment.willFor(port, datagrams) });
  }

  withhold(withheld: boolean): void {
    this.withheld = withheld;
    this.grant();
  }

  close(): void {
    this.abort(undefined);
  }

  abort(failure: string | undefined): void {
    this.notify({ closed: true, failure });
    this.closing = true;
    this.listener = undefined;
  }

  /** Ends at once. The other end is told, in case it is only paused. */
  fail(failure: string, told = failure): void {
    this.say({ failure: told });
    this.end(failure);
  }

  /** Leaves the bus without a word, and gives up the state for another replica to go on with. */
  detach(): HopState {
    this.detached = true;
    this.listener = undefined;
    this.subscription.unsubscribe();
    this.watchdog.stop();
    this.attachment.forget(this);
    return this.state;
  }

  /** Finds out what was lost while this end was moving or cut off, and tells the other end where it is now. */
  resynchronize(): void {
    this.signal = { ...this.signal, gap: this.state.peerToken !== 0 };
    this.watchdog.insist();
  }

  /**
   * The replica at the other end is silent. Only the broker knows whether it is dead: a busy one still subscribes. Of one
   * that is `stranded` at a silent broker nobody knows, but a living one would have come away by now.
   */
  suspect(stranded: boolean): void {
    if (stranded) return this.watchdog.insist(2 * LAST_CHANCE);
    this.suspected = this.attachment.bus.forwarding.subjectFor(this.state.peer, this.subject);
    this.watchdog.insist();
  }

  poll(insist: boolean): boolean {
    const { state } = this;
    if (state.peerToken === 0) this.offer();
    else if (this.suspected) this.probe(this.suspected);
    else if (insist || state.unacknowledged.length > 0 || this.congested) this.signalLater({ poll: state.sent });
    else return false;
    return !this.detached;
  }

  giveUp(): void {
    const { neighbour } = this.attachment;
    if (this.state.peerToken === 0) this.fail(`${neighbour} does not answer.`);
    else if (this.suspected) this.fail(`${neighbour} has not answered for ${ANSWER_LIMIT / 1000} s.`, UNHEARD);
    else this.fail(`${neighbour} has gone.`, UNHEARD);
  }

  flush(): void {
    if (this.detached) return;
    const { state, attachment } = this;
    const { bus, service } = attachment;
    const first = state.sent === 0 && state.peerToken === 0;
    if (this.outbox.length > 0 || this.notices) {
      const content = { items: this.outbox, notices: this.notices };
      this.outbox = [];
      this.outboxCost = 0;
      this.notices = undefined;
      try {
        if (this.backlog > LARGEST_BACKLOG) throw new RangeError('The sender ignored congestion.');
        const messages = sequence(state, service, content, { sender: bus.id, capacity: bus.capacity });
        if (state.peerToken !== 0) for (const message of messages) this.publish(message);
      } catch (error) {
        bus.telemetry.fail(error);
        return this.fail((error as Error).message);
      }
      this.watchdog.arm();
      if (first) this.offer();
      else if (state.peerToken !== 0 && !this.signal?.gap && this.signal?.poll === undefined) this.signal = undefined;
      this.noteCongestion();
    }
    if (this.signal && state.peerToken !== 0) this.say(this.signal);
    this.signal = undefined;
  }

  receive(message: Uint8Array, fallback: Cause): void {
    try {
      this.handle(envelopes.decode(message), fallback);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.fail(`${this.attachment.neighbour} sent a bad message: ${error.message}.`);
    }
  }

  private handle(envelope: Envelope, fallback: Cause): void {
    const { state } = this;
    if (!this.recognize(envelope)) return;
    if (envelope.sequence === 0 && envelope.failure !== undefined) return this.end(envelope.failure);

    const outstanding = state.unacknowledged.length;
    const answered = state.peerToken === 0 && state.sent > 0;
    state.peerToken = envelope.token;
    acknowledge(state, envelope);
    this.suspected = undefined;
    this.watchdog.heard(state.unacknowledged.length < outstanding);
    if (envelope.gap || answered) this.resend(envelope.gap);

    if (envelope.sequence === state.received + 1) this.deliver(envelope, fallback);
    else if (envelope.sequence > state.received) this.reportGap(false);
    else if (envelope.sequence > 0) this.signalLater({});
    if (this.detached) return;
    if (envelope.poll !== undefined) {
      if (envelope.poll > state.received) this.reportGap(true);
      else this.signalLater({});
    }
    if (this.closing && !this.notices && state.unacknowledged.length === 0) this.finish();
    else this.noteCongestion();
  }

  /** An opening message that was repeated may have been accepted twice. The first to answer keeps the connection. */
  private recognize({ token, peerToken, sender }: Envelope): boolean {
    const { state } = this;
    if (state.peerToken !== 0 && token !== state.peerToken) return false;
    if (peerToken !== 0 && peerToken !== state.token) {
      this.end('Another replica took the connection.');
      return false;
    }
    state.peer = sender;
    this.attachment.presence.touch(sender);
    return true;
  }

  private deliver(envelope: Envelope, fallback: Cause): void {
    const { state } = this;
    if (state.received === 0 && state.sent === 0) this.signalLater({});
    const content = consume(state, envelope);
    for (const { primitive, cause } of content ? this.attachment.unpack(content, fallback) : []) {
      state.origin ??= cause;
      this.listener?.onPrimitive(primitive, cause);
    }
    this.grant();
    if (!content) return;
    for (const reason of content.rejections) this.listener?.onRejected(reason);
    // Decoded octets are views of a whole batch, which an idle connection must not keep alive.
    if (content.will) state.will = { subject: content.will.subject, envelope: content.will.envelope.slice() };
    if (!content.closed) return;
    this.say({});
    this.end(content.failure);
  }

  private grant(): void {
    if (this.withheld) return;
    this.state.granted = this.state.consumed;
    if (this.state.granted - this.announcedCredit >= WINDOW / 4) this.signalLater({});
  }

  private noteCongestion(): void {
    if (this.stalled === this.congested) return;
    this.stalled = !this.stalled;
    if (this.stalled) this.attachment.bus.telemetry.statistics.creditStalls++;
    else this.listener?.onDrained();
  }

  private reportGap(again: boolean): void {
    if (again || this.gapReportedAt !== this.state.received) this.signalLater({ gap: true });
    this.gapReportedAt = this.state.received;
  }

  private resend(lost: boolean): void {
    const { bus } = this.attachment;
    if (lost) bus.telemetry.statistics.resends += this.state.unacknowledged.length;
    for (const message of this.state.unacknowledged) this.publish(refreshed(message, this.state, bus.id));
  }

  /** A poll in the form of a request, which the broker itself answers if nobody is there. */
  private probe(subject: string): void {
    const { state, attachment } = this;
    const { bus } = attachment;
    const poll = envelopes.encode({ ...headerOf(state, bus.id), poll: state.sent });
    bus.publish(subject, poll, { reply: attachment.inboundSubject(state.id) });
  }

  /** The other end has left the broker. The connection is dead, unless it is just moving. */
  private deserted(): void {
    if (!this.suspected) return;
    this.suspected = undefined;
    this.watchdog.insist(LAST_CHANCE);
  }

  /** Sends the first message to the other side's queue group. The rest wait for a replica to answer. */
  private offer(): void {
    const [first] = this.state.unacknowledged;
    if (!first) return;
    const { bus, service } = this.attachment;
    const [opening] = unpack(service, envelopes.decode(first), null);
    if (!opening) return this.fail('The opening primitive is larger than the broker allows.');
    const subject = this.attachment.entranceFor(opening.primitive);
    if (!subject) return this.fail('Nothing listens there.');
    bus.publish(subject, concat([first, envelopes.encode({ sender: bus.id, connection: this.id })]));
  }

  private notify(notices: Partial<Envelope>): void {
    if (this.closing || this.detached) return;
    this.notices = { ...this.notices, ...notices };
    this.flushLater();
  }

  private signalLater(signal: Partial<Envelope>): void {
    this.signal = Object.assign(this.signal ?? {}, signal);
    this.flushLater();
  }

  private flushLater(): void {
    this.attachment.bus.turns.flushLater(this);
  }

  private say(signal: Partial<Envelope>): void {
    this.publish(envelopes.encode(Object.assign(headerOf(this.state, this.attachment.bus.id), signal)));
  }

  private publish(message: Uint8Array): void {
    this.announcedCredit = this.state.granted;
    this.attachment.bus.publish(this.destination, message);
  }

  private finish(): void {
    if (this.signal) this.say({});
    this.detach();
  }

  private end(failure: string | undefined): void {
    const { listener, state } = this;
    this.detach();
    if (failure !== undefined && listener) this.attachment.reportFailure(state, failure);
    listener?.onEnd(failure);
  }
}
