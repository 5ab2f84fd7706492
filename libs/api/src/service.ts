// What a layer's own NestJS module needs.
export {
  ConfigurationError,
  ServiceContext,
  type DriverContext,
  type ListedConnection,
  type Workload,
} from '@septet/runtime';
