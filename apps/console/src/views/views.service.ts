import { Inject, Injectable } from '@nestjs/common';
import { REGISTRY, type Registry, type View, type ViewSession } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import { serviceId, type NetworkServiceConfig } from '@septet/topology';
import type { ViewDescription } from '../api.ts';
import { WebServer } from '../http/web-server.ts';
import { ViewSocket } from './view-socket.ts';

async function run(view: View, session: ViewSession): Promise<void> {
  try {
    await view.serve(session);
    session.socket.close();
  } catch (error) {
    session.socket.close(error instanceof Error ? error.message : String(error));
  }
}

/** Offers the views whose layers the topology has. */
@Injectable()
export class ViewsService {
  readonly offered: ViewDescription[] = [];

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(WebServer) private readonly server: WebServer,
    @Inject(REGISTRY) private readonly registry: Registry,
  ) {}

  async onModuleInit(): Promise<void> {
    for (const view of await this.registry.all('views')) this.offer(view);
  }

  offer(view: View): void {
    const { bus, config } = this.context;
    const { network } = config;
    const services = network.services.filter(({ layer }) => view.layers.includes(layer));
    if (services.length === 0) return;
    this.offered.push({ name: view.name, title: view.title, services: services.map(serviceId) });
    this.server.socket(`/api/views/${view.name}`, (opened, parameters) => {
      const socket = new ViewSocket(opened);
      void run(view, { bus, network, services, parameters, socket, signal: socket.signal });
    });
  }
}
