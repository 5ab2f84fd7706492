import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { Connection } from '@septet/bus';
import { ATTRIBUTE, DecodeError, type Cause } from '@septet/core';
import { createStream, XotLine } from '@septet/osi/x25';
import type { Destination, Endpoint, XotConfig, XotStream } from '@septet/osi/x25';
import { datalinkService, type DatalinkPrimitive } from '@septet/primitives/datalink';
import { ageOf, ServiceContext, until, type ListedConnection, type Workload } from '@septet/runtime';
import { addressOf, TcpListener, TcpStream } from '@septet/tcp';
import { findEndpoint, reachable, type ListeningEdge } from '@septet/tcp/edge';

/** Several times the largest window. Only a peer that acknowledges what it has not read gets this far behind. */
const MOST_UNSENT = 4 * 2 ** 20;
/** Milliseconds that a caller waits for the line. A packet level asks for a new replica's line several times in these. */
const LINE_WAIT = 1000;

/** Serves one packet level as its line, with a TCP connection for each call. */
@Injectable()
export class XotEdge implements ListeningEdge, OnApplicationBootstrap, Workload {
  endpoint: Endpoint | undefined;
  private readonly listener: TcpListener;
  private readonly streams = new Set<TcpStream>();
  /** Callers that are not read yet, because the line is not up. */
  private readonly early = new Set<TcpStream>();
  private readonly listed = new WeakMap<TcpStream, ListedConnection>();
  private opened = 0;
  private readonly line: XotLine;
  private link: Connection<DatalinkPrimitive> | undefined;
  /** While a caller's packets are being read: the trace of its call. */
  private call: Cause | undefined;

  constructor(@Inject(ServiceContext) private readonly context: ServiceContext<XotConfig>) {
    this.line = new XotLine(context.config, {
      deliver: (userData) => this.deliver(userData),
      dial: (destination, stream) => this.dial(destination, stream),
      warn: (message) => context.log.warn(message),
    });
    this.listener = new TcpListener({
      ...context.config,
      onStream: (tcp, heard) => this.watch(tcp, createStream(tcp), heard),
      onFull: () => context.bus.telemetry.drop('too many connections'),
      onError: (error) => context.log.warn(error.message),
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

  listConnections(): ListedConnection[] {
    return [...this.streams].flatMap((tcp) => this.listed.get(tcp) ?? []);
  }

  async onApplicationBootstrap(): Promise<void> {
    const { config, workloads } = this.context;
    const { host, port } = this.context.listenAt(config.listen ?? { host: '127.0.0.1', port: 0 });
    const bound = await this.listener.listen({ host, port }).catch((error: Error) => {
      throw new Error(`XOT cannot listen on ${host}:${port} (${error.message}). Free the port, or change "listen".`);
    });
    this.endpoint = reachable(bound);
    this.context.log.info(`Listening on ${addressOf(bound.host, bound.port)}.`);
    workloads.add(this);
    await this.context.port('upper', datalinkService).listen((link) => this.serve(link));
  }

  async leave(hurry: AbortSignal): Promise<void> {
    this.endpoint = undefined;
    this.listener.close();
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
    const cause = this.call && this.context.bus.telemetry.originate(userData.length, this.call);
    if (this.link) this.link.send({ name: 'DL-DATA.indication', userData }, { cause });
    else queueMicrotask(() => this.line.clearAll());
  }

  private resume(): void {
    for (const stream of this.streams) stream.hold(this.early.has(stream));
  }

  private async awaitLine(tcp: TcpStream): Promise<void> {
    this.early.add(tcp);
    tcp.hold(true);
    await until(() => this.line.isUp, AbortSignal.timeout(LINE_WAIT));
    this.early.delete(tcp);
    tcp.hold(false);
  }

  /** An accepted connection has the time-out to bring its call, and `heard` is told when it has. */
  private watch(tcp: TcpStream, stream: XotStream, heard?: () => void): void {
    this.streams.add(tcp);
    this.listed.set(tcp, {
      id: `${this.context.bus.id}-tcp${++this.opened}`,
      report: () => ({
        peer: tcp.peer,
        direction: heard ? 'incoming' : 'outgoing',
        state: !stream.socket ? 'closing' : stream.local && tcp.peer ? 'open' : 'connecting',
        age: ageOf(tcp.openedAt),
        octets: tcp.octets,
        details: { channel: stream.local?.channel },
      }),
      abort: () => tcp.fail('an operator closed it'),
    });
    void tcp.closed.then(() => this.streams.delete(tcp));
    let call: Cause | undefined;
    tcp.handle({
      mostUnsent: MOST_UNSENT,
      onData: (piece) => {
        this.call = heard && (call ??= this.trace(tcp));
        this.line.receive(stream, new Uint8Array(piece.buffer, piece.byteOffset, piece.length));
        this.call = undefined;
        if (stream.local && tcp.expecting) {
          tcp.expect(undefined);
          heard?.();
        }
        if (this.link?.congested) tcp.hold(true);
      },
      onEnd: () => this.line.lose(stream, 'The peer closed the TCP connection without a clear.'),
      onFailure: (explanation) => this.line.lose(stream, explanation),
    });
    if (heard && !this.line.isUp) void this.awaitLine(tcp);
  }

  private trace({ peer = 'a caller' }: TcpStream): Cause {
    const attributes = { [ATTRIBUTE.incoming]: true, [ATTRIBUTE.subject]: `from ${peer}` };
    const operation = this.context.bus.telemetry.operation('XOT call', attributes);
    operation.end();
    return operation.cause;
  }

  private dial(destination: Destination, stream: XotStream): TcpStream {
    const { bus, config } = this.context;
    const endpoint = 'port' in destination ? destination : findEndpoint(bus, destination.host, destination.service);
    const tcp = TcpStream.dial(endpoint, config.timeout);
    this.watch(tcp, stream);
    return tcp;
  }
}
