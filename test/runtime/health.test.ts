import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { installation } from '@septet/registry';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, useNetwork } from '../support/network.ts';
import { freePort } from '../transport/peers.ts';

const network = useNetwork('osi-lan');

test('a replica serves its health, and metrics that follow its work', async () => {
  const port = await freePort();
  const replica = spawn(process.execPath, [join(installation.root, 'dist', 'serve.js')], {
    cwd: network.directory,
    stdio: 'ignore',
    env: {
      ...network.environment,
      SEPTET_PLAN: network.path('.septet', 'run', 'septet-plans', 'alpha.transport.json'),
      SEPTET_HEALTH_PORT: String(port),
      NATS_URL: network.broker.url,
      NATS_TOKEN: network.broker.token,
    },
  });
  const exited = once(replica, 'exit');
  onTestFinished(() => (replica.kill('SIGKILL'), exited));
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  const metrics = async () => (await get('/metrics')).text();
  const labels = 'network="osi-lan",host="alpha",layer="transport"';

  await eventually(async () => expect((await get('/readyz')).status).toBe(200));
  expect((await get('/healthz')).status).toBe(200);
  expect((await get('/other')).status).toBe(404);
  expect(await metrics()).toContain(`septet_ready{${labels}} 1`);
  expect(await metrics()).not.toContain('T-CONNECT.request');

  // Its sibling takes some of the connections.
  await eventually(async () => {
    await network.septet('copy', network.write('note', 'text'), 'beta:');
    expect(await metrics()).toMatch(
      new RegExp(`septet_primitives_total{${labels},primitive="T-CONNECT.request"} [1-9]`),
    );
  }, 100_000);
});
