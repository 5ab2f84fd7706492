import type { Cause, TraceContext } from '@septet/core';

const TRACEPARENT = /^(?!ff)[0-9a-f]{2}-(?!0{32})([0-9a-f]{32})-(?!0{16})([0-9a-f]{16})-([0-9a-f]{2})(?:-|$)/;
const SAMPLED = 0x01;

export function formatTraceparent({ traceId, spanId }: TraceContext): string {
  return `00-${traceId}-${spanId}-01`;
}

/** W3C Trace Context, in any letter case. A malformed or unsampled value is no cause at all. */
export function parseTraceparent(value: string | undefined, secret = false): Cause {
  const [, traceId, spanId, flags = ''] = TRACEPARENT.exec(value?.trim().toLowerCase() ?? '') ?? [];
  return traceId && spanId && parseInt(flags, 16) & SAMPLED ? { traceId, spanId, secret } : null;
}
