// What a family's benchmarks are written with: the contract, ways to measure, and the baseline to measure against.
export type { Benchmark, Measurement, Settings } from '@septet/registry';
export { RelayChain } from './baselines/chain.ts';
export { alternate, alternateTrips, latency, timed, type Trip } from './measuring.ts';
export { treeBenchmark } from './tree.ts';
