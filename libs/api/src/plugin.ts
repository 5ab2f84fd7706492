// What a plug-in needs besides `septet` itself. It does not load NestJS.
export { defineService } from '@septet/primitives';
export type { AddCommands, Benchmark, DeferredLayer, Family, LayerEntry, Part, Registry } from '@septet/registry';
export type { View, ViewSession, ViewSocket } from '@septet/registry';
