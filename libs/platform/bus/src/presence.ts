import { createTimer, type Timer } from '@septet/core';
import { messageCodec } from '@septet/primitives';
import { protos, type Beat } from '@septet/primitives/bus';
import type { Subscription } from './broker/subscriptions.ts';
import type { Bus, BusMember } from './bus.ts';
import { SILENCE_LIMIT } from './limits.ts';

const beats = messageCodec<Beat>(protos, 'septet.bus.v1.Beat');

export interface PresenceListener {
  /** What this replica says of itself. */
  describe(): Partial<Beat>;
  /** A replica has come or gone, or says something new. */
  onChange(): void;
  /** `stranded` says that its broker is silent too, and that it has had the time to find another. */
  onSilent?(replica: string, stranded: boolean): void;
}

interface Watched {
  readonly silence: Timer;
  /** Its last beat, unless it has said that it is gone. */
  beat: Beat | undefined;
  summary: string;
}

/** Says that this replica is alive on one subject, and follows who else is on another. */
export class Presence implements BusMember {
  private readonly watched = new Map<string, Watched>();
  private readonly subscription: Subscription;
  private since: number;

  constructor(
    private readonly bus: Bus,
    private readonly subjects: { readonly say: string; readonly hear: string },
    private readonly listener: PresenceListener,
  ) {
    this.since = bus.clock.now();
    this.subscription = bus.listen(subjects.hear, ({ data }) => this.hear(beats.decode(data)));
    bus.members.add(this);
  }

  /** For how long it has been listening without a break. */
  get age(): number {
    return this.bus.clock.now() - this.since;
  }

  /** The last beats of the other replicas that are alive. */
  others(): Beat[] {
    return Array.from(this.watched.values()).flatMap(({ beat }) => beat ?? []);
  }

  /** It has said that it is gone, or would have been heard by now. */
  isDead(replica: string): boolean {
    const watched = this.watched.get(replica);
    return watched ? watched.beat === undefined : this.age >= SILENCE_LIMIT;
  }

  /** Counts any message from a replica as a sign of life. */
  touch(replica: string): Watched {
    let watched = this.watched.get(replica);
    if (!watched) {
      watched = { silence: createTimer(() => this.forget(replica)), beat: undefined, summary: '' };
      this.watched.set(replica, watched);
    }
    this.bus.turns.startTimer(watched.silence, SILENCE_LIMIT);
    return watched;
  }

  announce(extra?: Partial<Beat>): void {
    const { bus, listener, subjects } = this;
    const beat = { ...listener.describe(), ...bus.forwarding.describe(), replica: bus.id, broker: bus.outages.broker };
    bus.publish(subjects.say, beats.encode(Object.assign(beat, extra)));
  }

  onBeat(): void {
    this.announce();
  }

  /** Those that were at the same silent broker move at the same time, so they need less than their full time again. */
  onReconnect(moved: boolean): void {
    this.listenAgain(moved ? SILENCE_LIMIT / 2 : SILENCE_LIMIT);
  }

  /** The others may have been cut off as this replica was, so each gets its full time again. */
  onResume(): void {
    this.listenAgain(SILENCE_LIMIT);
  }

  onClose(): void {
    this.announce({ gone: true });
    this.subscription.unsubscribe();
    this.bus.members.delete(this);
    for (const { silence } of this.watched.values()) this.bus.turns.timers.cancel(silence);
  }

  private listenAgain(leastTime: number): void {
    this.since = this.bus.clock.now();
    for (const { silence } of this.watched.values()) {
      if (silence.deadline < this.since + leastTime) this.bus.turns.startTimer(silence, leastTime);
    }
    this.announce({ hello: true });
  }

  private hear(beat: Beat): void {
    if (beat.replica === this.bus.id && this.subjects.say === this.subjects.hear) return;
    if (this.bus.forwarding.isStale(beat.link)) return;
    this.bus.forwarding.learn(beat);
    this.bus.outages.clear(beat.broker);
    const watched = this.touch(beat.replica);
    const { gone, leaving, takesAll, selectors, partitions, address } = beat;
    const summary = JSON.stringify([gone, leaving, takesAll, selectors, partitions, address]);
    watched.beat = beat.gone ? undefined : beat;
    if (beat.hello) this.announce();
    if (summary === watched.summary) return;
    watched.summary = summary;
    this.listener.onChange();
  }

  private forget(replica: string): void {
    const beat = this.watched.get(replica)?.beat;
    this.watched.delete(replica);
    this.listener.onSilent?.(replica, beat !== undefined && this.bus.outages.has(beat.broker));
    this.bus.forwarding.forget(replica);
    this.listener.onChange();
  }
}
