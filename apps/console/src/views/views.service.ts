import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import type { ViewDescription } from '@septet/panel/description';
import { REGISTRY, type Registry, type View, type ViewSession } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import { serviceId, type NetworkServiceConfig, type PlannedService } from '@septet/topology';
import * as z from 'zod';
import { SocketServer } from '../http/socket-server.ts';
import { loadViews } from './load-views.ts';
import { ViewSocket } from './view-socket.ts';

function messageOf(error: unknown): string {
  // The message of zod's own error is JSON.
  if (error instanceof z.ZodError) return z.prettifyError(error);
  return error instanceof Error ? error.message : String(error);
}

async function run(view: View, session: ViewSession): Promise<void> {
  try {
    await view.serve(session);
    session.socket.close();
  } catch (error) {
    session.socket.close(messageOf(error));
  }
}

/** Offers the views whose layers the topology has. `septet apply` may change which those are. */
@Injectable()
export class ViewsService implements OnModuleInit {
  offered: ViewDescription[] = [];
  faults: string[] = [];
  private readonly views: View[] = [];
  private unloadable: readonly string[] = [];

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(SocketServer) private readonly sockets: SocketServer,
    @Inject(REGISTRY) private readonly registry: Registry,
  ) {}

  async onModuleInit(): Promise<void> {
    const { views, faults } = await loadViews(this.registry);
    this.unloadable = faults;
    this.offer(...views);
    for (const fault of this.faults) this.context.log.warn(fault);
    this.context.onReplan.add(() => this.describe());
  }

  /** An offered view. */
  find(name: string): View | undefined {
    return this.views.find((view) => view.name === name && this.offered.some((each) => each.name === name));
  }

  offer(...views: View[]): void {
    this.views.push(...views);
    this.describe();
  }

  private servicesOf({ layers }: View): PlannedService[] {
    return this.context.config.network.services.filter(({ layer }) => layers.includes(layer));
  }

  private describe(): void {
    this.offered = [];
    this.faults = [...this.unloadable];
    for (const view of this.views) {
      const { name, title, styles } = view;
      const services = this.servicesOf(view);
      if (services.length === 0) continue;
      try {
        const described = view.describe && services.map((each) => view.describe?.(each, this.context.config.network));
        // What JSON cannot hold must fail here, and not in the description of the whole network.
        const details = described && (JSON.parse(JSON.stringify(described)) as unknown[]);
        this.offered.push({ name, title, services: services.map(serviceId), details, styles: styles && true });
        this.sockets.accept(`/api/views/${name}`, (opened, parameters) =>
          this.serve(view, new ViewSocket(opened), parameters),
        );
      } catch (error) {
        this.faults.push(`The view "${name}" is left out: describe: ${messageOf(error)}`);
      }
    }
  }

  private serve(view: View, socket: ViewSocket, parameters: URLSearchParams): void {
    const { bus, config } = this.context;
    void run(view, {
      bus,
      network: config.network,
      services: this.servicesOf(view),
      parameters,
      socket,
      signal: socket.signal,
    });
  }
}
