export type { AccessPoint as SimulatedAccessPoint, Party } from './access-point.ts';
export { fuzz, mutate, type FuzzOptions, type FuzzReport } from './fuzz.ts';
export type { Crossing, Mirror, MirroredConnection } from './mirror.ts';
export type { SimulatedNode } from './node.ts';
export { copyPlainData } from './plain-data.ts';
export type { Probe, ProbeConnection } from './probe.ts';
export { EventLimit, Simulator, type Emission, type NodeOptions, type SimulatorOptions } from './simulator.ts';
