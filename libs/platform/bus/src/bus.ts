import { randomBytes } from 'node:crypto';
import { Telemetry } from '@septet/telemetry';
import type { BrokerAccess } from './broker/access.ts';
import { BrokerConnection } from './broker/connection.ts';
import type { Message, PublishOptions } from './broker/message.ts';
import type { Subscription } from './broker/subscriptions.ts';
import { BusClock } from './clock.ts';
import { countMessage } from './engine.ts';
import { Forwarding } from './forwarding.ts';
import { BEAT_INTERVAL, HEADROOM, QUEUE_LIMIT } from './limits.ts';
import { Outages } from './outages.ts';
import { Subjects } from './subjects.ts';
import { Turns } from './turns.ts';

export interface BusOptions {
  readonly network: string;
  readonly broker: BrokerAccess;
  /** Shown by the broker's monitoring. */
  readonly name?: string;
  /** By default, that of a client: traces are exported as the process's environment says. */
  readonly telemetry?: Telemetry;
  /** Waits for a broker that is not there yet, as a service does. */
  readonly patient?: boolean;
}

/** A part of this process that follows the state of the bus. */
export interface BusMember {
  readonly hops?: ReadonlyMap<string, unknown>;
  onBeat?(): void;
  onDisconnect?(): void;
  /** Messages may have been lost in both directions. `moved` says that a silent broker was left, and not lost. */
  onReconnect?(moved: boolean): void;
  /** After a stall, work resumes only once this resolves. It is tried again if it rejects. */
  confirm?(): Promise<void>;
  onResume?(): void;
  /** The last chance to send. */
  onClose?(): void;
}

const CLOSE_LIMIT = 1000;
/** How early a timer may fire, by the wall clock. */
const TIMER_SLACK = 5;

/** One replica's, or one client's, connection to a network: its broker, its clock and its turns. */
export class Bus {
  readonly id = randomBytes(5).toString('hex');
  /** @internal */
  readonly subjects: Subjects;
  /** @internal */
  readonly clock = new BusClock();
  /** @internal */
  readonly turns: Turns;
  /** @internal */
  readonly outages: Outages;
  /** @internal */
  readonly members = new Set<BusMember>();
  /** @internal */
  readonly forwarding: Forwarding = new Forwarding(this);
  /** While the process can take no new connection, why not. */
  refusal: string | undefined;
  /** The broker that was left last, if it was silent. */
  private silentBroker: string | undefined;
  private confirming = false;
  private unconfirmed = false;
  private readonly held: (() => void)[] = [];
  private heldOctets = 0;
  private heartbeat = this.scheduleBeat();

  /** @internal */
  static async connect({ network, broker, name = 'client', telemetry, patient = false }: BusOptions): Promise<Bus> {
    const onWaiting = (reason: string): void => telemetry?.log?.warn(`${reason} Waiting for it.`);
    const nats = await BrokerConnection.open(broker, `septet ${network} ${name}`, patient ? onWaiting : undefined);
    return new Bus(network, nats, telemetry ?? new Telemetry({ network, host: 'client', layer: name }));
  }

  private constructor(
    readonly network: string,
    /** @internal */
    readonly nats: BrokerConnection,
    readonly telemetry: Telemetry,
  ) {
    this.subjects = new Subjects(network);
    this.turns = new Turns(
      this.clock,
      () => this.running,
      (error) => telemetry.fail(error),
    );
    this.outages = new Outages(this);
    nats.reader = this.turns;
    nats.listener = {
      onDisconnect: (broker, silent) => this.turns.guard(() => this.onDisconnect(broker, silent)),
      onReconnect: (broker) => this.turns.guard(() => this.onReconnect(broker)),
      onWarning: (message) => telemetry.warn(message),
    };
  }

  /** False from when the broker has not answered for too long, until it does and all members have confirmed. */
  get running(): boolean {
    if (!this.clock.stopped && this.clock.overdue) {
      this.clock.stop();
      this.telemetry.log?.warn('The broker has not answered, or this process was paused. Work is suspended.');
      this.beat();
    }
    return !this.clock.stopped;
  }

  get online(): boolean {
    return this.nats.online;
  }

  /** The most that an envelope's content may take. */
  get capacity(): number {
    return this.nats.info.max_payload - HEADROOM;
  }

  /** What would reveal a leak. */
  get resources(): { hops: number; subscriptions: number; timers: number } {
    const hops = [...this.members].reduce((sum, member) => sum + (member.hops?.size ?? 0), 0);
    return {
      hops,
      subscriptions: this.nats.subscriptions.size - this.forwarding.subscriptions,
      timers: this.turns.timers.size,
    };
  }

  /** While the broker is away the message is lost. @internal */
  publish(subject: string, message: Uint8Array, options?: PublishOptions): void {
    this.nats.publish(subject, message, options);
  }

  /** Subscribes to messages that cause work. They are held back during a stall. @internal */
  subscribe(subject: string, handle: (message: Message) => void, queue?: string): Subscription {
    const subscription = this.listen(
      subject,
      (message) => {
        if (this.running) {
          countMessage();
          this.turns.wake();
          return handle(message);
        }
        if (this.heldOctets > QUEUE_LIMIT) return this.telemetry.drop('stalled');
        this.heldOctets += message.data.length;
        this.held.push(() => subscription.closed || handle(message));
      },
      queue,
    );
    return subscription;
  }

  /** Subscribes to messages that are handled even during a stall. @internal */
  listen(subject: string, handle: (message: Message) => void, queue?: string): Subscription {
    const guarded = (message: Message): void => {
      try {
        handle(message);
      } catch (error) {
        this.telemetry.fail(error);
      }
    };
    return this.nats.subscribe(subject, guarded, queue);
  }

  /** Sends what is waiting, and resolves when the broker has it or is found to be away. */
  async flush(): Promise<void> {
    this.turns.flush();
    if (!this.online) return;
    const limit = new Promise((resolve) => setTimeout(resolve, CLOSE_LIMIT).unref());
    await Promise.race([this.nats.ping().catch(() => undefined), limit]);
  }

  async close(): Promise<void> {
    clearTimeout(this.heartbeat);
    for (const member of [...this.members]) member.onClose?.();
    await Promise.all([this.flush(), this.telemetry.flush()]);
    this.turns.close();
    this.nats.close();
  }

  /** Replicas beat together, by the wall clock. An idle one then wakes once for all its neighbours, as does the broker. */
  private scheduleBeat(): NodeJS.Timeout {
    const delay = BEAT_INTERVAL + TIMER_SLACK - ((Date.now() + TIMER_SLACK) % BEAT_INTERVAL);
    return setTimeout(() => {
      this.heartbeat = this.scheduleBeat();
      this.beat();
    }, delay);
  }

  private beat(): void {
    if (!this.online) return;
    for (const member of this.members) member.onBeat?.();
    const echo = this.clock.expectEcho();
    const answered = (): void => {
      const wasRunning = this.running;
      echo();
      if (!wasRunning) void this.resume();
    };
    this.nats.ping().then(answered, () => undefined);
  }

  private async resume(): Promise<void> {
    if (this.confirming || this.clock.overdue) return;
    this.confirming = true;
    try {
      await Promise.all(Array.from(this.members, (member) => member.confirm?.()));
    } catch (error) {
      if (!this.unconfirmed) this.telemetry.warn(`Cannot resume yet: ${(error as Error).message}`);
      this.unconfirmed = true;
      return;
    } finally {
      this.confirming = false;
    }
    if (this.clock.overdue) return;
    this.unconfirmed = false;
    this.clock.resume();
    this.telemetry.log?.info('Work is resumed.');
    for (const member of this.members) member.onResume?.();
    this.heldOctets = 0;
    for (const step of this.held.splice(0)) this.turns.guard(step);
    this.turns.wake();
  }

  private onDisconnect(broker: string, silent: boolean): void {
    this.telemetry.log?.warn(`Lost the broker at ${broker}${silent ? ', which is silent' : ''}.`);
    this.silentBroker = silent ? this.outages.broker : undefined;
    this.forwarding.abandonLink();
    for (const member of this.members) member.onDisconnect?.();
  }

  private onReconnect(broker: string): void {
    this.telemetry.log?.info(`Connected to the broker at ${broker}.`);
    if (this.silentBroker !== undefined) {
      this.forwarding.takeAddress();
      this.outages.report(this.silentBroker);
    }
    this.beat();
    for (const member of this.members) member.onReconnect?.(this.silentBroker !== undefined);
  }
}
