import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { Bus } from '@septet/bus';
import type { Registry } from 'prom-client';
import type { ServiceContext } from '../context.ts';

/** Longer than a broker takes to restart with a new password. */
const REFUSAL_LIMIT = 30_000;

/** What a restart may mend. A broker that is away is no such thing, but old credentials in the environment are. */
export function ailmentOf({ nats }: Pick<Bus, 'nats'>): string | undefined {
  if (nats.isClosed()) return 'the connection to the broker is closed';
  if (performance.now() - (nats.refusedSince ?? Infinity) > REFUSAL_LIMIT) return 'the broker refuses the credentials';
  return undefined;
}

/** Serves /healthz, /readyz and /metrics. It starts before the broker is reached: waiting for one is not a fault. */
export async function serveHealth(
  { host, port }: { host: string; port: number },
  contexts: readonly ServiceContext[],
  isReady: () => boolean,
): Promise<Server> {
  let registry: Promise<Registry> | undefined;
  const respond = async (path: string | undefined): Promise<[status: number, body: string]> => {
    if (path === '/healthz') {
      const ailment = contexts.map(({ bus }) => ailmentOf(bus)).find(Boolean);
      return ailment ? [503, `${ailment}\n`] : [200, 'alive\n'];
    }
    if (path === '/readyz') return isReady() ? [200, 'ready\n'] : [503, 'not ready\n'];
    if (path !== '/metrics') return [404, 'Try /healthz, /readyz or /metrics.\n'];
    registry ??= import('./metrics.ts').then(({ createRegistry }) => createRegistry(contexts));
    return [200, await (await registry).metrics()];
  };
  const server = createServer((request, response) => {
    const send = ([status, body]: [number, string]): void => {
      response.writeHead(status, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' }).end(body);
    };
    respond(request.url?.split('?')[0]).then(send, (error: Error) => send([500, `${error.message}\n`]));
  });
  await once(server.listen(port, host), 'listening');
  return server;
}
