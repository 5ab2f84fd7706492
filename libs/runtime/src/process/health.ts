import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { Registry } from 'prom-client';
import type { ServiceContext } from '../context.ts';

/** Serves /healthz, /readyz and /metrics. It starts before the broker is reached: waiting for one is not a fault. */
export async function serveHealth(
  { host, port }: { host: string; port: number },
  contexts: readonly ServiceContext[],
  isReady: () => boolean,
): Promise<Server> {
  let registry: Promise<Registry> | undefined;
  const respond = async (path: string | undefined): Promise<[status: number, body: string]> => {
    if (path === '/healthz') return [200, 'alive\n'];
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
