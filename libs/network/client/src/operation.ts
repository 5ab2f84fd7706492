import { AccessPoint, type Connection } from '@septet/bus';
import type { Primitive, Service } from '@septet/core';
import type { Registry } from '@septet/registry';
import type { NetworkPlan, PlannedService } from '@septet/topology';
import { findService, type ServiceQuery } from './find.ts';
import { traced, type Traced } from './traced.ts';
import { visitNetwork, type Visit, type VisitOptions } from './visit.ts';

export interface OperationRequest extends VisitOptions {
  /** What `septet trace --list` calls it. Work that only looks or waits has none, and is not listed. */
  readonly name?: string | undefined;
  /** The service to be a user of: what `findService` takes, or a function that chooses one. */
  readonly at: string | ServiceQuery | ((plan: NetworkPlan) => PlannedService);
}

/** Work that is done as a user of one service, as one trace. */
export interface Operation extends Visit, Traced {
  /** The service that was found. */
  readonly provider: PlannedService;
  /** Its access point, to listen at or for datagrams. `service` is the description of what it offers. */
  accessPoint<P extends Primitive>(service: Service<P>): AccessPoint<P>;
  /** Opens a connection there, within the trace. It is closed when the operation ends. */
  connect<P extends Primitive>(service: Service<P>, opening: NoInfer<P>): Connection<P>;
}

/** Opens the network, finds the service, does the work as one trace, and closes all that it has opened. */
export function runOperation<T>(
  registry: Registry,
  request: OperationRequest,
  work: (operation: Operation) => Promise<T>,
): Promise<T> {
  const { name, at } = request;
  return visitNetwork(registry, request, async (visit) => {
    const { plan, bus } = visit;
    const provider = typeof at === 'function' ? at(plan) : findService(plan, at);
    const connections = new Set<Connection<Primitive>>();
    const accessPoint: Operation['accessPoint'] = (service) =>
      AccessPoint.above(bus, provider.host, provider.name, service);
    const run = (span: Traced): Promise<T> => {
      const connect: Operation['connect'] = (service, opening) => {
        const connection = accessPoint(service).connect(opening, span.cause);
        for (const earlier of connections) if (earlier.ended) connections.delete(earlier);
        connections.add(connection);
        return connection;
      };
      return work({ ...visit, ...span, provider, accessPoint, connect });
    };
    try {
      return await (name === undefined ? run({ cause: null }) : traced(visit, name, run));
    } finally {
      for (const connection of connections) connection.close();
    }
  });
}
