import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { Endpoint } from './endpoint.ts';
import { TcpStream } from './stream.ts';

export interface ListenerOptions {
  readonly maxConnections: number;
  readonly timeout: number;
  /** The stream counts as silent until `heard` is called, which says that it has brought a call. */
  onStream(stream: TcpStream, heard: () => void): void;
  /** A connection was closed or turned away because the listener is full. */
  onFull?(): void;
  /** An accept failed, which harms only that caller. */
  onError?(error: Error): void;
}

/** Takes TCP connections up to a limit. At the limit, the oldest that has said nothing makes room for a new one. */
export class TcpListener {
  readonly streams = new Set<TcpStream>();
  private readonly silent = new Set<TcpStream>();
  private readonly server = createServer((socket) => this.accept(socket));

  constructor(private readonly options: ListenerOptions) {
    this.server.on('error', (error) => this.server.listening && options.onError?.(error));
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
    for (const stream of this.silent) stream.destroy();
  }

  private accept(socket: Socket): void {
    const { maxConnections, timeout } = this.options;
    if (this.streams.size >= maxConnections) {
      this.options.onFull?.();
      const [oldest] = this.silent;
      if (!oldest) return void socket.destroy();
      oldest.destroy();
      this.forget(oldest);
    }
    const stream = new TcpStream(socket, timeout);
    this.streams.add(stream);
    this.silent.add(stream);
    void stream.closed.then(() => this.forget(stream));
    this.options.onStream(stream, () => this.silent.delete(stream));
  }

  private forget(stream: TcpStream): void {
    this.streams.delete(stream);
    this.silent.delete(stream);
  }
}
