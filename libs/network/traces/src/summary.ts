import { countOf, flagOf, isUser, textOf, type Span } from './span.ts';

/** What a list says about a trace. It is JSON data, and grows as spans arrive. */
export interface TraceSummary {
  readonly traceId: string;
  name: string;
  /** What the operation works on, such as a file. */
  subject?: string;
  /** It was made from a capture: its lanes are stations, and its arrows are PDUs. */
  captured?: boolean;
  /** A user started it, as opposed to a layer's own traffic such as routing. */
  operation: boolean;
  /** It is listed as an operation, but began in a service, as a call from outside does. */
  incoming?: boolean;
  /** Its root span has arrived. */
  ended: boolean;
  start: number;
  end: number;
  /** Why the operation failed. */
  failure?: string;
  readonly hosts: string[];
  spans: number;
  errors: number;
  lost: number;
  retransmissions: number;
  /** Data that was beyond the tracing rate. */
  readonly untraced: { units: number; octets: number };
  /** Spans that the store had no room for. */
  discarded: number;
}

export interface Trace {
  readonly summary: TraceSummary;
  readonly spans: readonly Span[];
}

const MOST_HOSTS = 64;

export function emptySummary({ traceId, primitive, start }: Span): TraceSummary {
  const counts = { spans: 0, errors: 0, lost: 0, retransmissions: 0, discarded: 0, untraced: { units: 0, octets: 0 } };
  return { traceId, name: primitive, operation: false, ended: false, start, end: start, hosts: [], ...counts };
}

export function addToSummary(summary: TraceSummary, span: Span): void {
  const isOperation = flagOf(span, 'operation');
  if (isOperation || (!summary.ended && (span.parentSpanId === null || span.start < summary.start))) {
    summary.name = span.primitive;
  }
  if (isOperation || span.parentSpanId === null) summary.ended = true;
  if (isOperation) Object.assign(summary, { failure: span.error, subject: textOf(span, 'subject') });
  if (flagOf(span, 'incoming')) summary.incoming = true;
  summary.operation ||= isOperation || isUser(span);
  summary.start = Math.min(summary.start, span.start);
  summary.end = Math.max(summary.end, span.start + span.duration);
  if (summary.hosts.length < MOST_HOSTS && !summary.hosts.includes(span.host)) summary.hosts.push(span.host);
  if (span.error !== undefined) summary.errors++;
  if (textOf(span, 'dropped') !== undefined) summary.lost++;
  if (flagOf(span, 'retransmission')) summary.retransmissions++;
  summary.untraced.units += countOf(span, 'untracedUnits');
  summary.untraced.octets += countOf(span, 'untracedOctets');
}

/** The trace of some spans, such as those of a simulated run. There must be at least one. */
export function traceOf(spans: readonly [Span, ...Span[]]): Trace {
  const summary = { ...emptySummary(spans[0]), spans: spans.length };
  for (const span of spans) addToSummary(summary, span);
  return { summary, spans };
}

export function titleOf({ name, subject }: Pick<TraceSummary, 'name' | 'subject'>): string {
  return subject === undefined ? name : `${name} ${subject}`;
}

/** How many arrows a ladder has, and how long they took. */
export function extentOf({ captured, start, end }: TraceSummary, arrows: number): [count: string, duration: string] {
  return [counted(arrows, captured ? 'PDU' : 'primitive'), formatDuration(end - start)];
}

/** How many spans name a parent that is not there. The root of an operation that is still under way is not missed. */
export function orphansIn({ summary, spans }: Trace): number {
  const known = new Set(spans.map(({ spanId }) => spanId));
  const isOrphan = (span: Span): boolean => span.parentSpanId !== null && !known.has(span.parentSpanId);
  return spans.filter((span) => isOrphan(span) && summary.ended && textOf(span, 'received') !== undefined).length;
}

/** What a reader must know in order not to take a part for the whole. */
export function caveatsOf(trace: Trace): string[] {
  const { untraced, discarded, captured } = trace.summary;
  const orphans = orphansIn(trace);
  const caveats = [];
  if (untraced.units > 0) {
    caveats.push(
      `Sampled: ${counted(untraced.units, 'data unit')} (${formatOctets(untraced.octets)}) beyond the tracing rate ` +
        'left no spans. SEPTET_TRACE_RATE raises it.',
    );
  }
  if (captured && discarded > 0) {
    caveats.push(`Cut short: the capture has ${counted(discarded, 'more PDU')}. --connection keeps one connection.`);
  } else if (discarded > 0) caveats.push(`Dropped: ${counted(discarded, 'span')} did not fit in the console's store.`);
  else if (orphans > 0) caveats.push(`Incomplete: the sender of ${counted(orphans, 'primitive')} has not reported.`);
  return caveats;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatOctets(octets: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(octets, 1)) / 3));
  const scaled = octets / 1000 ** power;
  return `${scaled.toFixed(power > 0 && scaled < 100 ? 1 : 0)} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(milliseconds < 100_000 ? 2 : 0)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}
