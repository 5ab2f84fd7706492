import { setTimeout as delay } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { control } from '@septet/bus';
import { ServiceContext } from '@septet/runtime';
import { NETWORK_HOST, type NetworkServiceConfig } from '@septet/topology';
import { orphansIn } from '@septet/traces';
import { TraceStore } from './store.ts';

/** A trace has settled when it has not grown for this long. One that goes on growing is given as it is at the limit. */
const QUIET = 150;
const SETTLING_LIMIT = 2500;

/** Waits for the spans that are still on their way to the store. */
@Injectable()
export class TracesService {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(TraceStore) private readonly store: TraceStore,
  ) {}

  async settle(id: string): Promise<void> {
    await this.flushServices();
    for (const deadline = performance.now() + SETTLING_LIMIT; performance.now() < deadline; await delay(QUIET / 3)) {
      const [trace] = this.store.find(id);
      if (!trace) return;
      if (performance.now() - trace.changedAt < QUIET) continue;
      // The last exchanges of a connection outlast the command that closed it.
      const { spans } = trace.summary;
      await this.flushServices();
      if (trace.summary.spans === spans && (trace.summary.discarded > 0 || orphansIn(trace) === 0)) return;
    }
  }

  /** Has every service export the spans that it is holding for its next batch. */
  async flushServices(): Promise<void> {
    const { bus, config } = this.context;
    const services = [...config.network.services, { host: NETWORK_HOST, name: 'gateway' }];
    await Promise.all([
      bus.telemetry.flush('console'),
      ...services.map(({ host, name }) => control(bus, host, name, 'flush', { timeout: SETTLING_LIMIT })),
    ]);
  }
}
