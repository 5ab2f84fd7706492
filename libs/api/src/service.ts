// What a layer's own NestJS module needs.
export { ConfigurationError, ServiceContext, type DriverContext, type Workload } from '@septet/runtime';
