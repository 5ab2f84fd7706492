export type { DistanceReport, RouteReport } from './commands.ts';
export { rpcnetRoutingLayer } from './layer.ts';
export type { RoutingTypes } from './machine.ts';
