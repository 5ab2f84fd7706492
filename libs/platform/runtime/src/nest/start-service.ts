import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { brokerAccessFrom, Bus } from '@septet/bus';
import type { ServicePlan } from '@septet/core';
import { Telemetry } from '@septet/telemetry';
import { ConfigurationError, ServiceContext } from '../context.ts';
import { createLog } from '../process/log.ts';
import type { Application } from './application.ts';
import { BusServer } from './bus-server.ts';
import { retirement } from './retirement.ts';
import { ServiceModule } from './service.module.ts';

export interface RunningService {
  readonly context: ServiceContext;
  /** Finishes or hands over the open work, and stops. What is left after `grace` milliseconds is aborted. */
  stop(grace: number): Promise<void>;
}

/** Starts one replica of a service in this process. It waits for the broker for as long as that takes. */
export async function startService(
  application: Application,
  plan: ServicePlan,
  environment: NodeJS.ProcessEnv,
  die: (error: unknown) => void,
): Promise<RunningService> {
  const { network, host, name } = plan;
  const broker = brokerAccessFrom(environment);
  if (!broker) throw new ConfigurationError('Set NATS_URL to the address of the broker.');
  const log = createLog({ network, host, layer: name }, environment);
  const telemetry = new Telemetry({ network, host, layer: name }, { log, environment });
  const bus = await Bus.connect({ network, broker, telemetry, name: `${host}/${name}`, patient: true });
  const context = new ServiceContext(plan, bus, log, environment, die);
  const strategy = new BusServer(context);
  strategy.addHandler(
    'retire',
    retirement(context, () => strategy.close()),
  );
  const options = { strategy, logger: log, abortOnError: false };
  const microservice = await NestFactory.createMicroservice(ServiceModule.of(application, context), options);
  await microservice.listen();
  log.info(`Started as replica ${bus.id}.`);

  let stopped: Promise<void> | undefined;
  const stopOnce = async (): Promise<void> => {
    await microservice.close();
    await bus.close();
    log.info('Stopped.');
  };
  return {
    context,
    stop(grace) {
      setTimeout(() => strategy.hasten(), grace).unref();
      return (stopped ??= stopOnce());
    },
  };
}
