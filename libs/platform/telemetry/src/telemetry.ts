import type { SpanExporter } from '@opentelemetry/sdk-trace-base';
import type { Cause, Dissector, Observer, Port, Primitive, Provenance, Stimulus, Strike } from '@septet/core';
import { ATTRIBUTE, payloadSizeOf } from '@septet/core';
import { Draft, type Tracer } from './draft.ts';
import { exportersFrom } from './exporter.ts';
import { RateLimit } from './rate-limit.ts';
import { traceSettingsFrom } from './settings.ts';
import { SpanWriter } from './spans.ts';
import { emptyStatistics, increase } from './statistics.ts';
import { Tracing, type Identity } from './tracing.ts';
import { Untraced } from './untraced.ts';

export interface Log {
  info(message: string): void;
  warn(message: string): void;
  error(error: unknown): void;
}

export interface TelemetryOptions {
  /** Nothing is logged without one. */
  readonly log?: Log;
  /** Where the settings come from; the process's by default. */
  readonly environment?: NodeJS.ProcessEnv;
  readonly exporters?: readonly SpanExporter[];
  /** Takes the spans in place of OpenTelemetry, as a simulation does. @internal */
  readonly tracer?: Tracer;
}

/** Something that a user does, such as a copy: the root of a trace. */
export interface Operation {
  /** Give it to each connection that the operation opens. */
  readonly cause: Cause;
  /** Nothing, if the operation is not traced. */
  readonly traceId?: string;
  end(failure?: string): void;
}

const BURST_SECONDS = 32;
/** A small unit causes as many spans as one of this size. */
const LEAST_TRACED_COST = 2048;
const WARNINGS_A_SECOND = 10;

/** The traces, counters and warnings of one service or client. */
export class Telemetry implements Observer {
  readonly statistics = emptyStatistics();
  readonly log: Log | undefined;
  private readonly tracing: Tracer | undefined;
  private readonly spans: SpanWriter | undefined;
  private readonly untraced: Untraced | undefined;
  private readonly tracedData: RateLimit;
  private readonly warnings = new RateLimit(WARNINGS_A_SECOND, 5 * WARNINGS_A_SECOND);

  /** @internal */
  constructor(identity: Identity, { log, environment = process.env, exporters, tracer }: TelemetryOptions = {}) {
    this.log = log;
    const warn = (message: string): void => log?.warn(message);
    const { rate, userData } = traceSettingsFrom(environment, warn);
    this.tracedData = new RateLimit(rate, rate * BURST_SECONDS);
    const exporting = (): Tracer | undefined => {
      const destinations = exporters
        ? { collectors: exporters }
        : exportersFrom(environment, identity.host === 'client', log && warn);
      if (!destinations.console && destinations.collectors.length === 0) return undefined;
      return new Tracing(identity, destinations, environment, (error) => this.fail(error));
    };
    this.tracing = tracer ?? exporting();
    if (!this.tracing) return;
    this.spans = new SpanWriter(this.tracing, userData);
    this.untraced = new Untraced(this.tracing);
  }

  /** Explains the PDUs that this service exchanges through the layer below. */
  set dissector(dissector: Dissector | undefined) {
    if (this.spans) this.spans.dissector = dissector;
  }

  operation(
    name: string,
    attributes: Readonly<Record<string, string | number | boolean | undefined>> = {},
    parent: Cause = null,
  ): Operation {
    const { tracing } = this;
    const draft = tracing?.begin(name, parent) ?? null;
    if (!(draft instanceof Draft)) return { cause: draft, end: () => undefined };
    draft.note({ ...attributes, [ATTRIBUTE.operation]: true });
    return {
      cause: draft.cause(false),
      traceId: draft.traceId,
      end(failure) {
        if (draft.ended) return;
        draft.failure = failure;
        tracing?.end(draft);
      },
    };
  }

  begin(stimulus: Stimulus): Cause {
    const { port, primitive, cause } = stimulus;
    const isData = this.tally('received', port, primitive);
    if (!this.spans || (isData && !cause)) return cause;
    return this.spans.begin(stimulus, cause);
  }

  end(): void {
    this.spans?.end();
  }

  emit(port: Port, primitive: Primitive, cause: Cause, origin: Cause, provenance: Provenance | undefined): Cause {
    const isData = this.tally('sent', port, primitive);
    if (provenance?.retransmission) this.statistics.retransmissions++;
    const parent = cause ?? provenance?.links?.find((link) => link !== null) ?? null;
    if (!this.spans || (isData && !parent)) return parent;
    return this.spans.emit(port, primitive, parent ?? this.spans.source(origin), provenance);
  }

  originate(octets: number, origin: Cause): Cause {
    if (!this.tracing || !this.spans || origin?.unsampled) return null;
    if (!this.tracedData.admit(Math.max(octets, LEAST_TRACED_COST))) {
      if (origin) this.untraced?.add(origin, octets);
      return null;
    }
    if (origin) return this.spans.source(origin);
    const root = this.tracing.begin('data', null);
    if (!(root instanceof Draft)) return null;
    this.tracing.end(root);
    return this.spans.source(root.cause(false));
  }

  drop(reason: string, amount = 1): void {
    increase(this.statistics.drops, reason, amount);
    this.spans?.drop(reason);
  }

  count(counter: string, amount: number): void {
    increase(this.statistics.counters, counter, amount);
  }

  warn(message: string): void {
    this.spans?.warn(message);
    if (this.warnings.admit()) this.log?.warn(message);
  }

  /** A PDU that is beyond the tracing rate has no trace, so a notable strike on one gets a trace of its own. */
  strike({ rule, text, lost, notable }: Strike, cause: Cause): void {
    if (lost) increase(this.statistics.drops, 'fault rule');
    if (notable) this.log?.info(`A PDU was ${text}.`);
    const draft = cause || notable ? this.tracing?.begin('fault', cause) : undefined;
    if (!(draft instanceof Draft)) return;
    draft.note({
      [ATTRIBUTE.fault]: text,
      [ATTRIBUTE.dropped]: lost ? `rule ${rule}` : undefined,
      ...(!cause && { [ATTRIBUTE.operation]: true, [ATTRIBUTE.incoming]: true, [ATTRIBUTE.subject]: text }),
    });
    this.tracing?.end(draft);
  }

  /** Reports a fault of Septet's own. */
  fail(error: unknown): void {
    this.count('faults', 1);
    this.spans?.warn(String(error));
    if (this.warnings.admit()) this.log?.error(error);
  }

  /** Exports the spans that are waiting, but gives up soon on a collector that does not answer. */
  async flush(only?: 'console'): Promise<void> {
    this.untraced?.report();
    await this.tracing?.flush(only);
  }

  /** Counts a primitive, and says whether it is one that carries data. */
  private tally(direction: 'sent' | 'received', port: Port, primitive: Primitive): boolean {
    const { primitives, pdus, octets } = this.statistics;
    const traits = port.service.primitives[primitive.name];
    increase(primitives, primitive.name);
    const size = traits ? payloadSizeOf(traits, primitive) : 0;
    if (size > 0) {
      octets[direction] += size;
      if (port.side === 'lower') pdus[direction]++;
    }
    return traits?.role === 'data';
  }
}
