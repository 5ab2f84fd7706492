import { ROOT_CONTEXT, trace, TraceFlags, type Span, type SpanContext, type SpanOptions } from '@opentelemetry/api';
import type { Tracer } from '@opentelemetry/api';
import { detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor, type SpanExporter } from '@opentelemetry/sdk-trace-base';
import type { Cause, TraceContext } from '@septet/core';
import { ATTRIBUTE } from '@septet/traces';
import { FLUSH_LIMIT, type Exporters } from './exporter.ts';

export interface Identity {
  readonly network: string;
  readonly host: string;
  readonly layer: string;
}

/** Spans wait here for a slow collector, and beyond this are dropped. */
const QUEUE_SIZE = 16_384;
const BATCH_DELAY = 200;

export function spanContextOf({ traceId, spanId }: TraceContext): SpanContext {
  return { traceId, spanId, traceFlags: TraceFlags.SAMPLED };
}

export function causeOf(span: Span, secret: boolean): Cause {
  const { traceId, spanId } = span.spanContext();
  return span.isRecording() ? { traceId, spanId, secret } : null;
}

/** The OpenTelemetry provider of one service. Services that share a process each have their own. */
export class Tracing {
  private readonly toConsole: BatchSpanProcessor[];
  private readonly processors: BatchSpanProcessor[];
  private readonly tracer: Tracer;

  constructor(
    private readonly identity: Identity,
    exporters: Exporters,
    environment: NodeJS.ProcessEnv,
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
    this.toConsole = exporters.console ? [batch(exporters.console)] : [];
    this.processors = [...this.toConsole, ...exporters.collectors.map(batch)];
    this.tracer = new BasicTracerProvider({ resource, spanProcessors: this.processors }).getTracer('septet');
  }

  startSpan(name: string, parent: Cause, options: SpanOptions): Span {
    const context = parent ? trace.setSpanContext(ROOT_CONTEXT, spanContextOf(parent)) : ROOT_CONTEXT;
    // The SDK's default start time is rounded to a millisecond, which would shuffle the steps of a ladder.
    const span = this.tracer.startSpan(name, { ...options, startTime: preciseTime() }, context);
    span.setAttribute(ATTRIBUTE.host, this.identity.host);
    span.setAttribute(ATTRIBUTE.layer, this.identity.layer);
    span.setAttribute(ATTRIBUTE.primitive, name);
    return span;
  }

  async flush(only?: 'console'): Promise<void> {
    const flushes = (only ? this.toConsole : this.processors).map((processor) => processor.forceFlush());
    const limit = new Promise((resolve) => setTimeout(resolve, FLUSH_LIMIT).unref());
    await Promise.race([Promise.allSettled(flushes), limit]);
  }
}

export function preciseTime(): [seconds: number, nanoseconds: number] {
  const milliseconds = performance.timeOrigin + performance.now();
  return [Math.floor(milliseconds / 1000), Math.floor((milliseconds % 1000) * 1e6)];
}
