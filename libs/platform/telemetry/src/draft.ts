import type { AttributeValue, Span, SpanKind } from '@opentelemetry/api';
import type { Cause, TraceContext } from '@septet/core';

/** A function stands for the JSON of its result, and is not called until the span is written out. */
export type DraftAttributes = Record<string, AttributeValue | (() => unknown) | undefined>;

/** What is noted of a span while a primitive is on its way. `Tracing` makes the span of it afterwards. */
export class Draft {
  end = Infinity;
  readonly attributes: DraftAttributes[] = [];
  links: readonly TraceContext[] = [];
  failure: string | undefined;

  constructor(
    readonly name: string,
    readonly kind: SpanKind,
    /** Like `end`, on the clock of `performance.now`. */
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

  /** The cause of whatever follows from this span. */
  cause(secret: boolean): TraceContext {
    return { traceId: this.traceId, spanId: this.spanId, secret };
  }
}
