import { randomInt } from 'node:crypto';
import { DecodeError, selectorOf } from '@septet/core';
import type { Cause, Direction, HopListener, Port, Primitive, Service } from '@septet/core';
import type { Envelope, Will } from '@septet/primitives/bus';
import type { Message } from './broker/message.ts';
import type { Subscription } from './broker/subscriptions.ts';
import type { Bus, BusMember } from './bus.ts';
import { DatagramSender } from './datagrams.ts';
import { Detour } from './detour.ts';
import { causeInHeaders, envelopes, pack, type PackedItem } from './envelope.ts';
import { checkOpening, rememberEnded, unpackInbound } from './hop/admission.ts';
import { BusHop, type HopSite } from './hop/hop.ts';
import { newHopState, type HopState } from './hop/state.ts';
import { FIRST_POLL } from './limits.ts';
import { Presence } from './presence.ts';
import { Takers, type Selector } from './takers.ts';

export interface AttachmentOptions {
  /** `host.layer` of the provider, or `medium.station`. */
  readonly accessPoint: string;
  /** On its `upper` side a layer is the provider; on its `lower` side, a user. */
  readonly port: Port;
  /** For a provider: no user is expected, so a connection that nobody listens for is refused at once. */
  readonly vacant?: boolean;
  /** Finds the attachment of another port of the same service, for a bequest. */
  readonly beside?: (port: Port) => Attachment;
}

/** A message to an entrance: one that opens a connection, or a batch of datagrams. */
export interface Arrival {
  readonly message: Uint8Array;
  readonly envelope: Envelope;
  readonly items: readonly PackedItem[];
  readonly fallback: Cause;
}

/** Replicas of one layer share this queue group at each entrance. */
const QUEUE_GROUP = 'septet';

/** For tokens, which must differ between replicas even where V8's own generator is seeded. */
const random = (): number => randomInt(2 ** 30) / 2 ** 30;

/** One replica's side of an access point: its connections there, its entrances, and who is on the other side. */
export class Attachment implements BusMember, HopSite {
  readonly accessPoint: string;
  readonly port: Port;
  readonly service: Service;
  readonly presence: Presence;
  readonly hops = new Map<string, BusHop>();
  readonly inbound: Direction;
  onSignal: HopSite['onSignal'];
  private readonly outbound: Direction;
  private readonly defaultEntrance: string;
  /** By selector; the key `undefined` takes all that no other user has named. */
  private readonly entrances = new Map<string | undefined, Subscription[]>();
  private readonly datagrams: DatagramSender;
  private readonly detour: Detour;
  private readonly takers: Takers;
  private readonly ended = new Set<string>();
  /** Consecutive connections have consecutive numbers, which spreads them evenly over the other side's partitions. */
  private opened = Math.floor(Math.random() * 1000);

  constructor(
    readonly bus: Bus,
    private readonly options: AttachmentOptions,
  ) {
    this.accessPoint = options.accessPoint;
    this.port = options.port;
    this.service = options.port.service;
    [this.outbound, this.inbound] = options.port.side === 'upper' ? ['up', 'down'] : ['down', 'up'];
    this.defaultEntrance = this.entrance(this.outbound);
    this.datagrams = new DatagramSender(bus, this.service);
    this.detour = new Detour(bus, this.service.mode !== 'connection');
    this.takers = new Takers(bus.clock, (selector) => this.entrance(this.outbound, selector));
    const say = bus.subjects.presence(this.accessPoint, this.outbound);
    const hear = bus.subjects.presence(this.accessPoint, this.inbound);
    bus.members.add(this);
    this.presence = new Presence(
      bus,
      { say, hear },
      {
        describe: () => ({
          selectors: [...this.entrances.keys()].filter((selector) => selector !== undefined),
          takesAll: this.entrances.has(undefined),
        }),
        onChange: () => this.learnEntrances(),
        onSilent: (replica, stranded) => this.suspect(replica, stranded),
      },
    );
    this.presence.announce({ hello: true });
  }

  /** The other side, for messages to people. */
  get neighbour(): string {
    const provider = this.accessPoint.replace('.', '/');
    return this.port.side === 'lower' ? provider : `The user of ${provider}`;
  }

  /** Starts to take what the other side opens or sends, for one selector or for all. */
  enter(selector: string | undefined, handle: (arrival: Arrival) => void): void {
    if (this.entrances.has(selector)) return;
    const take = (message: Message): void => {
      const arrival = this.read(message.data, causeInHeaders(message));
      if (arrival) handle(arrival);
    };
    const { bus } = this;
    const entrance = this.entrance(this.inbound, selector);
    const subscriptions = [bus.subscribe(entrance, take, QUEUE_GROUP)];
    if (this.service.mode !== 'connection')
      subscriptions.push(bus.subscribe(bus.subjects.sideEntrance(entrance, bus.id), take));
    this.entrances.set(selector, subscriptions);
    this.presence.announce();
  }

  /** Stops taking. What is already on its way here is still handled. */
  async leave(selector: string | undefined): Promise<void> {
    const subscriptions = this.entrances.get(selector);
    if (!subscriptions) return;
    this.entrances.delete(selector);
    this.presence.announce();
    await Promise.all(subscriptions.map((subscription) => subscription.drain()));
  }

  /** Decodes a message to an entrance. One that is malformed, or comes from an abandoned link, is counted and dropped. */
  read(message: Uint8Array, fallback: Cause): Arrival | undefined {
    try {
      const envelope = envelopes.decode(message);
      const items = unpackInbound(this, envelope, fallback);
      if (this.service.mode === 'connection') checkOpening(this.service, envelope, items[0]);
      else if (this.bus.forwarding.isStale(envelope.token)) return void this.bus.telemetry.drop('late', items.length);
      return { message, envelope, items, fallback };
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.bus.telemetry.drop('malformed message');
      this.bus.telemetry.warn(`${this.neighbour} sent a bad message: ${error.message}.`);
      return undefined;
    }
  }

  connect(listener: HopListener): BusHop {
    const hop = this.addHop(newHopState(`${this.bus.id}-${++this.opened}`, random()));
    hop.listener = listener;
    return hop;
  }

  /** Takes a connection, unless its opening message is a repetition. */
  accept({ message, envelope, fallback }: Arrival, listenerFor: (hop: BusHop) => HopListener): void {
    if (this.ended.has(envelope.connection)) return;
    let hop = this.hops.get(envelope.connection);
    if (!hop) {
      hop = this.addHop(newHopState(envelope.connection, random(), envelope.token));
      if (this.bus.refusal) return hop.fail(this.bus.refusal);
      hop.listener = listenerFor(hop);
    }
    hop.receive(message, fallback);
  }

  /** Goes on with a connection that another replica has handed over. */
  restore(state: HopState, listener: HopListener): BusHop {
    this.ended.delete(state.id);
    const hop = this.addHop(state);
    hop.listener = listener;
    if (state.peer) this.presence.touch(state.peer);
    this.bus.turns.defer(() => hop.listener && hop.resynchronize());
    return hop;
  }

  sendDatagram(primitive: Primitive, cause: Cause): void {
    const entrance = this.selectedEntrance(primitive) ?? this.defaultEntrance;
    this.datagrams.send(this.detour.subjectFor(entrance), primitive, cause);
  }

  entranceFor(opening: Primitive): string | undefined {
    const deserted = this.options.vacant && !this.takers.entranceOf(undefined) && this.presence.age > FIRST_POLL;
    const entrance = this.selectedEntrance(opening) ?? (deserted ? undefined : this.defaultEntrance);
    return entrance && this.detour.subjectFor(entrance);
  }

  inboundSubject(connection: string): string {
    return this.bus.subjects.connection(this.accessPoint, connection, this.inbound);
  }

  outboundSubject(connection: string): string {
    return this.bus.subjects.connection(this.accessPoint, connection, this.outbound);
  }

  willFor(port: Port, datagrams: readonly Primitive[]): Will | undefined {
    const subject = this.options.beside?.(port).defaultEntrance;
    let will: Will | undefined;
    const items = datagrams.map((primitive) => ({ primitive, cause: null }));
    if (subject)
      pack(
        port.service,
        items,
        Infinity,
        () => ({}),
        (envelope) => (will = { subject, envelope }),
      );
    return will;
  }

  reportFailure({ id, will }: HopState, failure: string): void {
    this.bus.telemetry.warn(`Connection ${id} failed: ${failure}`);
    const isDatagramSubject = /^(\.[\w-]+){2}\.datagram\.down$/.test(
      will?.subject.slice(this.bus.subjects.prefix.length) ?? '',
    );
    if (will?.subject.startsWith(this.bus.subjects.prefix) && isDatagramSubject)
      this.bus.publish(will.subject, will.envelope);
  }

  forget(connection: string): void {
    this.hops.delete(connection);
    rememberEnded(this.ended, connection);
  }

  onReconnect(): void {
    for (const hop of this.hops.values()) hop.resynchronize();
  }

  onClose(): void {
    for (const hop of this.hops.values()) hop.abort('The process at the other end has stopped.');
  }

  private addHop(state: HopState): BusHop {
    const hop = new BusHop(this, state);
    this.hops.set(state.id, hop);
    return hop;
  }

  private entrance(direction: Direction, selector?: string): string {
    const kind = this.service.mode === 'connection' ? 'connect' : 'datagram';
    return this.bus.subjects.entrance(this.accessPoint, kind, direction, selector);
  }

  private selectedEntrance(primitive: Primitive): string | undefined {
    return this.takers.anyNamed ? this.takers.entranceOf(selectorOf(this.service, primitive) ?? '') : undefined;
  }

  private learnEntrances(): void {
    const living = this.presence
      .others()
      .map(({ replica, selectors, takesAll }): [string, readonly Selector[]] => [
        replica,
        takesAll ? [...selectors, undefined] : selectors,
      ]);
    const entrancesOf = (selectors: readonly Selector[]): string[] =>
      selectors.map((each) => this.entrance(this.outbound, each));
    this.takers.learn(new Map(living));
    this.detour.learn(new Map(living.map(([replica, selectors]) => [replica, entrancesOf(selectors)])));
  }

  private suspect(replica: string, stranded: boolean): void {
    this.takers.miss(replica);
    this.detour.avoid(replica);
    for (const hop of this.hops.values()) if (hop.state.peer === replica) hop.suspect(stranded);
  }
}
