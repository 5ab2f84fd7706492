type ModuleClass = new (...parameters: never[]) => unknown;

/**
 * The NestJS module that does one service's own work: a class, or a dynamic module. It is described here without
 * NestJS's types, which the package's users may not have.
 */
export type Application = ModuleClass | DynamicApplication;

export interface DynamicApplication {
  readonly module: ModuleClass;
  readonly imports?: unknown[];
  readonly controllers?: unknown[];
  readonly providers?: unknown[];
}
