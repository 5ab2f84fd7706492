// Finding a network, and what is in it.
export type { NetworkAccess } from './access.ts';
export { findHost, findService, findServices, type ServiceQuery } from './find.ts';
export { networkAt, telemetryEnvironment, type Network } from './network.ts';
export { openNetwork } from './open.ts';
export { refuseCluster, targetFrom, targetOf, type Target } from './target.ts';

// Working on it. Only `operate` and `withNetwork` take the process's signals.
export { Conversation } from './conversation.ts';
export { blameDeparture } from './departure.ts';
export { LiveRules } from './live-rules.ts';
export { operate, withNetwork } from './for-commands.ts';
export { runOperation, type Operation, type OperationRequest } from './operation.ts';
export { traced, type Traced } from './traced.ts';
export { visitNetwork, type Visit, type VisitOptions } from './visit.ts';

// How it is.
export { closeConnection, listConnections, type HeldConnection } from './diagnosis/connections.ts';
export { fileNetwork } from './diagnosis/outage.ts';
export { ping, type PingRequest, type PingResult } from './diagnosis/ping.ts';
export { RateMeter, type Rates } from './diagnosis/rates.ts';
export { countersOf, lineState, mediaOf, PATIENCE, sum, survey } from './diagnosis/survey.ts';
export type { Counters, MediumStatus, Survey } from './diagnosis/survey.ts';
export { describeFinding, remedyFor } from './diagnosis/way.ts';

// Its traces.
export { fetchOperations, fetchTrace } from './console-client.ts';
export { printLadder, terminalPaint } from './print-ladder.ts';

// Topologies, and their plug-ins.
export { withChosenPlugins } from './chosen-plugins.ts';
export { findTopology, loadTopology, type LoadedTopology } from './plugins.ts';
export { examplesOf, readExample, readSource, type TopologySource } from './topologies.ts';

// What a network on this machine keeps about itself.
export { NetworkDirectory, STATE_VERSION, type NetworkState } from './directory.ts';
export { end, markOf, processorTimeOf, type ProcessMark } from './processes.ts';
