export { rpcnetSwitchLayer } from './layer.ts';
export type { SwitchTypes } from './machine.ts';
