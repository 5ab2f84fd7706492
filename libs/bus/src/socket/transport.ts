// nats.js speaks the protocol, but moves octets dearly: it gathers a long message in a buffer that it doubles as it
// goes, joins what it sends into another, and makes promises for every read and write. This module has it read and
// write in place. It reaches into the client, whose version is therefore pinned.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { ConnectionOptions, NatsConnection } from 'nats';
import { NatsConnectionImpl, setTransportFactory } from 'nats/lib/nats-base-client/internal_mod.js';
import type { ProtocolHandler } from 'nats/lib/nats-base-client/internal_mod.js';
import { nodeResolveHost, NodeTransport } from 'nats/lib/src/node_transport.js';
import { dispatch } from './dispatch.ts';
import { Intake } from './intake.ts';
import { publication } from './publication.ts';

/** Below this, joining the pieces of a write costs less than handing them over one by one. */
const LEAST_GATHERED = 16 * 1024;
/** Up to this size, a payload is copied behind its line. */
const LONGEST_COPIED = 2048;

/** Whoever wants to act on all that one read brought, before what that caused is written. */
export interface ReadListener {
  beforeRead(): void;
  afterRead(): void;
}

/** The client tells a transport only its options, which are one object for each connection. */
const sockets = new WeakMap<ConnectionOptions, BrokerSocket>();

/** Under TLS, which takes the socket's reads over, it behaves like the client's own transport. */
class InPlaceTransport extends NodeTransport {
  override async dial({ hostname: host, port }: { hostname: string; port: number }): Promise<Socket> {
    const intake = new Intake();
    let owner: BrokerSocket | undefined;
    const callback = (length: number): boolean => {
      const operations = intake.take(length);
      if (operations.length === 0) return true;
      owner ??= sockets.get(this.options);
      try {
        // The handshake goes the client's own way.
        if (this.yields.length > 0 || !owner?.read(this, operations)) socket.emit('data', operations);
      } catch (error) {
        socket.destroy(error as Error);
      }
      return true;
    };
    const socket = connect({ host, port, noDelay: true, onread: { buffer: () => intake.room(), callback } });
    await once(socket, 'connect');
    return socket;
  }

  /** A failed write closes the socket, which is how the client learns of it. */
  override send(frame: Uint8Array): void {
    if (!this.isClosed && this.socket) this.socket.write(frame);
  }
}

/** A NATS connection's way to its broker, through every reconnection. */
export class BrokerSocket {
  listener: ReadListener | undefined;
  private reading = false;

  /** Like the client's `connect`. What is published must not be changed afterwards. */
  static async connect(options: ConnectionOptions): Promise<BrokerSocket> {
    setTransportFactory({ factory: () => new InPlaceTransport(), dnsResolveFn: nodeResolveHost });
    const nats = await NatsConnectionImpl.connect(options);
    return new BrokerSocket(nats, (nats as NatsConnectionImpl).protocol);
  }

  private constructor(
    readonly nats: NatsConnection,
    private readonly protocol: ProtocolHandler,
  ) {
    sockets.set(protocol.options, this);
    Object.assign(protocol, { flushPending: () => this.write() });
  }

  /** Like the client's, and in order with all that the client sends. */
  publish(subject: string, payload: Uint8Array): void {
    const { protocol } = this;
    const isShort = payload.length <= Math.min(LONGEST_COPIED, protocol.info?.max_payload ?? 0);
    const operation = isShort ? publication(subject, payload) : undefined;
    if (!operation) this.nats.publish(subject, payload);
    // For the first of a write, the client would schedule a task. The end of the read comes sooner.
    else if (this.reading && protocol.outbound.length() === 0) protocol.outbound.fill(operation);
    else protocol.sendCommand(operation);
  }

  /** Handles what a transport has read, and writes what that causes. Returns false if the client is not using it yet. */
  read(transport: NodeTransport, operations: Uint8Array): boolean {
    const { protocol, listener } = this;
    if (protocol.transport !== transport || !protocol.connected) return false;
    this.reading = true;
    listener?.beforeRead();
    try {
      dispatch(operations, protocol);
    } finally {
      listener?.afterRead();
      this.reading = false;
      this.write();
    }
    return true;
  }

  private write(): void {
    const { outbound, connected, infoReceived } = this.protocol;
    if (!connected || !infoReceived || outbound.size() === 0) return;
    const transport = this.protocol.transport as NodeTransport;
    if (outbound.length() === 1) return transport.send(outbound.shift());
    const socket = transport.isClosed ? undefined : transport.socket;
    if (!socket || outbound.size() < LEAST_GATHERED) return transport.send(outbound.drain());
    socket.cork();
    for (const piece of outbound.buffers) socket.write(piece);
    socket.uncork();
    outbound.reset();
  }
}
