import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Inject, Injectable } from '@nestjs/common';
import { control } from '@septet/bus';
import { DecodeError } from '@septet/core';
import { ConfigurationError, ServiceContext } from '@septet/runtime';
import { NETWORK_HOST, type NetworkServiceConfig } from '@septet/topology';
import { orphansIn, type Trace, type TraceSummary } from '@septet/traces';
import { Refusal } from '../http/errors.ts';
import { readBody, type Exchange } from '../http/exchange.ts';
import { WebServer } from '../http/web-server.ts';
import { decodeJson, spansOf } from './otlp.ts';
import { TraceStore } from './store.ts';

const STORE_MEGABYTES = 64;
const MOST_TRACES = 2000;
const MOST_LISTED = 200;
const LONGEST_EXPORT = 32 * 1024 * 1024;
/** A trace has settled when it has not grown for this long. One that goes on growing is given as it is at the limit. */
const QUIET = 150;
const SETTLING_LIMIT = 2500;

function storeOctets({ SEPTET_TRACE_STORE_MB: given }: NodeJS.ProcessEnv): number {
  const megabytes = Number(given || STORE_MEGABYTES);
  if (megabytes >= 1 && megabytes <= 1000) return megabytes * 1e6;
  throw new ConfigurationError(`SEPTET_TRACE_STORE_MB is "${given}". Give a number of megabytes from 1 to 1000.`);
}

/** Receives spans by OTLP over HTTP, and answers questions about them. */
@Injectable()
export class TracesService {
  readonly store: TraceStore;

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(WebServer) server: WebServer,
  ) {
    this.store = new TraceStore({ octets: storeOctets(context.environment), traces: MOST_TRACES });
    server.route('POST /v1/traces', (exchange) => this.receive(exchange));
    server.route('GET /api/traces', (exchange) => this.list(exchange));
    server.route('GET /api/traces/*', (exchange) => this.read(exchange));
  }

  private async receive({ request, response }: Exchange): Promise<unknown> {
    const type = request.headers['content-type']?.split(';')[0]?.trim().toLowerCase();
    const binary = type === 'application/x-protobuf';
    if (!binary && type !== 'application/json') {
      throw new Refusal(415, 'Send OTLP as application/json or application/x-protobuf.');
    }
    let body = await readBody(request, LONGEST_EXPORT);
    if (request.headers['content-encoding'] === 'gzip') {
      body = await promisify(gunzip)(body, { maxOutputLength: LONGEST_EXPORT }).catch(() => {
        throw new Refusal(400, `The request is not gzip, or unpacks to more than ${LONGEST_EXPORT} octets.`);
      });
    }
    const decode = binary ? (await import('./otlp-protobuf.ts')).decodeProtobuf : decodeJson;
    try {
      const { spans, rejected } = spansOf(decode(body));
      this.store.add(spans);
      if (binary) return response.writeHead(200, { 'content-type': type }).end();
      return rejected > 0 ? { partialSuccess: { rejectedSpans: rejected, errorMessage: 'An id is not valid.' } } : {};
    } catch (error) {
      throw error instanceof DecodeError ? new Refusal(400, `${error.message}.`) : error;
    }
  }

  private async list({ query }: Exchange): Promise<TraceSummary[]> {
    if (query.has('settle')) await this.flushServices();
    const flags = { errors: query.has('errors'), background: query.has('background') };
    return this.store.list({ ...Object.fromEntries(query), ...flags }, MOST_LISTED);
  }

  /** With `from`, only the spans that came after that many. With `settle`, after those on their way have come. */
  private async read({ rest: id, query }: Exchange): Promise<Trace> {
    if (query.has('settle')) await this.settle(id);
    const [trace, another] = this.store.find(id);
    if (another) throw new Refusal(400, `Several traces start with ${id}. Give more of the id.`);
    if (trace) return { summary: trace.summary, spans: trace.spans.slice(Number(query.get('from'))) };
    if (id === 'latest') throw new Refusal(404, 'Nothing has been traced yet. Copy a file, then try again.');
    throw new Refusal(
      404,
      `There is no trace ${id}. The console keeps only the latest, and none from before it started.`,
    );
  }

  private async settle(id: string): Promise<void> {
    await this.flushServices();
    for (const deadline = performance.now() + SETTLING_LIMIT; performance.now() < deadline; await delay(QUIET / 3)) {
      const [trace] = this.store.find(id);
      if (!trace) return;
      if (performance.now() - trace.changedAt < QUIET) continue;
      // The last exchanges of a connection outlast the command that closed it.
      const { spans } = trace.summary;
      await this.flushServices();
      if (trace.summary.spans === spans && (trace.summary.discarded > 0 || orphansIn(trace) === 0)) return;
    }
  }

  /** Has every service export the spans that it is holding for its next batch. */
  private async flushServices(): Promise<void> {
    const { bus, config } = this.context;
    const services = [...config.network.services, { host: NETWORK_HOST, name: 'gateway' }];
    await Promise.all([
      bus.telemetry.flush('console'),
      ...services.map(({ host, name }) => control(bus, host, name, 'flush', { timeout: SETTLING_LIMIT })),
    ]);
  }
}
