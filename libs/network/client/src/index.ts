export { fetchOperations, fetchTrace } from './console-client.ts';
export { Conversation } from './conversation.ts';
export { NetworkDirectory, STATE_VERSION, type NetworkState } from './directory.ts';
export { pick, servicesOf as servicesOfLayers } from './locate.ts';
export {
  findHost,
  findService,
  networkAt,
  servicesOn,
  telemetryEnvironment,
  type Network,
  type NetworkAccess,
} from './network.ts';
export { openNetwork, withNetwork } from './open.ts';
export { printLadder } from './print-ladder.ts';
export { end, markOf, processorTimeOf, type ProcessMark } from './processes.ts';
export { servicesOf } from './services.ts';
export { refuseCluster, targetFrom, targetOf, type Target } from './target.ts';
export { examplesOf, readExample, readTopology, type TopologySource } from './topologies.ts';
export { loadTopology, withChosenPlugins, type LoadedTopology } from './plugins.ts';
