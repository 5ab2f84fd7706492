import type { AttributeValue, Span, SpanKind } from '@opentelemetry/api';
import type { Cause, TraceContext } from '@septet/core';

/** A function stands for the JSON of its result, and is not called until the span is written out. */
export type DraftAttributes = Record<string, AttributeValue | (() => unknown) | undefined>;

/** Gives drafts their ids and times, and takes them when they have ended. */
export interface Tracer {
  /** In a trace that its caller or the sampler has left out, it gives only the cause that says so. */
  begin(name: string, parent: Cause, kind?: SpanKind): Draft | TraceContext;
  end(draft: Draft): void;
  flush(only?: 'console'): Promise<void>;
}

/** What is noted of a span while a primitive is on its way. `Tracing` makes the span of it afterwards. */
export class Draft {
  end = Infinity;
  links: readonly TraceContext[] = [];
  failure: string | undefined;
  private readonly attributes: DraftAttributes[] = [];

  constructor(
    readonly name: string,
    readonly kind: SpanKind,
    /** Like `end`, on its tracer's clock. */
    readonly start: number,
    readonly parent: Cause,
    readonly traceId: string,
    readonly spanId: string,
    /** The span itself, where it had to be started at once. */
    readonly span?: Span,
  ) {}

  get ended(): boolean {
    return this.end !== Infinity;
  }

  note(attributes: DraftAttributes): this {
    this.attributes.push(attributes);
    return this;
  }

  /** All that has been noted, as a span holds it. */
  *entries(): Generator<[key: string, value: AttributeValue]> {
    for (const attributes of this.attributes) {
      for (const [key, value] of Object.entries(attributes)) {
        if (value !== undefined) yield [key, typeof value === 'function' ? JSON.stringify(value()) : value];
      }
    }
  }

  /** The cause of whatever follows from this span. */
  cause(secret: boolean): TraceContext {
    return { traceId: this.traceId, spanId: this.spanId, secret };
  }
}
