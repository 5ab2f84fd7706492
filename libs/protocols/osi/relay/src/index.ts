export { relayLayer, type RelayOptions } from './layer.ts';
export { relayMachine, type RelayConfig } from './machine.ts';
