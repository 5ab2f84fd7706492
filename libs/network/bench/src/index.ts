export { RelayChain } from './baselines/chain.ts';
export { alternate, alternateTrips, latency, timed, type Trip } from './measuring.ts';
export type { Benchmark, Measurement, Settings } from '@septet/registry';
