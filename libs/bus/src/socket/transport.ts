// nats.js speaks the protocol, but moves octets dearly: it gathers a long message in a buffer that it doubles as it
// goes, joins what it sends into another, and makes promises for every read and write. This module has it read and
// write in place. It reaches into the client, whose version is therefore pinned.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { ConnectionOptions, NatsConnection } from 'nats';
import { NatsConnectionImpl, setTransportFactory } from 'nats/lib/nats-base-client/internal_mod.js';
import type { ProtocolHandler } from 'nats/lib/nats-base-client/internal_mod.js';
import { nodeResolveHost, NodeTransport } from 'nats/lib/src/node_transport.js';
import { Intake } from './intake.ts';

/** Below this, joining the pieces of a write costs less than handing them over one by one. */
const LEAST_GATHERED = 16 * 1024;

/** The client tells a transport only its options, which are one object for each connection. */
const protocols = new WeakMap<ConnectionOptions, ProtocolHandler>();

/** Under TLS, which takes the socket's reads over, it behaves like the client's own transport. */
class InPlaceTransport extends NodeTransport {
  override async dial({ hostname: host, port }: { hostname: string; port: number }): Promise<Socket> {
    const intake = new Intake();
    const callback = (length: number): boolean => {
      const operations = intake.take(length);
      if (operations.length > 0) this.deliver(socket, operations);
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

  /** The handshake goes the client's own way. After it, the parser is given each read at once. */
  private deliver(socket: Socket, operations: Uint8Array): void {
    const protocol = protocols.get(this.options);
    if (protocol?.transport !== this || !protocol.connected || this.yields.length > 0) {
      return void socket.emit('data', operations);
    }
    try {
      protocol.parser.parse(operations);
    } catch (error) {
      socket.destroy(error as Error);
    }
  }
}

function gatherWrites(protocol: ProtocolHandler): void {
  const writer = protocol as unknown as { flushPending(): void };
  const joinAndSend = writer.flushPending.bind(writer);
  writer.flushPending = () => {
    const { outbound, transport, connected, infoReceived } = protocol;
    const socket = transport instanceof NodeTransport && !transport.isClosed ? transport.socket : undefined;
    if (!socket || !connected || !infoReceived || outbound.size() < LEAST_GATHERED) return joinAndSend();
    socket.cork();
    for (const piece of outbound.buffers) socket.write(piece);
    socket.uncork();
    outbound.reset();
  };
}

/** Like the client's `connect`. What is published must not be changed afterwards. */
export async function connectInPlace(options: ConnectionOptions): Promise<NatsConnection> {
  setTransportFactory({ factory: () => new InPlaceTransport(), dnsResolveFn: nodeResolveHost });
  const connection = await NatsConnectionImpl.connect(options);
  const { protocol } = connection as NatsConnectionImpl;
  protocols.set(protocol.options, protocol);
  gatherWrites(protocol);
  return connection;
}
