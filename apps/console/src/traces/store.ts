import { addToSummary, emptySummary, flagOf, textOf, type Span, type Trace, type TraceSummary } from '@septet/traces';
import type { StoreStatus, TraceFilter } from '../api.ts';

export interface StoreLimits {
  /** Roughly the memory that spans take. */
  readonly octets: number;
  readonly traces: number;
}

interface Entry extends Trace {
  readonly spans: Span[];
  /** An exporter that gets no answer sends its batch again. */
  readonly ids: Set<string>;
  octets: number;
  /** On the clock of `performance`. */
  changedAt: number;
}

/** One trace may take this share of the store. The last tenth of that is kept for the way in which it ends. */
const LARGEST_SHARE = 0.5;
const DATA_SHARE = 0.9 * LARGEST_SHARE;
const SPAN_OVERHEAD = 480;
const ITEM_OVERHEAD = 40;

function sizeOf({ attributes, links = [], primitive, error = '' }: Span): number {
  let octets = SPAN_OVERHEAD + primitive.length + error.length + 4 * ITEM_OVERHEAD * links.length;
  for (const key in attributes) octets += ITEM_OVERHEAD + key.length + String(attributes[key]).length;
  return octets;
}

const includes = (text: string | undefined, part: string): boolean => text?.toLowerCase().includes(part) ?? false;

/** Host, layer, primitive and connection must hold of one span. Each word of `text` may hold of any. */
function matches({ summary, spans }: Trace, filter: TraceFilter): boolean {
  const { host, layer, primitive = '', connection = '', text = '', errors } = filter;
  if (errors && summary.errors + summary.lost === 0) return false;
  const names = (span: Span, part: string): boolean =>
    includes(span.primitive, part) || includes(textOf(span, 'sent'), part);
  const fits = (span: Span): boolean =>
    (!host || span.host === host) &&
    (!layer || span.layer === layer) &&
    names(span, primitive.toLowerCase()) &&
    (!connection || includes(textOf(span, 'connection'), connection.toLowerCase()));
  const mentions = (span: Span, word: string): boolean =>
    names(span, word) ||
    [`${span.host}/${span.layer}`, textOf(span, 'connection'), textOf(span, 'subject'), span.error].some((each) =>
      includes(each, word),
    );
  const found = (word: string): boolean =>
    summary.traceId.startsWith(word) || spans.some((span) => mentions(span, word));
  return spans.some(fits) && text.toLowerCase().split(/\s+/).every(found);
}

/** The latest traces, in bounded memory. A layer’s own traffic, such as routing, is the first to go. */
export class TraceStore {
  /** Each holds its traces from the least to the most recently changed. */
  private readonly operations = new Map<string, Entry>();
  private readonly background = new Map<string, Entry>();
  private backgroundOctets = 0;
  private readonly counts = { version: 0, spans: 0, octets: 0, evictedTraces: 0, discardedSpans: 0 };

  constructor(
    private readonly limits: StoreLimits,
    /** The names of the primitives whose spans a long trace drops first. */
    private readonly dataPrimitives: ReadonlySet<string>,
  ) {}

  get status(): StoreStatus {
    return { ...this.counts, traces: this.operations.size + this.background.size, limit: this.limits.octets };
  }

  add(spans: readonly Span[]): void {
    const now = performance.now();
    let entry: Entry | undefined;
    for (const span of spans) {
      if (entry?.summary.traceId !== span.traceId) {
        if (entry) this.file(entry);
        entry = this.take(span.traceId) ?? {
          summary: emptySummary(span),
          spans: [],
          ids: new Set(),
          octets: 0,
          changedAt: 0,
        };
      }
      entry.changedAt = now;
      this.append(entry, span);
    }
    if (entry) this.file(entry);
    this.counts.version++;
  }

  /** Newest first. */
  list(filter: TraceFilter, most: number): TraceSummary[] {
    const found: TraceSummary[] = [];
    for (const entry of this.newestFirst(filter.background ?? false)) {
      if (found.length < most && matches(entry, filter)) found.push(entry.summary);
    }
    return found;
  }

  /** The traces whose id starts so. `latest` is the newest operation, or else the newest trace. */
  find(id: string): (Trace & { readonly changedAt: number })[] {
    if (id === 'latest') return this.latest();
    return this.newestFirst(true).filter(({ summary }) => summary.traceId.startsWith(id.toLowerCase()));
  }

  /** A user's operation that crosses TCP comes in at the far host as a call, which must not take its place. */
  private latest(): Entry[] {
    const entries = this.newestFirst(this.operations.size === 0);
    const own = entries.find(({ summary }) => !summary.incoming);
    const spansIt = own && (entries[0]?.summary.start ?? 0) <= own.summary.end;
    return spansIt ? [own] : entries.slice(0, 1);
  }

  private newestFirst(background: boolean): Entry[] {
    const entries = [...this.operations.values(), ...(background ? this.background.values() : [])];
    return entries.sort((one, other) => other.summary.start - one.summary.start);
  }

  private append(entry: Entry, span: Span): void {
    if (entry.ids.has(span.spanId)) return;
    addToSummary(entry.summary, span);
    const octets = sizeOf(span);
    const isData = this.dataPrimitives.has(span.primitive) && span.error === undefined && !flagOf(span, 'operation');
    if (entry.octets + octets > this.limits.octets * (isData ? DATA_SHARE : LARGEST_SHARE)) {
      entry.summary.discarded++;
      this.counts.discardedSpans++;
      return;
    }
    entry.summary.spans = entry.spans.push(span);
    entry.ids.add(span.spanId);
    entry.octets += octets;
    this.counts.spans++;
    this.counts.octets += octets;
  }

  private take(traceId: string): Entry | undefined {
    const entry = this.operations.get(traceId) ?? this.background.get(traceId);
    if (!this.operations.delete(traceId) && this.background.delete(traceId))
      this.backgroundOctets -= entry?.octets ?? 0;
    return entry;
  }

  private file(entry: Entry): void {
    const { operations, background, counts, limits } = this;
    (entry.summary.operation ? operations : background).set(entry.summary.traceId, entry);
    if (!entry.summary.operation) this.backgroundOctets += entry.octets;
    while (counts.octets > limits.octets || operations.size + background.size > limits.traces) {
      // An operation counts as background until its client reports, so background traces keep a share.
      const crowded = this.backgroundOctets > limits.octets / 4 || background.size > limits.traces / 2;
      const [oldest = ''] = (crowded || operations.size === 0 ? background : operations).keys();
      const evicted = this.take(oldest);
      counts.octets -= evicted?.octets ?? 0;
      counts.spans -= evicted?.spans.length ?? 0;
      counts.evictedTraces++;
    }
  }
}
