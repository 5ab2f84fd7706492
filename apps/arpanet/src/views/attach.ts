import { AccessPoint, type Connection } from '@septet/bus';
import { ATTRIBUTE, type Primitive, type Service } from '@septet/core';
import type { ViewSession } from '@septet/registry';

/** Opens a connection at the site that the panel has chosen, as one trace. It is let go with the socket. */
export function attach<P extends Primitive>(
  { bus, services, parameters, socket, signal }: ViewSession,
  service: Service<P>,
  opening: P,
  farewell?: (connection: Connection<P>) => void,
): Connection<P> {
  const site = services.find(({ host }) => host === parameters.get('site'));
  if (!site) throw new Error('Choose one of the sites.');
  const operation = bus.telemetry.operation(service.name, { [ATTRIBUTE.subject]: `at ${site.host}` });
  const connection = AccessPoint.above(bus, site.host, site.name, service).connect(opening, operation.cause);
  signal.addEventListener('abort', () => {
    farewell?.(connection);
    connection.close();
    operation.end(socket.failure);
  });
  return connection;
}
