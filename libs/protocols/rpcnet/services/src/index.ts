export type { SessionReport, UnitReport } from './commands.ts';
export { rpcnetServicesLayer, type ServicesOptions } from './layer.ts';
export type { Measurements, OperatorMessage, ServicesTypes } from './manager.ts';
export { RESTART_MODULUS } from './wire/message.ts';
