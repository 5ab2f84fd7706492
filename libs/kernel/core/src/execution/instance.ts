import { CommandError, portOf } from '../machine.ts';
import type { Cause, Channel, Command, Outputs, Port, Provenance } from '../machine.ts';
import type { Lane } from '../rules/lane.ts';
import type { Primitive } from '../service.ts';
import { Channels, type OpenChannel } from './channels.ts';
import { Effects, type PendingEffect } from './effects.ts';
import type { Facilities, Hop, HopListener, Observed } from './environment.ts';
import { InstanceTimers } from './instance-timers.ts';
import { Traffic, type Recipient } from './traffic.ts';

/** Whatever runs instances, and keeps them until they retire. */
export interface Environment extends Facilities {
  /** A `connection` instance has nothing left to do. */
  retire(instance: Instance): void;
}

/** An instance between two events, as plain data. `H` is the environment's own record of a hop. */
export interface InstanceSnapshot<H> {
  readonly state: unknown;
  readonly now: number;
  readonly opened: number;
  readonly finished: boolean;
  readonly timers: readonly (readonly [name: string, remaining: number])[];
  readonly channels: readonly { readonly name: Channel; readonly held: boolean; readonly hop: H }[];
  readonly effects: readonly PendingEffect[];
  /** What fault rules are holding. */
  readonly lanes?: readonly Lane[] | undefined;
}

/** One running copy of a machine: its state, connections, timers and effects. The machine sees it as `Outputs`. */
export class Instance implements Outputs, Observed, Recipient {
  state: unknown;
  cause: Cause = null;
  neighbourLost = false;
  neighbourFailed = false;
  private readonly channels: Channels;
  private readonly traffic: Traffic;
  private readonly timers: InstanceTimers;
  private effects: Effects | undefined;
  /** Keeps `now` continuous when the instance comes from a process with another clock. */
  private clockOffset = 0;
  private opened = 0;
  private finished = false;
  private source: OpenChannel | undefined;

  constructor(private readonly environment: Environment) {
    const { machine, timers } = environment;
    this.channels = new Channels(machine.flow !== 'manual');
    this.traffic = new Traffic(environment, this.channels, this);
    this.timers = new InstanceTimers(timers, (name) => this.run(null, () => machine.onTimer?.(this.state, name, this)));
  }

  get config(): unknown {
    return this.environment.config;
  }

  get ports(): readonly Port[] {
    return this.environment.ports;
  }

  get partition(): Outputs['partition'] {
    return this.environment.partition;
  }

  get now(): number {
    return this.environment.now() + this.clockOffset;
  }

  get date(): number {
    return this.environment.date();
  }

  /** How many connections it holds for its users. */
  get connections(): number {
    if (this.environment.machine.scope === 'connection') return 1;
    let count = 0;
    for (const channel of this.channels.all()) if (channel.port.side === 'upper') count++;
    return count;
  }

  /** Its connections with its neighbours, oldest first. */
  get openChannels(): readonly Pick<OpenChannel, 'name' | 'port' | 'hop'>[] {
    return [...this.channels.all()];
  }

  start(): void {
    try {
      this.state = this.environment.machine.create(this);
    } catch (error) {
      this.finished = true;
      this.crash(error);
    }
  }

  /** Takes a connection that a neighbour has opened. Its opening primitive is delivered to the listener next. */
  accept(port: Port, hop: Hop): HopListener {
    const name = this.environment.machine.scope === 'connection' ? port.name : `${port.name}#${++this.opened}`;
    this.channels.add(name, port, hop);
    return this.listenerFor(name);
  }

  receiveDatagram(port: Port, primitive: Primitive, cause: Cause): void {
    this.traffic.receive(port, undefined, primitive, cause);
  }

  receiveResult(result: unknown, cause: Cause): void {
    this.run(cause, () => this.environment.machine.onResult?.(this.state, result, this));
  }

  command(command: Command): unknown {
    const { machine } = this.environment;
    if (!machine.onCommand) throw new CommandError('This layer takes no commands.');
    return machine.onCommand(this.state, command, this);
  }

  describe(channel: Channel | undefined): string | undefined {
    return this.environment.machine.describe?.(this.state, channel);
  }

  /** Resolves when no effect is under way, and starts no other. A snapshot may be taken from then on. */
  async quiesce(): Promise<void> {
    await Promise.all([this.traffic.pause(), this.environment.driver && this.effectsOf().pause()]);
  }

  snapshot<H>(saveHop: (hop: Hop) => H): InstanceSnapshot<H> {
    return {
      state: this.state,
      now: this.now,
      opened: this.opened,
      finished: this.finished,
      timers: this.timers.remaining(this.environment.now()),
      channels: Array.from(this.channels.all(), ({ name, held, hop }) => ({ name, held, hop: saveHop(hop) })),
      effects: this.effects?.unstarted() ?? [],
      lanes: this.traffic.snapshot(),
    };
  }

  restore<H>(snapshot: InstanceSnapshot<H>, loadHop: (saved: H, port: Port, listener: HopListener) => Hop): void {
    this.state = snapshot.state;
    this.clockOffset = snapshot.now - this.environment.now();
    this.opened = snapshot.opened;
    this.finished = snapshot.finished;
    for (const [name, remaining] of snapshot.timers) this.startTimer(name, remaining);
    for (const { name, held, hop } of snapshot.channels) {
      const port = this.port(portOf(name));
      this.channels.add(name, port, loadHop(hop, port, this.listenerFor(name)), held);
    }
    for (const { effect, cause } of snapshot.effects) this.perform(effect, { cause });
    if (snapshot.lanes) this.traffic.restore(snapshot.lanes);
  }

  /** Stops without a word to anyone: the instance has moved, or its process is as good as dead. */
  discard(): void {
    this.finished = true;
    this.timers.stopAll();
    this.traffic.stop();
    void this.effects?.pause();
  }

  /** Ends every connection as if both neighbours had gone, so that the machine tells its peers and cleans up. */
  abortConnections(reason: string): void {
    for (const channel of [...this.channels.all()]) this.sever(channel.name, reason);
  }

  /** Ends one connection likewise: a channel, or else one that the machine has listed under this key. */
  abortConnection(key: string, reason: string): void {
    if (this.channels.get(key)) this.sever(key, reason);
    else this.run(null, () => this.environment.machine.abort?.(this.state, key, this));
  }

  random(): number {
    return this.environment.random();
  }

  up(primitive: Primitive, provenance?: Provenance): void {
    this.send('upper', primitive, provenance);
  }

  down(primitive: Primitive, provenance?: Provenance): void {
    this.send('lower', primitive, provenance);
  }

  send(name: Channel, primitive: Primitive, provenance?: Provenance): void {
    const channel = this.channels.get(name);
    const port = channel?.port ?? this.port(portOf(name));
    const role = this.roleOf(port, primitive);
    if (provenance?.retransmission) this.channels.ofUser(provenance.user)?.hop.countRetransmission?.();
    if (channel ? !channel.closing : port.service.mode === 'datagram') {
      this.traffic.send(port, channel, primitive, this.causeOf(provenance), channel?.hop.origin ?? null, provenance);
    } else if (role === 'open' && name === port.name) {
      if (channel) this.traffic.release(channel);
      this.connect(name, port, primitive, provenance);
    }
  }

  open(portName: string, primitive: Primitive, provenance?: Provenance): Channel {
    const port = this.port(portName);
    if (this.roleOf(port, primitive) !== 'open') throw new TypeError(`${primitive.name} does not open a connection`);
    const name = `${portName}#${++this.opened}`;
    this.connect(name, port, primitive, provenance);
    return name;
  }

  close(name: Channel): void {
    const channel = this.channels.get(name);
    if (channel) this.traffic.close(channel);
  }

  finish(): void {
    for (const channel of this.channels.all()) this.close(channel.name);
    this.timers.stopAll();
    this.finished = this.environment.machine.scope === 'connection';
  }

  reject(reason: string): void {
    this.warn(reason);
    this.source?.hop.reject(reason);
  }

  startTimer(name: string, milliseconds: number): void {
    if (!this.finished) this.timers.start(name, this.environment.now() + milliseconds);
  }

  stopTimer(name: string): void {
    this.timers.stop(name);
  }

  timerRunning(name: string): boolean {
    return this.timers.has(name);
  }

  congested(name: Channel): boolean {
    return this.channels.get(name)?.congested ?? false;
  }

  hold(name: Channel, held: boolean): void {
    const channel = this.channels.get(name);
    if (channel && channel.held !== held) this.channels.hold(channel, held);
  }

  perform(effect: unknown, provenance?: Provenance): void {
    this.effectsOf().add({ effect, cause: this.causeOf(provenance) });
  }

  bequeath(name: Channel, port: string, datagrams: readonly Primitive[]): void {
    this.channels.get(name)?.hop.bequeath(this.port(port), datagrams);
  }

  originate(octets: number, name?: Channel): Cause {
    const channel = name === undefined ? undefined : this.channels.get(name);
    return this.environment.observer.originate(octets, channel?.hop.origin ?? null);
  }

  drop(reason: string): void {
    this.environment.observer.drop(reason);
  }

  count(counter: string, amount = 1): void {
    this.environment.observer.count(counter, amount);
  }

  warn(message: string): void {
    this.environment.observer.warn(message);
  }

  private effectsOf(): Effects {
    const { driver } = this.environment;
    if (!driver) throw new TypeError('The machine asked for an effect, but was given no driver');
    return (this.effects ??= new Effects(this.environment, driver, {
      onResult: (result, cause) => this.receiveResult(result, cause),
      onFailure: (error) => this.crash(error),
    }));
  }

  private port(name: string): Port {
    for (const port of this.environment.ports) if (port.name === name) return port;
    throw new TypeError(`This layer has no port named "${name}"`);
  }

  private roleOf(port: Port, primitive: Primitive): string {
    const traits = port.service.primitives[primitive.name];
    if (traits?.direction === (port.side === 'upper' ? 'up' : 'down')) return traits.role;
    throw new TypeError(`${primitive.name} cannot be sent on port "${port.name}" (${port.service.name})`);
  }

  private causeOf(provenance: Provenance | undefined): Cause {
    return provenance?.cause === undefined ? this.cause : provenance.cause;
  }

  private connect(name: Channel, port: Port, primitive: Primitive, provenance: Provenance | undefined): void {
    const origin = this.environment.machine.scope === 'connection' ? this.channels.origin : null;
    const channel = this.channels.add(name, port, this.environment.connect(port, this.listenerFor(name)));
    this.traffic.send(port, channel, primitive, this.causeOf(provenance), origin, provenance);
  }

  private listenerFor(name: Channel): HopListener {
    return {
      onPrimitive: (primitive, cause) => {
        const channel = this.channels.get(name);
        if (channel) this.traffic.receive(channel.port, channel, primitive, cause);
      },
      onDrained: () => this.drained(name),
      onRejected: (reason) => {
        this.environment.fail(new Error(`The layer on "${name}" rejected a primitive: ${reason}`));
        this.sever(name, reason);
      },
      onEnd: (failure) => this.traffic.ended(name, failure !== undefined),
    };
  }

  private sever(name: Channel, reason: string): void {
    this.channels.get(name)?.hop.abort(reason);
    this.lose(name, true);
  }

  drained(name: Channel): void {
    const channel = this.channels.get(name);
    if (!channel) return;
    this.channels.recount(channel);
    if (!channel.closing) this.run(null, () => this.environment.machine.onDrained?.(this.state, name, this));
  }

  lose(name: Channel, failed: boolean): void {
    const channel = this.channels.get(name);
    if (!channel) return;
    const { port, hop } = channel;
    this.traffic.remove(channel);
    if (channel.closing) return this.retireIfIdle();
    const abort = port.service.abort?.[port.side === 'upper' ? 'down' : 'up'];
    this.neighbourLost = true;
    this.neighbourFailed = failed;
    if (abort) this.deliver(name, port, abort, hop.origin);
    this.neighbourLost = this.neighbourFailed = false;
  }

  deliver(name: Channel, port: Port, primitive: Primitive, cause: Cause, source?: OpenChannel): void {
    if (this.finished) return;
    const { machine, observer } = this.environment;
    this.source = source;
    const traced = observer.begin({
      instance: this,
      channel: name,
      connection: source?.hop.id,
      port,
      primitive,
      cause,
    });
    this.cause = this.traffic.causeAfter(port, cause, traced);
    let thrown: { error: unknown } | undefined;
    try {
      if (port.side === 'upper') machine.fromAbove?.(this.state, primitive, this, name);
      else machine.fromBelow?.(this.state, primitive, this, name);
    } catch (error) {
      thrown = { error };
    }
    observer.end();
    this.source = undefined;
    if (thrown) this.crash(thrown.error, source);
    this.afterEvent();
  }

  private run(cause: Cause, handle: () => void): void {
    this.cause = cause;
    try {
      if (!this.finished) handle();
    } catch (error) {
      this.crash(error);
    }
    this.afterEvent();
  }

  /** A fault in a machine ends the connections that it may have damaged, and no others. */
  private crash(error: unknown, source?: OpenChannel): void {
    this.environment.fail(error);
    const reason = 'The layer failed; its log has the cause.';
    if (this.environment.machine.scope === 'connection') {
      for (const channel of this.channels.all()) channel.hop.abort(reason);
      this.finish();
      this.afterEvent();
    } else if (source) {
      this.sever(source.name, reason);
    }
  }

  private afterEvent(): void {
    this.cause = null;
    this.retireIfIdle();
  }

  retireIfIdle(): void {
    if (this.environment.machine.scope !== 'connection' || this.traffic.holding) return;
    if (this.channels.size + this.timers.size + (this.effects?.pending ?? 0) === 0) this.environment.retire(this);
  }
}
