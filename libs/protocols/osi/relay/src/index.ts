export { relayLayer, type RelayOptions } from './layer.ts';
export { relayMachine, type RelayTypes } from './machine.ts';
export type { RelayConfig } from './routing.ts';
