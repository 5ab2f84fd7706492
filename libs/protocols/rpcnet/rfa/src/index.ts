export type { ClientTypes } from './client/client.ts';
export { rfaClientLayer, rfaServerLayer, type RfaClientOptions, type RfaServerOptions } from './layer.ts';
export type * from './server/effects.ts';
export type { ServerTypes } from './server/server.ts';
export { FAULT_NAMES, type Fault } from './wire/indicators.ts';
