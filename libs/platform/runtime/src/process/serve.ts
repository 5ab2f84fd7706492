import { delimiter } from 'node:path';
import { BusError, tuneEngine } from '@septet/bus';
import type { ServicePlan } from '@septet/core';
import { ExposureError } from '@septet/exposure';
import { ConfigurationError, until, type ServiceContext } from '../context.ts';
import { keepTidy } from '../memory/process-memory.ts';
import type { Application } from '../nest/application.ts';
import { startService, type RunningService } from '../nest/start-service.ts';
import { serveHealth } from './health.ts';
import { createLog } from './log.ts';
import { obey, type ProcessOrder } from './orders.ts';
import { readPlan } from './plan-file.ts';

export interface LoadedService {
  readonly application: Application;
  /** As it was read, or brought up to date. */
  readonly plan: ServicePlan;
}

/** How long a replica waits for a sibling to hand over to, or for its sockets to drain. */
const GRACE_SECONDS = 20;

/**
 * The life of a service process. SIGTERM hands the work over and then exits; SIGINT aborts it and exits. A supervisor
 * with an IPC channel is told `ready` and `leaving`, and `done` for each of its orders. The process does not outlive it.
 */
export async function serve(
  load: (plan: ServicePlan) => Promise<LoadedService>,
  environment = process.env,
): Promise<void> {
  const log = createLog({}, environment);
  const die = (error: unknown): never => {
    log.error(
      error instanceof ConfigurationError || error instanceof ExposureError || error instanceof BusError
        ? error.message
        : error,
    );
    process.exit(1);
  };
  const tell = (type: 'ready' | 'leaving' | 'done', place?: string): void =>
    void (process.connected && process.send?.({ type, place }, () => undefined));
  const services: RunningService[] = [];
  const contexts: ServiceContext[] = [];
  const fullGrace = 1000 * Number(environment.SEPTET_GRACE_SECONDS || GRACE_SECONDS);
  const stop = (grace: number): void => {
    Promise.all(services.map((service) => service.stop(grace))).then(() => process.exit(0), die);
  };
  process.on('uncaughtException', die);
  process.on('SIGINT', () => stop(0)).on('disconnect', () => stop(0));
  if (process.send && !process.connected) stop(0);
  process.on('SIGTERM', () => {
    tell('leaving');
    stop(fullGrace);
  });

  try {
    if (!environment.SEPTET_PLAN) throw new ConfigurationError("Set SEPTET_PLAN to the path of the service's plan.");
    const plans = await Promise.all(environment.SEPTET_PLAN.split(delimiter).map(readPlan));
    const isReady = (): boolean => contexts.length === plans.length && contexts.every(({ ready }) => ready);
    if (environment.SEPTET_HEALTH_PORT) {
      const address = {
        host: environment.SEPTET_HEALTH_HOST || '127.0.0.1',
        port: Number(environment.SEPTET_HEALTH_PORT),
      };
      await serveHealth(address, contexts, isReady);
    }
    for (const { application, plan } of await Promise.all(plans.map(load))) {
      const service = await startService(application, plan, environment, die);
      services.push(service);
      contexts.push(service.context);
    }
    tuneEngine();
    keepTidy();
    await until(isReady);
    process.on('message', (order: ProcessOrder) => {
      obey(order, services, fullGrace).then(() => tell('done', order.place), die);
    });
    tell('ready');
  } catch (error) {
    die(error);
  }
}
