import type { Connection } from '@septet/bus';
import { operate, type ServiceQuery } from '@septet/client';
import { unlessAborted } from '@septet/command';
import type { Primitive, Service } from '@septet/core';
import type { Registry } from '@septet/registry';
import type { NetworkPlan } from '@septet/topology';

export interface Session<P extends Primitive> {
  readonly at: ServiceQuery;
  readonly service: Service<P>;
  opening(plan: NetworkPlan): P;
  work(connection: Connection<P>, host: string): Promise<void>;
  /** Runs however the work ends, and before the connection is let go. */
  tidy(connection: Connection<P>): void;
}

/** Uses one connection to a layer, as one trace. */
export function runSession<P extends Primitive>(registry: Registry, session: Session<P>): Promise<void> {
  const { at, service } = session;
  const request = { name: service.name, at, tidies: true };
  return operate(registry, request, async ({ plan, provider, connect, signal }) => {
    const connection = connect(service, session.opening(plan));
    try {
      await unlessAborted(session.work(connection, provider.host), signal);
    } finally {
      session.tidy(connection);
    }
  });
}
