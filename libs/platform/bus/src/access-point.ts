import { sizeOf, type Cause, type Primitive, type Provenance, type Service } from '@septet/core';
import { Attachment, type Arrival, type AttachmentOptions } from './attachment.ts';
import type { Bus } from './bus.ts';
import { Connection, Rejection } from './connection.ts';
import { BusError } from './errors.ts';

/** Stops listening or receiving. */
export type Stop = () => Promise<void>;

const users = new WeakMap<Bus, Map<string, AccessPoint>>();

/** An access point as a program uses it: a client, the gateway, or an edge service that works with sockets. */
export class AccessPoint<P extends Primitive = Primitive> {
  /** @internal */
  readonly attachment: Attachment;
  private readonly taken = new Set<string | undefined>();

  /** Makes this bus a user of the layer named `layer` on `host`, which offers `service`. */
  static above<P extends Primitive>(bus: Bus, host: string, layer: string, service: Service<P>): AccessPoint<P> {
    const accessPoint = `${host}.${layer}`;
    if (!/^[\w-]+\.[\w-]+$/.test(accessPoint)) throw new BusError(`${host}/${layer} is not the name of a layer.`);
    const known = users.get(bus) ?? new Map<string, AccessPoint>();
    users.set(bus, known);
    if (!known.has(accessPoint)) {
      known.set(accessPoint, new AccessPoint(bus, { accessPoint, port: { name: layer, side: 'lower', service } }));
    }
    return known.get(accessPoint) as unknown as AccessPoint<P>;
  }

  /** @internal */
  constructor(
    private readonly bus: Bus,
    options: AttachmentOptions,
  ) {
    this.attachment = new Attachment(bus, options);
  }

  get service(): Service {
    return this.attachment.service;
  }

  /** How many connections are open here, counting those whose last message is not yet acknowledged. */
  get connections(): number {
    return this.attachment.hops.size;
  }

  /** Opens a connection. Without a cause, it starts a trace of its own. */
  connect(opening: P, cause: Cause = null): Connection<P> {
    const { attachment } = this;
    this.check(opening, 'open');
    const connection = new Connection<P>(this.bus.telemetry, attachment.port, (each) => attachment.connect(each));
    connection.send(opening, { cause });
    return connection;
  }

  /**
   * Takes the connections that the other side opens for `selector` (see core's `selectorOf`), or else all that no other
   * user has named. The opening primitive is the first that each connection delivers.
   */
  listen(onConnection: (connection: Connection<P>) => void, selector?: string): Promise<Stop> {
    const { attachment, bus } = this;
    return this.enter(selector, (arrival) =>
      attachment.accept(arrival, (hop) => {
        const connection = new Connection<P>(bus.telemetry, attachment.port, () => hop);
        bus.turns.defer(() => onConnection(connection));
        return connection.listener;
      }),
    );
  }

  /** Sends a datagram. Without a cause, it starts a trace of its own, up to the tracing rate. */
  send(datagram: P, provenance?: Provenance): void {
    const { attachment } = this;
    const { telemetry } = this.bus;
    this.check(datagram, 'datagram');
    const cause = provenance?.cause === undefined ? telemetry.originate(sizeOf(datagram), null) : provenance.cause;
    attachment.sendDatagram(datagram, telemetry.emit(attachment.port, datagram, cause, null, provenance));
  }

  /** Takes the datagrams for `selector`, or else all that no other user has named. */
  receive(onDatagram: (datagram: P, cause: Cause) => void, selector?: string): Promise<Stop> {
    const { telemetry } = this.bus;
    return this.enter(selector, ({ items }) => {
      for (const item of items) {
        const cause = telemetry.begin({ connection: undefined, port: this.attachment.port, ...item });
        telemetry.end();
        onDatagram(item.primitive as P, cause);
      }
    });
  }

  /** Takes no further connection or datagram. */
  async stopListening(): Promise<void> {
    await Promise.all(Array.from(this.taken, (selector) => this.attachment.leave(selector)));
    this.taken.clear();
  }

  private async enter(selector: string | undefined, handle: (arrival: Arrival) => void): Promise<Stop> {
    if (this.taken.has(selector)) throw new BusError('This program already listens there, with the same selector.');
    this.taken.add(selector);
    this.attachment.enter(selector, handle);
    await this.bus.flush();
    return async () => {
      if (this.taken.delete(selector)) await this.attachment.leave(selector);
    };
  }

  private check({ name }: Primitive, purpose: 'open' | 'datagram'): void {
    const traits = this.service.primitives[name];
    const outbound = traits?.direction === (this.attachment.port.side === 'upper' ? 'up' : 'down');
    if (outbound && (purpose === 'open' ? traits.role === 'open' : this.service.mode === 'datagram')) return;
    throw new Rejection(purpose === 'open' ? `${name} does not open a connection.` : `${name} cannot be sent here.`);
  }
}
