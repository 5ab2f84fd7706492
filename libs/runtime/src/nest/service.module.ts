import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Controller, Inject, Module, type DynamicModule, type Type } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import type { ReplicaStatus } from '@septet/bus';
import { ServiceContext } from '../context.ts';
import { statusOf } from '../status.ts';

function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  // The first pass only queues the release of array buffers.
  collect();
  collect();
}

@Controller()
class StatusController {
  constructor(@Inject(ServiceContext) private readonly context: ServiceContext) {}

  /** With `collect`, the memory figures are those of live data alone. */
  @MessagePattern('status')
  status({ collect }: { collect?: boolean }): ReplicaStatus {
    if (collect) collectGarbage();
    return statusOf(this.context);
  }

  /** Exports the spans that wait for their batch, so that a trace can be read whole. */
  @MessagePattern('flush')
  flush(): Promise<void> {
    return this.context.bus.telemetry.flush('console');
  }
}

/** The root of every service: its application's module, and what all applications share. */
@Module({})
export class ServiceModule {
  static of(application: Type, context: ServiceContext): DynamicModule {
    return {
      module: ServiceModule,
      global: true,
      imports: [application],
      controllers: [StatusController],
      providers: [{ provide: ServiceContext, useValue: context }],
      exports: [ServiceContext],
    };
  }
}
