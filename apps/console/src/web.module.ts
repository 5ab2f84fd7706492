import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import type { Exposure } from '@septet/exposure';
import { REGISTRY, type Registry } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import { AccessGuard } from './http/access.guard.ts';
import { EXPOSURE } from './http/exposure.ts';
import { NotFoundController } from './http/not-found.controller.ts';
import { PageController } from './http/page.controller.ts';
import { RefusalFilter } from './http/refusal.filter.ts';
import { SessionController } from './http/session.controller.ts';
import { SocketServer } from './http/socket-server.ts';
import { LiveService } from './live.service.ts';
import { CaptureController } from './network/capture.controller.ts';
import { CaptureService } from './network/capture.service.ts';
import { CopyController } from './network/copy.controller.ts';
import { CopyService } from './network/copy.service.ts';
import { NetworkController } from './network/network.controller.ts';
import { RulesController } from './network/rules.controller.ts';
import { OtlpController } from './traces/otlp.controller.ts';
import { storeProvider } from './traces/store.provider.ts';
import { TracesController } from './traces/traces.controller.ts';
import { TracesService } from './traces/traces.service.ts';
import { PanelsController } from './views/panels.controller.ts';
import { ViewsService } from './views/views.service.ts';

/** All that the console serves over HTTP. */
@Module({
  controllers: [
    PageController,
    SessionController,
    NetworkController,
    RulesController,
    CopyController,
    CaptureController,
    OtlpController,
    TracesController,
    PanelsController,
    // Routes are tried in this order, and this controller takes any request.
    NotFoundController,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: RefusalFilter },
    SocketServer,
    storeProvider,
    TracesService,
    CopyService,
    CaptureService,
    LiveService,
    ViewsService,
  ],
})
export class WebModule {
  static of(context: ServiceContext<NetworkServiceConfig>, registry: Registry, exposure: Exposure): DynamicModule {
    const providers = [
      { provide: ServiceContext, useValue: context },
      { provide: REGISTRY, useValue: registry },
      { provide: EXPOSURE, useValue: exposure },
    ];
    return { module: WebModule, providers };
  }
}
