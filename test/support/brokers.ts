import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startBroker } from '@septet/broker';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/**
 * A cluster on loopback, of which the first `up` members are started. `passwords` gives, at each start of a member, the
 * one that it accepts and then any other that it offers on its routes. Without it, clients use `token`.
 */
export async function startBrokers({ count = 3, up = count, settings, passwords } = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'septet-cluster-'));
  const free = await freePorts(3 * count);
  const ports = Array.from({ length: count }, () => {
    const [client, route, monitor] = free.splice(0, 3);
    return { client, route, monitor };
  });
  const brokers = {
    token: 'cluster',
    url: ports.map(({ client }) => `nats://127.0.0.1:${client}`).join(),
    nodes: [],

    async start(node) {
      const offered = passwords?.() ?? ['route'];
      const [password] = offered;
      const others = ports.toSpliced(node, 1);
      const cluster = {
        name: 'lab',
        listen: `127.0.0.1:${ports[node].route}`,
        authorization: { user: 'route', password },
        routes: offered.flatMap((each) => others.map(({ route }) => `nats://route:${each}@127.0.0.1:${route}`)),
      };
      brokers.nodes[node] = await startBroker({
        directory: join(directory, String(node)),
        token: brokers.token,
        port: ports[node].client,
        settings: {
          server_name: `n${node}`,
          http: `127.0.0.1:${ports[node].monitor}`,
          cluster,
          ...(passwords && { authorization: { user: 'septet', password } }),
          ...settings,
        },
      });
    },

    /** One of a member's monitoring pages, such as `connz`. */
    monitor: async (node, page) => (await fetch(`http://127.0.0.1:${ports[node].monitor}/${page}`)).json(),

    async stop() {
      await Promise.all(brokers.nodes.map((node) => node.stop()));
      rmSync(directory, { recursive: true });
    },
  };
  await Promise.all(Array.from({ length: up }, (_, node) => brokers.start(node)));
  return brokers;
}
