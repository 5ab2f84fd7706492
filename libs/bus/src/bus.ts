import { randomBytes } from 'node:crypto';
import { Telemetry } from '@septet/telemetry';
import { Events, type Msg, type NatsConnection, type Subscription } from 'nats';
import { BusClock } from './clock.ts';
import { BEAT_INTERVAL, HEADROOM, QUEUE_LIMIT } from './limits.ts';
import { connectToBroker, type BrokerAccess } from './nats.ts';
import type { BrokerSocket } from './socket/transport.ts';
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
  /** Messages may have been lost in both directions. */
  onReconnect?(): void;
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
  readonly nats: NatsConnection;
  readonly subjects: Subjects;
  readonly clock = new BusClock();
  readonly turns: Turns;
  readonly members = new Set<BusMember>();
  private connected = true;
  private confirming = false;
  private readonly held: (() => void)[] = [];
  private heldOctets = 0;
  private heartbeat = this.scheduleBeat();

  static async connect({ network, broker, name = 'client', telemetry, patient = false }: BusOptions): Promise<Bus> {
    const socket = await connectToBroker(broker, `septet ${network} ${name}`, patient);
    return new Bus(network, socket, telemetry ?? new Telemetry({ network, host: 'client', layer: name }));
  }

  private constructor(
    readonly network: string,
    private readonly socket: BrokerSocket,
    readonly telemetry: Telemetry,
  ) {
    this.nats = socket.nats;
    this.subjects = new Subjects(network);
    this.turns = new Turns(
      this.clock,
      () => this.running,
      (error) => telemetry.fail(error),
    );
    socket.listener = this.turns;
    void this.watchBroker();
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
    return this.connected && !this.nats.isClosed();
  }

  /** The most that an envelope's content may take. */
  get capacity(): number {
    return (this.nats.info?.max_payload ?? 1024 * 1024) - HEADROOM;
  }

  /** What would reveal a leak. */
  get resources(): { hops: number; subscriptions: number; timers: number } {
    // The client counts its subscriptions, but not in its public interface.
    const { protocol } = this.nats as unknown as { protocol: { subscriptions: { size(): number } } };
    const hops = [...this.members].reduce((sum, member) => sum + (member.hops?.size ?? 0), 0);
    return { hops, subscriptions: protocol.subscriptions.size(), timers: this.turns.timers.size };
  }

  /** While the broker is away the message is lost: the client would buffer it without limit, and then discard it. */
  publish(subject: string, message: Uint8Array): void {
    if (this.online) this.socket.publish(subject, message);
  }

  /** Subscribes to messages that cause work. They are held back during a stall. */
  subscribe(subject: string, handle: (message: Msg) => void, queue?: string): Subscription {
    const subscription = this.listen(
      subject,
      (message) => {
        if (this.running) {
          this.turns.wake();
          return handle(message);
        }
        if (this.heldOctets > QUEUE_LIMIT) return this.telemetry.drop('stalled');
        this.heldOctets += message.data.length;
        this.held.push(() => subscription.isClosed() || handle(message));
      },
      queue,
    );
    return subscription;
  }

  /** Subscribes to messages that are handled even during a stall. */
  listen(subject: string, handle: (message: Msg) => void, queue?: string): Subscription {
    return this.nats.subscribe(subject, {
      queue,
      callback: (error, message) => {
        try {
          if (error) throw error;
          handle(message);
        } catch (thrown) {
          this.telemetry.fail(thrown);
        }
      },
    });
  }

  /** Sends what is waiting, and resolves when the broker has it or is found to be away. */
  async flush(): Promise<void> {
    this.turns.flush();
    if (!this.online) return;
    const limit = new Promise((resolve) => setTimeout(resolve, CLOSE_LIMIT).unref());
    await Promise.race([this.nats.flush().catch(() => undefined), limit]);
  }

  async close(): Promise<void> {
    clearTimeout(this.heartbeat);
    for (const member of [...this.members]) member.onClose?.();
    await Promise.all([this.flush(), this.telemetry.flush()]);
    this.turns.close();
    await this.nats.close();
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
    this.nats.flush().then(answered, () => undefined);
  }

  private async resume(): Promise<void> {
    if (this.confirming || this.clock.overdue) return;
    this.confirming = true;
    try {
      await Promise.all(Array.from(this.members, (member) => member.confirm?.()));
    } catch (error) {
      return this.telemetry.warn(`Cannot resume yet: ${(error as Error).message}`);
    } finally {
      this.confirming = false;
    }
    if (this.clock.overdue) return;
    this.clock.resume();
    this.telemetry.log?.info('Work is resumed.');
    for (const member of this.members) member.onResume?.();
    this.heldOctets = 0;
    for (const step of this.held.splice(0)) this.turns.guard(step);
    this.turns.wake();
  }

  private async watchBroker(): Promise<void> {
    for await (const { type, data } of this.nats.status()) {
      if (type === Events.Disconnect) {
        this.connected = false;
        this.telemetry.log?.warn(`Lost the broker at ${String(data)}.`);
        for (const member of this.members) member.onDisconnect?.();
      } else if (type === Events.Reconnect) {
        this.connected = true;
        this.telemetry.log?.info(`Connected to the broker at ${String(data)}.`);
        this.beat();
        for (const member of this.members) member.onReconnect?.();
      } else if (type === Events.Error) {
        this.telemetry.warn(`The broker reports: ${String(data)}`);
      }
    }
  }
}
