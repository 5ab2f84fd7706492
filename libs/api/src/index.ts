// The package's entry point. Every other file here is a subpath, such as `septet/clnp`. All that they export is public,
// and must keep working in later releases.
export { bytes, CommandError, DecodeError, dissect, EncodeError, step, toHex } from '@septet/core';
export type { Dissection, Dissector, Driver, Faults, Field, Layer, Machine, MachineTypes } from '@septet/core';
export type { Outputs, Primitive, Service, Site, StateTable } from '@septet/core';
export type { Cause, Channel, Command, Downward, Named, Need, Placement, Provenance, Upward } from '@septet/core';
export type { ConnectionFacts, LinkFacts } from '@septet/core';
export { Simulator, type Emission, type SimulatorOptions } from '@septet/sim';
export type { Mirror, Probe, ProbeConnection, SimulatedNode } from '@septet/sim';
export { TopologyError, type NetworkPlan, type PlannedService, type SimulatedNetwork } from '@septet/topology';
export { layers } from './generated/layers.ts';
export { resolveTopology, simulate, type ResolveOptions, type SimulationOptions } from './shipped/topology.ts';
