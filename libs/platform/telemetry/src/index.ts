export { ATTRIBUTE, type PduRecord } from '@septet/core';
export { holdsSecretField, recordOf } from './pdu-record.ts';
export { traceSettingsFrom } from './settings.ts';
export { Draft, type Tracer } from './draft.ts';
export { describeParameters, isRefusal } from './parameters.ts';
export type { Statistics } from './statistics.ts';
export { Telemetry, type Log, type Operation, type TelemetryOptions } from './telemetry.ts';
export { formatTraceparent, parseTraceparent } from './traceparent.ts';
export type { Identity } from './tracing.ts';
