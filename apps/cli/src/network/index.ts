// What the other commands use to reach a network, or to start one of their own.
export { installation } from './installation.ts';
export { findHost, findService, servicesOn, type Network } from './network.ts';
export { openNetwork, withNetwork } from './open.ts';
export { formatTable } from './table.ts';
export {
  startTemporaryNetwork,
  withTemporaryNetwork,
  type TemporaryNetwork,
  type TemporaryOptions,
} from './temporary.ts';
export { readTopology, type TopologySource } from './topologies.ts';
