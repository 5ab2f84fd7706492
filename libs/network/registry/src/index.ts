export type { Measurement, Settings } from './benchmark.ts';
export type { AddCommands, DeferredLayer, Family, LayerEntry, Part, Parts, Plugin, Registry } from './family.ts';
export { installation, shippedExamples } from './installation.ts';
export { offeredBy, servicesIn, withTraits } from './plans.ts';
export { createRegistry, dissectorsOf, layerOf, partOf, REGISTRY } from './registry.ts';
export type { View, ViewSession, ViewSocket } from './view.ts';
export type { FamilyBenchmark as Benchmark } from './family.ts';
export { checkServices, PluginError } from './plugin-checks.ts';
export { addPlugin, addPlugins, isPath } from './plugins.ts';
