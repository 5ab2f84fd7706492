import { once } from 'node:events';
import { createServer, Socket, type AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { control, type Connection } from '@septet/bus';
import { DecodeError } from '@septet/core';
import { createStream, XotLine } from '@septet/osi/x25';
import type { Destination, Endpoint, XotConfig, XotStream } from '@septet/osi/x25';
import { datalinkService, type DatalinkPrimitive } from '@septet/primitives/datalink';
import { ServiceContext, until, type Workload } from '@septet/runtime';
import { TcpStream } from './tcp-stream.ts';

const WILDCARDS = ['0.0.0.0', '::'];

function ownAddress(): string {
  const outward = Object.values(networkInterfaces()).flatMap((addresses) => addresses ?? []);
  return outward.find(({ internal, family }) => !internal && family === 'IPv4')?.address ?? '127.0.0.1';
}

/** Serves one packet level as its line, with a TCP connection for each call. */
@Injectable()
export class XotEdge implements OnApplicationBootstrap, Workload {
  /** Where its peers reach it, for as long as it can take their calls. */
  endpoint: Endpoint | undefined;
  private readonly server = createServer((socket) => this.accept(socket));
  private readonly streams = new Set<TcpStream>();
  private readonly line: XotLine;
  private link: Connection<DatalinkPrimitive> | undefined;

  constructor(@Inject(ServiceContext) private readonly context: ServiceContext<XotConfig>) {
    this.line = new XotLine(context.config, {
      deliver: (userData) => this.deliver(userData),
      dial: (destination, stream) => this.dial(destination, stream),
      warn: (message) => context.log.warn(message),
    });
  }

  get connections(): number {
    return this.streams.size;
  }

  get pinned(): string[] {
    return Array.from(
      this.streams,
      ({ peer }) => `an X.25 call over TCP with ${peer ?? 'a peer that is being dialled'}`,
    );
  }

  async onApplicationBootstrap(): Promise<void> {
    const { config, workloads } = this.context;
    const { host, port } = this.context.listenAt(config.listen ?? { host: '127.0.0.1', port: 0 });
    this.server.maxConnections = config.maxConnections;
    await once(this.server.listen(port, host), 'listening').catch((error: Error) => {
      throw new Error(`XOT cannot listen on ${host}:${port} (${error.message}). Free the port, or change "listen".`);
    });
    this.server.on('error', (error) => this.context.log.warn(error.message));
    const bound = this.server.address() as AddressInfo;
    this.endpoint = { host: WILDCARDS.includes(bound.address) ? ownAddress() : bound.address, port: bound.port };
    workloads.add(this);
    await this.context.port('upper', datalinkService).listen((link) => this.serve(link));
  }

  async leave(hurry: AbortSignal): Promise<void> {
    this.endpoint = undefined;
    this.server.close();
    await until(() => this.line.calls === 0, hurry);
    this.release();
    await until(() => this.streams.size === 0, hurry);
    for (const stream of this.streams) stream.destroy();
  }

  private serve(link: Connection<DatalinkPrimitive>): void {
    this.release();
    this.link = link;
    const gone = (): void => (this.link === link ? this.release() : undefined);
    link.handle({
      onPrimitive: (primitive) => {
        if (primitive.name === 'DL-CONNECT.request') link.send({ name: 'DL-CONNECT.confirm' });
        else if (primitive.name === 'DL-DATA.request') this.send(link, primitive.userData);
        else if (primitive.name === 'DL-DISCONNECT.request') gone();
      },
      onDrained: () => this.resume(),
      onEnd: gone,
    });
  }

  private send(link: Connection<DatalinkPrimitive>, packet: Uint8Array): void {
    try {
      if (link === this.link) this.line.send(packet);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      link.reject(`XOT carries only X.25 packets. ${error.message}.`);
    }
  }

  private release(): void {
    this.link?.send({ name: 'DL-DISCONNECT.indication', explanation: 'The XOT service let go of the line.' });
    this.link?.close();
    this.link = undefined;
    this.line.clearAll();
    this.resume();
  }

  private deliver(userData: Uint8Array): void {
    if (this.link) this.link.send({ name: 'DL-DATA.indication', userData });
    else queueMicrotask(() => this.line.clearAll());
  }

  private resume(): void {
    for (const stream of this.streams) stream.resume();
  }

  private watch(socket: Socket, stream: XotStream): TcpStream {
    const tcp: TcpStream = new TcpStream(socket, this.context.config.timeout, {
      onData: (piece) => {
        this.line.receive(stream, piece);
        return !this.link?.congested;
      },
      onLost: (why) => this.line.lose(stream, why),
      onClosed: () => this.streams.delete(tcp),
      established: () => stream.local !== undefined,
    });
    this.streams.add(tcp);
    return tcp;
  }

  private accept(socket: Socket): void {
    const stream = createStream();
    stream.socket = this.watch(socket, stream);
  }

  private dial(destination: Destination, stream: XotStream): TcpStream {
    const tcp = this.watch(new Socket(), stream);
    tcp.connect(this.locate(destination));
    return tcp;
  }

  private async locate(destination: Destination): Promise<Endpoint> {
    if ('port' in destination) return destination;
    const { host, service } = destination;
    const [endpoint] = await control<Endpoint>(this.context.bus, host, service, 'endpoint');
    if (!endpoint) throw new Error(`${host}/${service} does not answer`);
    return endpoint;
  }
}
