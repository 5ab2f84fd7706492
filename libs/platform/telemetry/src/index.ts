export { ATTRIBUTE, type PduRecord } from '@septet/core';
export type { Statistics } from './statistics.ts';
export { Telemetry, type Log, type Operation, type TelemetryOptions } from './telemetry.ts';
export { formatTraceparent, parseTraceparent } from './traceparent.ts';
export type { Identity } from './tracing.ts';
