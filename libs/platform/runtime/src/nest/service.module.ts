import { Controller, Inject, Module, type DynamicModule, type Type } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import type { ReplicaStatus } from '@septet/bus';
import { ServiceContext } from '../context.ts';
import { MemoryGuard } from '../memory/memory-guard.ts';
import { processMemory } from '../memory/process-memory.ts';
import { ConnectionsController } from '../operating/connections.controller.ts';
import { statusOf } from '../status.ts';
import type { Application } from './application.ts';

@Controller()
class StatusController {
  constructor(@Inject(ServiceContext) private readonly context: ServiceContext) {}

  /** With `collect`, the memory figures are those of live data alone. */
  @MessagePattern('status')
  status({ collect }: { collect?: boolean }): ReplicaStatus {
    if (collect) processMemory.collect();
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
  static of(application: Application, context: ServiceContext): DynamicModule {
    return {
      module: ServiceModule,
      global: true,
      imports: [application as Type | DynamicModule],
      controllers: [StatusController, ConnectionsController],
      providers: [{ provide: ServiceContext, useValue: context }, MemoryGuard],
      exports: [ServiceContext, MemoryGuard],
    };
  }
}
