import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import type { ViewDescription } from '@septet/panel/description';
import { REGISTRY, type Registry, type View, type ViewSession } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import { serviceId, type NetworkServiceConfig } from '@septet/topology';
import { SocketServer } from '../http/socket-server.ts';
import { loadViews } from './load-views.ts';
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
export class ViewsService implements OnModuleInit {
  readonly offered: ViewDescription[] = [];
  readonly faults: string[] = [];
  private readonly views = new Map<string, View>();

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(SocketServer) private readonly sockets: SocketServer,
    @Inject(REGISTRY) private readonly registry: Registry,
  ) {}

  async onModuleInit(): Promise<void> {
    const { views, faults } = await loadViews(this.registry);
    this.faults.push(...faults);
    for (const fault of faults) this.context.log.warn(fault);
    for (const view of views) this.offer(view);
  }

  /** An offered view. */
  find(name: string): View | undefined {
    return this.views.get(name);
  }

  offer(view: View): void {
    const { bus, config } = this.context;
    const { network } = config;
    const services = network.services.filter(({ layer }) => view.layers.includes(layer));
    if (services.length === 0) return;
    this.views.set(view.name, view);
    this.offered.push({
      name: view.name,
      title: view.title,
      services: services.map(serviceId),
      styles: view.styles && true,
    });
    this.sockets.accept(`/api/views/${view.name}`, (opened, parameters) => {
      const socket = new ViewSocket(opened);
      void run(view, { bus, network, services, parameters, socket, signal: socket.signal });
    });
  }
}
