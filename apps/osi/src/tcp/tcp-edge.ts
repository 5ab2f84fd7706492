import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { TcpConnection, type CallStream, type NetworkUser } from '@septet/apps/osi/src/rfc1006/index.ts';
import type { Connection } from '@septet/bus';
import { ATTRIBUTE, printable, type Downward, type Upward } from '@septet/core';
import { formatEndpoint, parseEndpoint, type Endpoint, type TcpConfig } from '@septet/osi/tcp';
import { networkService, type NConnect, type NetworkPrimitive } from '@septet/primitives/network';
import { ConfigurationError, ServiceContext, until, type Workload } from '@septet/runtime';
import { TcpListener, type TcpStream } from '@septet/tcp';
import { findEndpoint, reachable, type ListeningEdge } from '@septet/tcp/edge';
import { FaultyStream } from './faulty-stream.ts';
import { loopBack } from './loopback.ts';

type Above = Connection<NetworkPrimitive>;
type Tcp = Omit<TcpConnection<CallStream>, never>;

const RETRY = 100;
/** Long enough to have heard of every sibling. */
const INTRODUCTIONS = 1000;

/** The network service on TCP sockets. A socket cannot move, so a replica that must stop waits for its own to end. */
@Injectable()
export class TcpEdge implements ListeningEdge, OnApplicationBootstrap, Workload {
  endpoint: Endpoint | undefined;
  private readonly listener: TcpListener;
  private readonly dialled = new Set<TcpStream>();
  private loops = 0;
  private calls = 0;

  constructor(@Inject(ServiceContext) private readonly context: ServiceContext<TcpConfig>) {
    this.listener = new TcpListener({
      ...context.config,
      onStream: (stream, heard) => TcpConnection.accept(this.withFaults(stream), heard, (tcp) => this.offer(tcp)),
      onFull: () => context.bus.telemetry.drop('too many connections'),
      onError: (error) => context.log.warn(error.message),
    });
  }

  get pinned(): string[] {
    const accepted = Array.from(this.listener.streams, ({ peer }) => `TCP from ${peer ?? 'a caller'}`);
    const dialled = Array.from(this.dialled, ({ peer }) => `TCP to ${peer ?? 'a peer that is being dialled'}`);
    return [...accepted, ...dialled, ...Array<string>(this.loops).fill('a call of this host to itself')];
  }

  async onApplicationBootstrap(): Promise<void> {
    const { config, workloads, environment } = this.context;
    const host = environment.SEPTET_LISTEN_HOST;
    const wanted = host && config.podPort ? { host, port: config.podPort } : config.listen;
    workloads.add(this);
    await this.context.port('upper', networkService).listen((above) => void this.dial(above));
    if (wanted && !(await this.listen(wanted))) this.standBy(wanted).catch(this.context.die);
  }

  async leave(hurry: AbortSignal): Promise<void> {
    const open = (): TcpStream[] => [...this.listener.streams, ...this.dialled];
    this.endpoint = undefined;
    this.listener.close();
    await until(() => open().length + this.loops === 0, hurry);
    for (const stream of open()) stream.fail('the tcp service is stopping');
  }

  /** Returns false if the port seems to be held by another replica on this machine. */
  private async listen(wanted: Endpoint, patience = INTRODUCTIONS): Promise<boolean> {
    try {
      const bound = await this.listener.listen(wanted);
      this.endpoint = reachable(bound);
      this.context.log.info(`Listening on ${formatEndpoint(bound)}.`);
      return true;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const hasSibling = (): boolean => this.context.siblings.all.length > 0;
      if (code === 'EADDRINUSE') await until(hasSibling, AbortSignal.timeout(patience));
      if (code === 'EADDRINUSE' && (hasSibling() || patience === 0)) return false;
      const remedy = code === 'EACCES' ? 'Ports below 1024 need privileges; choose a higher one.' : 'Choose another.';
      throw new ConfigurationError(`Cannot listen on ${formatEndpoint(wanted)} (${message}). ${remedy}`);
    }
  }

  private async standBy(wanted: Endpoint): Promise<void> {
    do await sleep(RETRY, undefined, { ref: false });
    while (!this.context.siblings.leaving && !(await this.listen(wanted, 0)));
  }

  private withFaults(stream: TcpStream): CallStream {
    const { config, bus, log } = this.context;
    const report = (text: string): void => {
      log.warn(text);
      bus.telemetry.operation('fault', { [ATTRIBUTE.incoming]: true, [ATTRIBUTE.subject]: text }).end();
    };
    const { faults } = config;
    return faults ? new FaultyStream(stream, { faults, nextCall: () => ++this.calls, report }) : stream;
  }

  private offer(tcp: Tcp): NetworkUser {
    let above: Above | undefined;
    return {
      indicate: (primitive) => {
        if (above) return this.indicate(above, tcp, primitive);
        above = this.context.port('upper', networkService).connect(primitive);
        this.serve(above, tcp);
      },
      onDrained: () => above?.hold(false),
    };
  }

  private async dial(above: Above): Promise<void> {
    const call = await above.next();
    if (call?.name !== 'N-CONNECT.request') return above.close();
    const name = call.calledAddress.toLowerCase();
    const { config, plan } = this.context;
    if (name === plan.host && !config.peers.some((peer) => peer.name === name)) return this.callItself(above, call);
    const tcp: TcpConnection = TcpConnection.dial(this.locate(call.calledAddress), config.timeout, {
      indicate: (primitive) => this.indicate(above, tcp, primitive),
      onDrained: () => above.hold(false),
    });
    tcp.halfClose = call.halfClose ?? false;
    this.dialled.add(tcp.stream);
    this.serve(above, tcp);
    await tcp.stream.closed;
    this.dialled.delete(tcp.stream);
  }

  private async callItself(caller: Above, call: NConnect): Promise<void> {
    const { host } = this.context.plan;
    const offer = { calledAddress: host, callingAddress: host, receiptConfirmation: false, expedited: false };
    const upper = this.context.port('upper', networkService);
    this.loops++;
    await loopBack(caller, upper.connect({ ...call, ...offer, name: 'N-CONNECT.indication' }, caller.cause));
    this.loops--;
  }

  private serve(above: Above, tcp: Tcp): void {
    /** The user that asked for the close may want to know whether the peer got everything. */
    const conclude = (): void => {
      const { failure: explanation } = tcp;
      if (explanation) above.send({ name: 'N-DISCONNECT.indication', originator: 'provider', reason: 0, explanation });
      above.close();
    };
    above.handle({
      onPrimitive(primitive) {
        if (above.failure !== undefined) return tcp.reset();
        const error = tcp.request(primitive as Downward<NetworkPrimitive>);
        if (error) above.reject(error);
        if (primitive.name === 'N-DISCONNECT.request' && !primitive.half) void tcp.stream.closed.then(conclude);
        else if (tcp.congested) above.hold(true);
      },
      onDrained: () => tcp.hold(false),
      onEnd: () => tcp.close(),
    });
  }

  private indicate(above: Above, tcp: Tcp, primitive: Upward<NetworkPrimitive>): void {
    if (!above.send(primitive)) tcp.hold(true);
    if (primitive.name !== 'N-DISCONNECT.indication' || primitive.half) return;
    if (primitive.originator === 'provider' && primitive.explanation) this.context.log.warn(primitive.explanation);
    above.close();
  }

  private async locate(address: string): Promise<Endpoint> {
    const { config, bus } = this.context;
    const named = config.peers.find(({ name }) => name === address.toLowerCase());
    if (!named && config.deaf?.includes(address.toLowerCase())) {
      throw new Error(`${address} takes no calls, as its tcp has no "listen"`);
    }
    const peer = named ?? parseEndpoint(address);
    if (!peer) throw new Error(`"${printable(address.slice(0, 80))}" is neither a known name nor an address`);
    return 'service' in peer ? findEndpoint(bus, peer.name, peer.service) : peer;
  }
}
