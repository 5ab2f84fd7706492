import { AccessPoint, type Connection } from '@septet/bus';
import type { Primitive, Service } from '@septet/core';
import type { NetworkPlan, PlannedService } from '@septet/topology';
import { Failure } from '../errors.ts';
import { findHost, withNetwork } from '../network/index.ts';
import { interruptibly, whenAborted } from '../network/interruption.ts';

/** The layer on the named host, or on the first host that has it. */
export function serviceAt(plan: NetworkPlan, layer: string, host: string | undefined): PlannedService {
  const wanted = host === undefined ? undefined : findHost(plan, host).name;
  const all = plan.services.filter((service) => service.layer === layer);
  const service = all.find((each) => (wanted ?? each.host) === each.host);
  if (service) return service;
  if (all.length > 0)
    throw new Failure(`The host ${wanted} has no ${layer} layer.\nTry ${all.map((each) => each.host).join(' or ')}.`);
  throw new Failure(
    `The network ${plan.name} has no ${layer} layer.\nTry "septet up ${layer === 'iec' ? 'rsexec' : 'ucsb-ols'}".`,
  );
}

export interface Session<P extends Primitive> {
  readonly layer: string;
  readonly host: string | undefined;
  readonly service: Service<P>;
  opening(plan: NetworkPlan): P;
  work(connection: Connection<P>, host: string): Promise<void>;
  /** Runs however the work ends, and before the connection is let go. */
  tidy(connection: Connection<P>): void;
}

/** Uses one connection to a layer, as one trace. */
export function runSession<P extends Primitive>(session: Session<P>): Promise<void> {
  return withNetwork(({ plan }, bus) =>
    interruptibly(async (signal) => {
      const { host, name } = serviceAt(plan, session.layer, session.host);
      const opening = session.opening(plan);
      const operation = bus.telemetry.operation(session.service.name);
      const connection = AccessPoint.above(bus, host, name, session.service).connect(opening, operation.cause);
      let failure: string | undefined = 'It failed.';
      try {
        await Promise.race([session.work(connection, host), whenAborted(signal)]);
        failure = undefined;
      } finally {
        session.tidy(connection);
        connection.close();
        operation.end(failure);
      }
    }),
  );
}
