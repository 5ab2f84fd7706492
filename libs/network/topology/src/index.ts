export { changesBetween, movedHosts, type ServiceChange } from './changes.ts';
export { compare, formatDifferences, type Difference } from './difference.ts';
export { LIMITS } from './limits.ts';
export { didYouMean } from './names.ts';
export {
  NETWORK_HOST,
  networkServicePlan,
  serviceId,
  servicePlanOf,
  type HostPlan,
  type MediumPlan,
  type NetworkPlan,
  type NetworkServiceConfig,
  type PlannedService,
  type PluginPlan,
} from './plan.ts';
export { formatWarning, TopologyError, type Problem, type Warning } from './problems.ts';
export { describeOptions, type OptionDescription } from './reference.ts';
export { pluginsOf, resolveTopology, type PluginLayers, type ResolveOptions } from './resolve.ts';
export type { FileReader } from './services.ts';
export { simulate, type SimulatedNetwork, type SimulationOptions } from './simulate.ts';
export * from './rules/index.ts';
