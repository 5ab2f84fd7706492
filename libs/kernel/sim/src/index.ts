export { fuzz, mutate, type FuzzOptions, type FuzzReport } from './fuzz.ts';
export type { Crossing, Mirror, MirroredConnection } from './mirror.ts';
export type { SimulatedNode } from './node.ts';
export { copyPlainData } from './plain-data.ts';
export type { Probe, ProbeConnection } from './probe.ts';
export { Simulator, type Emission, type NodeOptions, type SimulatorOptions } from './simulator.ts';
