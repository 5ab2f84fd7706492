import { performance } from 'node:perf_hooks';
import { ROOT_CONTEXT, SpanKind, SpanStatusCode, trace, TraceFlags } from '@opentelemetry/api';
import type { HrTime, Span, SpanContext, Tracer as SdkTracer } from '@opentelemetry/api';
import { detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor, RandomIdGenerator } from '@opentelemetry/sdk-trace-base';
import type { SpanExporter } from '@opentelemetry/sdk-trace-base';
import { ATTRIBUTE, type Cause, type TraceContext } from '@septet/core';
import { Draft, type Tracer } from './draft.ts';
import { FLUSH_LIMIT, type Exporters } from './exporter.ts';
import { unsampledCause } from './traceparent.ts';

export interface Identity {
  readonly network: string;
  readonly host: string;
  readonly layer: string;
}

/** Spans wait here for a slow collector, and beyond this are dropped. */
const QUEUE_SIZE = 16_384;
/** Drafts are written in batches already, so their spans leave while the process is still awake. */
const BATCH_DELAY = 5;
/** Drafts wait until a short exchange has had time to end, or until there are this many. */
const DRAFT_DELAY = 500;
const MOST_DRAFTS = 128;

function spanContextOf({ traceId, spanId }: TraceContext): SpanContext {
  return { traceId, spanId, traceFlags: TraceFlags.SAMPLED };
}

/** The SDK's own times are rounded to a millisecond, which would shuffle the steps of a ladder. */
function preciseTime(sinceStart: number): HrTime {
  const milliseconds = performance.timeOrigin + sinceStart;
  return [Math.floor(milliseconds / 1000), Math.floor((milliseconds % 1000) * 1e6)];
}

/**
 * The OpenTelemetry provider of one service. Services that share a process each have their own. Making a span takes
 * longer than most layers take over a primitive, so it is done from a draft, after the primitive has gone on.
 */
export class Tracing implements Tracer {
  private readonly toConsole: BatchSpanProcessor[];
  private readonly processors: BatchSpanProcessor[];
  private readonly tracer: SdkTracer;
  private readonly ids = new RandomIdGenerator();
  /** The id of the span that the SDK is about to start, if others know it already. */
  private promisedId: string | undefined;
  private prepareExporters: (() => void) | undefined;
  private drafts: Draft[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly identity: Identity,
    exporters: Exporters,
    environment: NodeJS.ProcessEnv,
    private readonly onError: (error: unknown) => void,
  ) {
    const resource = resourceFromAttributes({
      'service.name': `${identity.host}/${identity.layer}`,
      'service.namespace': identity.network,
      'process.pid': process.pid,
      [ATTRIBUTE.network]: identity.network,
    }).merge(detectResources({ detectors: [envDetector] }));
    const batching = {
      maxQueueSize: Number(environment.OTEL_BSP_MAX_QUEUE_SIZE) || QUEUE_SIZE,
      scheduledDelayMillis: Number(environment.OTEL_BSP_SCHEDULE_DELAY) || BATCH_DELAY,
    };
    const batch = (exporter: SpanExporter): BatchSpanProcessor => new BatchSpanProcessor(exporter, batching);
    this.prepareExporters = exporters.prepare;
    this.toConsole = exporters.console ? [batch(exporters.console)] : [];
    this.processors = [...this.toConsole, ...exporters.collectors.map(batch)];
    const idGenerator = {
      generateTraceId: () => this.ids.generateTraceId(),
      generateSpanId: () => this.promisedId ?? this.ids.generateSpanId(),
    };
    this.tracer = new BasicTracerProvider({ resource, idGenerator, spanProcessors: this.processors }).getTracer(
      'septet',
    );
  }

  begin(name: string, parent: Cause, kind = SpanKind.INTERNAL): Draft | TraceContext {
    if (parent?.unsampled) return parent;
    const now = performance.now();
    if (parent) return new Draft(name, kind, now, parent, parent.traceId, this.ids.generateSpanId());
    const root = this.startSpan({ name, kind, start: now, parent });
    const { traceId, spanId } = root.spanContext();
    return root.isRecording()
      ? new Draft(name, kind, now, null, traceId, spanId, root)
      : unsampledCause(traceId, spanId);
  }

  end(draft: Draft): void {
    draft.end = performance.now();
    this.prepareExporters?.();
    this.prepareExporters = undefined;
    if (this.drafts.push(draft) >= MOST_DRAFTS) this.writeOut();
    else this.timer ??= setTimeout(() => this.writeOut(), DRAFT_DELAY).unref();
  }

  async flush(only?: 'console'): Promise<void> {
    this.writeOut();
    const flushes = (only ? this.toConsole : this.processors).map((processor) => processor.forceFlush());
    const limit = new Promise((resolve) => setTimeout(resolve, FLUSH_LIMIT).unref());
    await Promise.race([Promise.allSettled(flushes), limit]);
  }

  private writeOut(): void {
    const { drafts } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.drafts = [];
    for (const draft of drafts) {
      try {
        this.write(draft);
      } catch (error) {
        this.onError(error);
      }
    }
  }

  private write(draft: Draft): void {
    const span = draft.span ?? this.startSpan(draft, draft.spanId);
    span.setAttribute(ATTRIBUTE.host, this.identity.host);
    span.setAttribute(ATTRIBUTE.layer, this.identity.layer);
    span.setAttribute(ATTRIBUTE.primitive, draft.name);
    for (const [key, value] of draft.entries()) span.setAttribute(key, value);
    for (const link of draft.links) span.addLink({ context: spanContextOf(link) });
    if (draft.failure !== undefined) span.setStatus({ code: SpanStatusCode.ERROR, message: draft.failure });
    span.end(preciseTime(draft.end));
  }

  private startSpan(
    { name, kind, start, parent }: Pick<Draft, 'name' | 'kind' | 'start' | 'parent'>,
    id?: string,
  ): Span {
    const context = parent ? trace.setSpanContext(ROOT_CONTEXT, spanContextOf(parent)) : ROOT_CONTEXT;
    this.promisedId = id;
    try {
      return this.tracer.startSpan(name, { kind, startTime: preciseTime(start) }, context);
    } finally {
      this.promisedId = undefined;
    }
  }
}
