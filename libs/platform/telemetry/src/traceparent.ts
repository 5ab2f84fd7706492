import type { Cause, TraceContext } from '@septet/core';

const TRACEPARENT = /^(?!ff)[0-9a-f]{2}-(?!0{32})([0-9a-f]{32})-(?!0{16})([0-9a-f]{16})-([0-9a-f]{2})(?:-|$)/;
const SAMPLED = 0x01;

export function formatTraceparent({ traceId, spanId, unsampled }: TraceContext): string {
  return `00-${traceId}-${spanId}-${unsampled ? '00' : '01'}`;
}

/** Nobody looks for passwords in what is not traced, so it is taken to hold one. */
export function unsampledCause(traceId: string, spanId: string): TraceContext {
  return { traceId, spanId, secret: true, unsampled: true };
}

/** W3C Trace Context, in any letter case. A malformed value is no cause at all. */
export function parseTraceparent(value: string | undefined, secret = false): Cause {
  const [, traceId, spanId, flags = ''] = TRACEPARENT.exec(value?.trim().toLowerCase() ?? '') ?? [];
  if (!traceId || !spanId) return null;
  return parseInt(flags, 16) & SAMPLED ? { traceId, spanId, secret } : unsampledCause(traceId, spanId);
}
