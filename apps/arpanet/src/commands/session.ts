import { AccessPoint, type Connection } from '@septet/bus';
import { servicesOn, withNetwork } from '@septet/client';
import { interruptibly, whenAborted } from '@septet/command';
import type { Primitive, Service } from '@septet/core';
import type { Registry } from '@septet/registry';
import type { NetworkPlan } from '@septet/topology';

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
export function runSession<P extends Primitive>(registry: Registry, session: Session<P>): Promise<void> {
  return withNetwork(
    registry,
    ({ plan, bus }) =>
      interruptibly(async (signal) => {
        const [{ host, name }] = servicesOn(plan, session.layer, session.host);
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
    { tidies: true },
  );
}
