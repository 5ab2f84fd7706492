import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startBroker } from '@septet/broker';
import { control } from '@septet/bus';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startNetwork } from '../support/network.ts';
import { digestOf, writeRandom } from '../support/files.ts';

const token = 'cluster';
const NODES = [0, 1, 2];
let directory, routePorts, brokers, network, digest;

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function startNode(node, port) {
  const routes = routePorts.map((each) => `nats://127.0.0.1:${each}`);
  const cluster = { name: 'lab', listen: `127.0.0.1:${routePorts[node]}`, routes };
  return startBroker({
    directory: join(directory, String(node)),
    token,
    port,
    settings: { server_name: `n${node}`, cluster },
  });
}

beforeAll(async () => {
  directory = mkdtempSync(join(tmpdir(), 'septet-cluster-'));
  routePorts = await freePorts(NODES.length);
  brokers = await Promise.all(NODES.map((node) => startNode(node)));
  network = await startNetwork('osi-lan', {
    env: { NATS_URL: brokers.map(({ url }) => url).join(), NATS_TOKEN: token },
  });
  digest = await digestOf(writeRandom(network.path('large.bin'), 60_000_000));
});

afterAll(async () => {
  await network?.stop();
  await Promise.all(brokers.map((broker) => broker.stop()));
  rmSync(directory, { recursive: true });
});

test.each(NODES)('killing node %d of three during a copy costs only time', async (node) => {
  const bus = await network.connect();
  const carried = async () => (await control(bus, 'lan', 'medium', 'status'))[0]?.statistics.octets.received;
  await expect.poll(carried, { timeout: 30_000 }).toBeTypeOf('number');
  const before = await carried();
  const copy = network.start(['copy', 'large.bin', `beta:${node}.bin`]);
  await expect.poll(carried, { interval: 10, timeout: 30_000 }).toBeGreaterThan(before + 5_000_000);
  expect(copy.child.exitCode).toBeNull();
  await brokers[node].stop('SIGKILL');

  const { code, stderr } = await copy.done;
  expect([code, stderr.match(/resum|again|retry/i)]).toEqual([0, null]);
  expect(await digestOf(join(network.filesOf('beta'), `${node}.bin`))).toBe(digest);
  brokers[node] = await startNode(node, brokers[node].port);
});
