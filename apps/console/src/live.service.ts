import { setTimeout as delay } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import type { WebSocket } from 'ws';
import type { LiveUpdate } from './api.ts';
import { SocketServer } from './http/socket-server.ts';
import { CaptureService } from './network/capture.service.ts';
import { Monitor } from './network/monitor.ts';
import { TraceStore } from './traces/store.ts';

const INTERVAL = 1000;
/** A page that is this far behind is skipped: each update replaces the one before. */
const BACKLOG = 256 * 1024;

/** Keeps the open pages up to date. While none is open, it does nothing at all. */
@Injectable()
export class LiveService {
  /** Each page, and whether it shows the state of the services. */
  private readonly pages = new Map<WebSocket, boolean>();
  private monitor: Monitor;
  private revision = 0;
  private running = false;

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(SocketServer) sockets: SocketServer,
    @Inject(TraceStore) private readonly store: TraceStore,
    @Inject(CaptureService) private readonly capture: CaptureService,
  ) {
    this.monitor = new Monitor(context.bus, context.config.network);
    context.onReplan.add(() => {
      this.monitor = new Monitor(context.bus, context.config.network);
      this.revision++;
    });
    sockets.accept('/api/live', (page, query) => {
      this.pages.set(page, query.has('network'));
      page.on('close', () => this.pages.delete(page));
      if (!this.running) void this.run();
    });
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.pages.size > 0) {
      await Promise.all([this.update().catch((error: unknown) => this.context.log.error(error)), delay(INTERVAL)]);
    }
    this.monitor.rest();
    this.running = false;
  }

  private async update(): Promise<void> {
    const watched = [...this.pages.values()].includes(true);
    if (!watched) this.monitor.rest();
    const update: LiveUpdate = {
      revision: this.revision,
      network: watched ? await this.monitor.poll() : undefined,
      online: this.context.bus.online,
      store: this.store.status,
      capture: this.capture.status,
    };
    const message = JSON.stringify(update);
    for (const page of this.pages.keys()) if (page.bufferedAmount < BACKLOG) page.send(message);
  }
}
