import * as topology from '@septet/topology';
import { layers } from '../generated/layers.ts';

/** Without `layers`, a topology may use the shipped ones. */
export type ResolveOptions = Partial<topology.ResolveOptions>;
export type SimulationOptions = Partial<topology.SimulationOptions>;

/** Checks a topology, given as text or as a file's octets, and works out every service's plan. Throws `TopologyError`. */
export function resolveTopology(source: string | Uint8Array, options: ResolveOptions = {}): topology.NetworkPlan {
  return topology.resolveTopology(source, { ...options, layers: options.layers ?? layers });
}

/** Builds a whole network on the virtual clock. Layers that work with real sockets are left out. */
export function simulate(plan: topology.NetworkPlan, options: SimulationOptions = {}): topology.SimulatedNetwork {
  return topology.simulate(plan, { ...options, layers: options.layers ?? layers });
}
