import { ATTRIBUTE, type TraceContext } from '@septet/core';
import { Draft, type Tracer } from './draft.ts';

const REPORT_INTERVAL = 1000;

/** Counts the data that is beyond the tracing rate, so that each trace can say how much it leaves out. */
export class Untraced {
  private readonly counts = new Map<string, { origin: TraceContext; units: number; octets: number }>();

  constructor(private readonly tracing: Tracer) {}

  add(origin: TraceContext, octets: number): void {
    let count = this.counts.get(origin.traceId);
    if (!count) {
      if (this.counts.size === 0) setTimeout(() => this.report(), REPORT_INTERVAL).unref();
      this.counts.set(origin.traceId, (count = { origin, units: 0, octets: 0 }));
    }
    count.units++;
    count.octets += octets;
  }

  report(): void {
    for (const { origin, units, octets } of this.counts.values()) {
      const attributes = { [ATTRIBUTE.untracedUnits]: units, [ATTRIBUTE.untracedOctets]: octets };
      const span = this.tracing.begin('untraced data', origin);
      if (span instanceof Draft) this.tracing.end(span.note(attributes));
    }
    this.counts.clear();
  }
}
