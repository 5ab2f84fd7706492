export { ConfigurationError, ServiceContext, until, type DriverContext, type Workload } from './context.ts';
export { isShortage, type Backlog } from './memory/budget.ts';
export { MemoryGuard } from './memory/memory-guard.ts';
export { LayerModule, type LayerModuleOptions } from './nest/layer.module.ts';
export type { Application } from './nest/application.ts';
export { startService, type RunningService } from './nest/start-service.ts';
export { serve, type LoadedService } from './process/serve.ts';
export { withLayerFinder } from './rules/rules.module.ts';
export type { ProcessOrder } from './process/orders.ts';
