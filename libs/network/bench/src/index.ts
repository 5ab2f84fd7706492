// What a family's benchmarks are written with: the contract, ways to measure, and the baseline to measure against.
export type { Benchmark, Measurement, Settings } from '@septet/registry';
export { withBroker } from './baselines/broker.ts';
export { LARGE_MESSAGE, RelayChain } from './baselines/chain.ts';
export { baselineProgram } from './baselines/stations.ts';
export { inWorkspace, type Workspace } from './command.ts';
export { alternate, alternateTrips, latencyOf, timed, type Latency, type Trip } from './measuring.ts';
export { inScratchDirectory } from './scratch.ts';
export { treeBenchmark } from './tree.ts';
