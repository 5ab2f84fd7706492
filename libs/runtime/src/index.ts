export { ConfigurationError, ServiceContext, until, type Workload } from './context.ts';
export { LayerModule, type LayerModuleOptions } from './nest/layer.module.ts';
export { startService, type RunningService } from './nest/start-service.ts';
export { serve } from './process/serve.ts';
