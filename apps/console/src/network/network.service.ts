import { Inject, Injectable } from '@nestjs/common';
import { command, control } from '@septet/bus';
import { ServiceContext } from '@septet/runtime';
import { NETWORK_HOST, type NetworkServiceConfig } from '@septet/topology';
import { z } from 'zod';
import { Refusal } from '../http/errors.ts';
import { readJson, type Exchange } from '../http/exchange.ts';
import { WebServer } from '../http/web-server.ts';
import { ViewsService } from '../views/views.service.ts';

/** Longer than the supervisor itself waits for replicas. */
const SCALE_LIMIT = 130_000;

/** Describes the network, and passes on an operator's orders. */
@Injectable()
export class NetworkService {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(WebServer) server: WebServer,
    @Inject(ViewsService) views: ViewsService,
  ) {
    server.route('GET /api/network', async () => {
      const { describeNetwork } = await import('./description.ts');
      return describeNetwork(context.config.network, views.offered);
    });
    server.route('POST /api/faults/*', (exchange) => this.setFaults(exchange));
    server.route('POST /api/scale', (exchange) => this.scale(exchange));
  }

  private async setFaults({ request, rest }: Exchange): Promise<unknown> {
    const { bus, config } = this.context;
    const medium = config.network.media.find(({ name }) => name === rest);
    if (!medium) throw new Refusal(404, `The network has no medium or line "${rest}".`);
    return command(bus, medium.name, medium.layer, { name: 'faults', arguments: await readJson(request, z.unknown()) });
  }

  private async scale({ request }: Exchange): Promise<unknown> {
    const data = await readJson(request, z.object({ host: z.string(), name: z.string(), replicas: z.int() }));
    const [done] = await control(this.context.bus, NETWORK_HOST, 'supervisor', 'scale', { data, timeout: SCALE_LIMIT });
    if (!done) throw new Refusal(503, 'No supervisor answers. In Kubernetes, use "kubectl scale".');
    return done;
  }
}
