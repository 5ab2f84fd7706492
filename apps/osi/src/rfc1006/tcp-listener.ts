import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { Endpoint } from '@septet/osi/tcp';
import { TcpConnection, type NetworkUser } from './tcp-connection.ts';

export interface ListenerOptions {
  readonly maxConnections: number;
  readonly timeout: number;
  findUser(connection: TcpConnection): NetworkUser;
  /** A connection was closed or turned away because the listener is full. */
  onFull?(): void;
}

/** Takes TCP connections up to a limit. At the limit, the oldest that has said nothing makes room for a new one. */
export class TcpListener {
  readonly connections = new Set<TcpConnection>();
  private readonly silent = new Set<TcpConnection>();
  private readonly server = createServer((socket) => this.accept(socket));

  constructor(private readonly options: ListenerOptions) {
    // Once it listens, an error is a failed accept, which harms only that caller.
    this.server.on('error', () => undefined);
  }

  /** Resolves to where it listens. */
  async listen({ host, port }: Endpoint): Promise<Endpoint> {
    await once(this.server.listen(port, host), 'listening');
    const bound = this.server.address() as AddressInfo;
    return { host: bound.address, port: bound.port };
  }

  /** Takes no more calls. Those in progress go on. */
  close(): void {
    this.server.close();
    for (const connection of this.silent) connection.close();
  }

  private accept(socket: Socket): void {
    const { maxConnections, timeout } = this.options;
    if (this.connections.size >= maxConnections) {
      this.options.onFull?.();
      const [oldest] = this.silent;
      if (!oldest) return void socket.destroy();
      oldest.close();
      this.forget(oldest);
    }
    const connection = TcpConnection.accept(socket, timeout, () => {
      this.silent.delete(connection);
      return this.options.findUser(connection);
    });
    this.connections.add(connection);
    this.silent.add(connection);
    void connection.closed.then(() => this.forget(connection));
  }

  private forget(connection: TcpConnection): void {
    this.connections.delete(connection);
    this.silent.delete(connection);
  }
}
