import type { Cause } from '@septet/core';
import { Draft, type Identity, type Tracer } from '@septet/telemetry';
import { traceOf, type AttributeValue, type Span, type Trace } from '@septet/traces';
import { LIMITS } from '../limits.ts';

/** Milliseconds between the spans of one virtual instant, to keep them in order. A date cannot hold much less. */
const TICK = 2 ** -13;

interface Recorded {
  readonly identity: Identity;
  readonly draft: Draft;
}

/** Keeps the spans of the first trace that is begun, with the times of a virtual clock and ids that count up. */
export class Recorder {
  private readonly recorded: Recorded[] = [];
  private traceId: string | undefined;
  private discarded = 0;
  private lastId = 0;
  private lastTime = 0;

  constructor(private readonly date: () => number) {}

  tracerOf(identity: Identity): Tracer {
    return {
      begin: (name, parent, kind = 0) => {
        if (parent?.unsampled) return parent;
        const draft = this.draft(name, parent, kind);
        this.traceId ??= draft.traceId;
        if (draft.traceId !== this.traceId) return draft;
        if (this.recorded.length < LIMITS.spans) this.recorded.push({ identity, draft });
        else this.discarded++;
        return draft;
      },
      end: (draft) => void (draft.end = Math.max(this.date(), draft.start)),
      flush: async () => undefined,
    };
  }

  trace(): Trace {
    const [root, ...others] = this.recorded.map(spanOf);
    if (!root) throw new TypeError('No trace has been begun');
    const trace = traceOf([root, ...others]);
    trace.summary.discarded = this.discarded;
    return trace;
  }

  private draft(name: string, parent: Cause, kind: Draft['kind']): Draft {
    const id = (++this.lastId).toString(16);
    this.lastTime = Math.max(this.date(), this.lastTime + TICK);
    return new Draft(name, kind, this.lastTime, parent, parent?.traceId ?? id.padStart(32, '0'), id.padStart(16, '0'));
  }
}

function spanOf({ identity: { host, layer }, draft }: Recorded): Span {
  const { traceId, spanId, name: primitive, start, links, failure } = draft;
  return {
    ...{ traceId, spanId, parentSpanId: draft.parent?.spanId ?? null, host, layer, primitive, start },
    duration: draft.ended ? Math.round((draft.end - start) * 1000) / 1000 : 0,
    attributes: Object.fromEntries(draft.entries()) as Record<string, AttributeValue>,
    ...(links.length > 0 && { links: links.map((link) => ({ traceId: link.traceId, spanId: link.spanId })) }),
    ...(failure !== undefined && { error: failure }),
  };
}
