import { portOf, type Channel, type Port } from '../machine.ts';
import { dequeue, enqueue, peek, queued } from '../queue.ts';
import { createLane, hasten, heldIn, nextDue, schedule, takeDue } from '../rules/lane.ts';
import type { Lane, Match, Passage } from '../rules/lane.ts';
import { RuleSet } from '../rules/rule-set.ts';
import { lastOccurrence, needsNumber, type Tap } from '../rules/rule.ts';
import { hitsOf, isData, loses, matchesOf, verdictsOn, wordsFor, type Hit } from '../rules/verdict.ts';
import { payloadOf, sizeOf } from '../service.ts';
import type { Facilities } from './environment.ts';
import { createTimer, type Timer } from './timer-queue.ts';

/** The instance whose primitives are held. */
export interface Holder {
  readonly now: number;
  /** Sends or delivers a primitive that the rules have let go. */
  pass(lane: Lane, passage: Passage): void;
  /** So much is held on a connection that its source should wait; or no longer. */
  press(lane: Lane, pressed: boolean): void;
  /** The lane is empty, and its sequel is due. */
  onEmpty(lane: Lane): void;
}

/** Held octets at which a connection is congested, and beyond which datagrams are dropped. */
const CONGESTED = 256 * 1024;
const FULL = 16 * 1024 * 1024;
const OVERHEAD = 64;

const costOf = ({ primitive }: Passage): number => OVERHEAD + sizeOf(primitive);
const keyOf = (channel: Channel, direction: Tap['direction']): string => `${direction} ${channel}`;

/** Applies fault rules to the primitives of one instance. An instance has one only once its network has had a rule. */
export class Interference {
  private readonly rules: RuleSet;
  private readonly lanes = new Map<string, Lane>();
  private readonly timers = new Map<Lane, Timer>();
  private readonly busy = new Set<Lane>();
  private questions = 0;
  private paused = false;
  private whenAnswered: (() => void) | undefined;

  constructor(
    private readonly environment: Facilities,
    private readonly holder: Holder,
  ) {
    this.rules = environment.rules ?? new RuleSet();
  }

  get holding(): boolean {
    return this.busy.size > 0;
  }

  /** Says whether it has taken the primitive. If so, it passes it on when the rules allow, which may be at once. */
  take(channel: Channel, direction: Tap['direction'], port: Port, passage: Passage): boolean {
    const armed = this.rules.at(port.name, direction).filter(({ id }) => !this.rules.isSpent(id));
    const key = keyOf(channel, direction);
    let lane = this.lanes.get(key);
    if (!lane && armed.length === 0) return false;
    if (!lane) {
      lane = createLane(channel, direction, port.service.mode === 'connection' || armed[0]?.tap.ordered === true);
      this.lanes.set(key, lane);
    }
    const matches = matchesOf(armed, lane, port, passage, this.environment.date());
    if (matches.length === 0 && heldIn(lane) === 0) return false;
    if (lane.octets > FULL && port.service.mode === 'datagram') {
      this.environment.observer.drop('overflow');
      return true;
    }
    lane.octets += costOf(passage);
    enqueue(lane.undecided, { passage, matches });
    for (const match of matches) this.ask(lane, match);
    this.advance(lane, this.holder.now, lane.direction === 'sent');
    return true;
  }

  /** Says whether primitives are held there. If so, the sequel follows them. */
  postpone(channel: Channel, direction: Tap['direction'], sequel: Lane['sequel']): boolean {
    const lane = this.lanes.get(keyOf(channel, direction));
    if (!lane || heldIn(lane) === 0) return false;
    lane.sequel = sequel;
    return true;
  }

  /** Loses what is held for a connection that has gone. */
  forget(channel: Channel, directions: readonly Tap['direction'][] = ['sent', 'received']): void {
    for (const key of directions.map((direction) => keyOf(channel, direction))) {
      const lane = this.lanes.get(key);
      this.lanes.delete(key);
      if (lane) this.watch(lane, false);
    }
  }

  /** Lets go of what was held by rules that have been cleared. */
  reconsider(): void {
    for (const lane of [...this.busy]) {
      if (lane.holders.size === 0 || [...lane.holders].some((id) => this.rules.has(id))) continue;
      lane.holders.clear();
      hasten(lane, this.holder.now);
      this.environment.defer(() => this.advance(lane));
    }
  }

  /** Asks for no further number, and resolves when those asked for have come: a snapshot must not lose one. */
  async pause(): Promise<void> {
    this.paused = true;
    if (this.questions > 0) await new Promise<void>((resolve) => (this.whenAnswered = resolve));
  }

  snapshot(): Lane[] {
    return [...this.lanes.values()];
  }

  restore(lanes: readonly Lane[]): void {
    for (const lane of lanes) {
      this.lanes.set(keyOf(lane.channel, lane.direction), lane);
      for (const { matches } of queued(lane.undecided)) for (const match of matches) this.ask(lane, match);
      this.watch(lane, heldIn(lane) > 0);
      this.environment.defer(() => this.advance(lane));
    }
    this.reconsider();
  }

  stop(): void {
    for (const { channel } of this.snapshot()) this.forget(channel);
  }

  private portFor({ channel }: Lane): Port {
    return this.environment.ports.find(({ name }) => name === portOf(channel)) as Port;
  }

  private ask(lane: Lane, match: Match): void {
    if (match.occurrence !== undefined) return;
    const { rules } = this;
    const armed = rules.at(portOf(lane.channel), lane.direction).find(({ id }) => id === match.rule);
    if (!armed || !needsNumber(armed.rule)) {
      match.occurrence = armed ? 0 : null;
      return void (armed && rules.tally?.count(armed.id));
    }
    if (this.paused) return;
    let answeredAtOnce = true;
    this.questions++;
    rules.tally?.count(armed.id, (occurrence) => {
      match.occurrence = occurrence ?? null;
      if ((occurrence ?? Infinity) >= lastOccurrence(armed.rule)) rules.spend(armed.id);
      if (--this.questions === 0) this.whenAnswered?.();
      if (!answeredAtOnce) this.environment.defer(() => this.advance(lane));
    });
    answeredAtOnce = false;
  }

  /** Lets go of all that is due. `inEvent` says that the machine is at work, and may yet open or start something. */
  private advance(lane: Lane, now = this.holder.now, inEvent = false): void {
    const key = keyOf(lane.channel, lane.direction);
    const isOpen = (): boolean => this.lanes.get(key) === lane;
    const isDecided = (): boolean =>
      peek(lane.undecided)?.matches.every((each) => each.occurrence !== undefined) ?? false;
    while (isOpen() && isDecided()) this.decide(lane, now);
    for (let due = isOpen() && takeDue(lane, now); due; due = isOpen() && takeDue(lane, now)) {
      lane.octets -= costOf(due);
      this.holder.pass(lane, due);
    }
    if (!isOpen()) return;
    const holding = heldIn(lane) > 0;
    this.watch(lane, holding);
    this.holder.press(lane, lane.octets > CONGESTED);
    if (!holding && (lane.sequel || !inEvent)) this.holder.onEmpty(lane);
  }

  private decide(lane: Lane, now: number): void {
    const { passage, matches } = dequeue(lane.undecided) as { passage: Passage; matches: Match[] };
    const port = this.portFor(lane);
    lane.octets -= costOf(passage);
    const allHits = hitsOf(this.rules.at(port.name, lane.direction), matches);
    for (const { primitives, fate, hits } of verdictsOn(port, passage.primitive, allHits)) {
      for (const hit of hits) this.report(lane, hit, passage);
      for (const primitive of primitives) {
        const copy = { primitive, cause: passage.cause };
        const bits = 8 * (payloadOf(port.service, primitive)?.length ?? 0);
        lane.octets += costOf(copy);
        schedule(lane, copy, fate, now, bits, isData(port, primitive));
      }
    }
  }

  private report(lane: Lane, hit: Hit, { cause }: Passage): void {
    const { id, rule } = hit.armed;
    if (['delay', 'reorder', 'throttle'].includes(rule.action)) lane.holders.add(id);
    const strike = {
      rule: id,
      action: rule.action,
      text: wordsFor(hit),
      lost: loses(rule),
      notable: this.rules.note(id),
    };
    this.environment.observer.strike?.(strike, cause?.traceId === '' ? null : cause);
  }

  /** Keeps a timer for the lane's next primitive, while it holds any. */
  private watch(lane: Lane, holding: boolean): void {
    const { timers } = this.environment;
    const running = this.timers.get(lane);
    if (running) timers.cancel(running);
    this.timers.delete(lane);
    if (holding) this.busy.add(lane);
    else this.busy.delete(lane);
    if (this.holding) this.rules.holders.add(this);
    else this.rules.holders.delete(this);

    const due = holding ? nextDue(lane) : Infinity;
    if (due === Infinity) return;
    // Rounding may leave the primitive a hair in the future when its timer expires.
    const timer = createTimer(() => this.advance(lane, Math.max(due, this.holder.now)));
    this.timers.set(lane, timer);
    timers.start(timer, this.environment.now() + Math.max(0, due - this.holder.now));
  }
}
