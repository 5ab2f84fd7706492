import {
  Inject,
  Injectable,
  type INestApplication,
  type OnApplicationBootstrap,
  type OnApplicationShutdown,
} from '@nestjs/common';
import { REGISTRY, type Registry } from '@septet/registry';
import { ConfigurationError, ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import { createWebApplication } from './http/application.ts';
import { consoleExposure } from './http/exposure.ts';
import { WebModule } from './web.module.ts';

/**
 * Runs the console's HTTP application for as long as its service runs. The two are separate NestJS applications, so
 * that the guard and the filter for HTTP do not stand before the control calls that every service answers.
 */
@Injectable()
export class WebServer implements OnApplicationBootstrap, OnApplicationShutdown {
  private application: INestApplication | undefined;

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(REGISTRY) private readonly registry: Registry,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const { context, registry } = this;
    const { host, port } = context.config.listen;
    const exposure = consoleExposure(context);
    this.application = await createWebApplication(WebModule.of(context, registry, exposure), exposure);
    await this.application.listen(port, host).catch((error: Error) => {
      throw new ConfigurationError(`The console cannot listen on ${host}:${port}: ${error.message}`);
    });
  }

  async onApplicationShutdown(): Promise<void> {
    await this.application?.close();
  }
}
