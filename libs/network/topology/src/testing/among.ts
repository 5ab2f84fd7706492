import * as topology from '../index.ts';

/** The layers that some modules export, and a resolver and a simulator that know them. */
export function among(modules, others = []) {
  const exported = Object.values(modules).flatMap((module) => Object.values(module));
  const layers = [...new Set([...exported.filter((each) => each?.configure && each.needs), ...others])];
  return {
    layerNamed: (name) => layers.find((layer) => layer.name === name),
    resolveTopology: (source, options) => topology.resolveTopology(source, { layers, ...options }),
    simulate: (plan, options) => topology.simulate(plan, { layers, ...options }),
  };
}
