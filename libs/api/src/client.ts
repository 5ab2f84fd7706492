// A program, or a plug-in's command, as the user of a running network. Only `asCommand` touches the process.
export { AccessPoint, command, Connection, Rejection, type Bus } from '@septet/bus';
export { findHost, findService, findServices } from '@septet/client';
export type {
  LoadedTopology,
  Network,
  Operation,
  OperationRequest,
  ServiceQuery,
  TopologySource,
} from '@septet/client';
export { asCommand, Failure, UsageError } from '@septet/command';
export type { TemporaryNetwork, TemporaryOptions } from '@septet/supervisor';
export type { PlannedService } from '@septet/topology';
export { loadTopology, openNetwork, runOperation, startTemporaryNetwork } from './shipped/client.ts';
