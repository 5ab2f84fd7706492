import { isIPv6 } from 'node:net';
import { promisify } from 'node:util';
import { Server, ServerCredentials, status, type handleUnaryCall } from '@grpc/grpc-js';
import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { exposureOf, type Exposure } from '@septet/exposure';
import { GATEWAY_SERVICE, gatewayMethods, LARGEST_MESSAGE } from '@septet/gateway-api';
import { ConfigurationError, MemoryGuard, ServiceContext, until, type Workload } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import { HealthImplementation } from 'grpc-health-check';
import { AttachedStream, type AttachCall } from './attached-stream.ts';
import { requireToken } from './authentication.ts';
import { Directory } from './directory.ts';
import { CallError, statusOf } from './errors.ts';
import { Listeners } from './listeners.ts';
import { Management } from './management.ts';
import { createReflection } from './reflection.ts';

const MOST_STREAMS = 20_000;
/** A client that vanishes without closing its socket is found out by a ping after this long. */
const KEEPALIVE = 60_000;

function unary<Request, Response>(handle: (request: Request) => Promise<Response>): handleUnaryCall<Request, Response> {
  return ({ request }, done) =>
    void handle(request).then(
      (response) => done(null, response),
      (error: unknown) => done(statusOf(error)),
    );
}

/** The gRPC socket, with standard health and reflection beside the gateway's own service. */
@Injectable()
export class GrpcServer implements OnApplicationBootstrap, Workload {
  private readonly streams = new Set<AttachedStream>();
  private readonly health = new HealthImplementation();
  private readonly exposure: Exposure;
  private readonly server: Server;
  private serving: boolean | undefined;

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Listeners) private readonly listeners: Listeners,
    @Inject(Management) management: Management,
    @Inject(MemoryGuard) memory: MemoryGuard,
  ) {
    this.exposure = exposureOf('gateway', context.config.listen.host, context.environment);
    this.server = new Server({
      interceptors: [requireToken(this.exposure)],
      'grpc.max_receive_message_length': LARGEST_MESSAGE,
      'grpc.keepalive_time_ms': KEEPALIVE,
      'grpc.enable_channelz': 0,
    });
    const asItIs = (message: Buffer): Buffer => message;
    const attach = { ...gatewayMethods.attach, requestDeserialize: asItIs, responseSerialize: asItIs };
    this.server.addService(
      { ...gatewayMethods, attach },
      {
        attach: (call: AttachCall) => this.attach(call),
        status: unary(() => management.status()),
        setFaults: unary(management.setFaults.bind(management)),
        command: unary(management.command.bind(management)),
      },
    );
    this.health.addToServer(this.server);
    createReflection().addToServer(this.server);
    context.workloads.add(this);
    memory.sources.add(() => Array.from(this.streams, ({ backlog }) => backlog));
    context.bus.members.add({ onBeat: () => this.reportHealth(), onDisconnect: () => this.reportHealth() });
  }

  get connections(): number {
    return this.streams.size;
  }

  async onApplicationBootstrap(): Promise<void> {
    const { host, port } = this.context.config.listen;
    const { tls } = this.exposure;
    const address = `${isIPv6(host) ? `[${host}]` : host}:${port}`;
    const credentials = tls
      ? ServerCredentials.createSsl(null, [{ cert_chain: tls.cert, private_key: tls.key }])
      : ServerCredentials.createInsecure();
    try {
      await promisify(this.server.bindAsync.bind(this.server))(address, credentials);
    } catch (error) {
      throw new ConfigurationError(`The gateway cannot listen on ${address}: ${(error as Error).message}`);
    }
    this.reportHealth();
  }

  /** A stream cannot move to another process, so the open ones get the grace period to finish. */
  async leave(hurry: AbortSignal): Promise<void> {
    this.reportHealth();
    this.server.tryShutdown(() => undefined);
    const stopping = new CallError(status.UNAVAILABLE, 'The gateway is stopping.');
    for (const stream of this.streams) if (!stream.connected) stream.end(stopping);
    await until(() => this.streams.size === 0, hurry);
    for (const stream of this.streams) stream.end(stopping);
  }

  private attach(call: AttachCall): void {
    const { directory, listeners, streams } = this;
    const surroundings = { directory, listeners, telemetry: this.context.bus.telemetry };
    const stream: AttachedStream = new AttachedStream(call, surroundings, () => streams.delete(stream));
    streams.add(stream);
    const refusal = streams.size > MOST_STREAMS ? `The limit is ${MOST_STREAMS} streams.` : this.context.bus.refusal;
    if (refusal) stream.end(new CallError(status.RESOURCE_EXHAUSTED, refusal));
  }

  private reportHealth(): void {
    const serving = this.context.bus.online && !this.context.siblings.leaving;
    if (serving === this.serving) return;
    this.serving = serving;
    for (const service of ['', GATEWAY_SERVICE]) this.health.setStatus(service, serving ? 'SERVING' : 'NOT_SERVING');
  }
}
