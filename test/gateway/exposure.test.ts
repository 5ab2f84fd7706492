import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import grpc from '@grpc/grpc-js';
import { networkServicePlan } from '@septet/topology';
import { afterEach, expect, test } from 'vitest';
import { makeCertificate } from '../support/judges.ts';
import { useNetwork } from '../support/network.ts';
import { attach, gatewayAt, root, unary } from './client.ts';

const network = useNetwork('osi-lan');
const SEPTET_TOKEN = 'a-token-for-this-test';
const cleanups = [];
afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())));

/** A second gateway for the network, which asks for a token on loopback as it would elsewhere. */
async function startGateway(environment, host = '127.0.0.1') {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const plan = networkServicePlan('gateway', { network: network.plan, listen: { host, port } });
  const env = {
    SEPTET_PLAN: network.write('gateway.json', JSON.stringify(plan)),
    NATS_URL: network.broker.url,
    NATS_TOKEN: network.broker.token,
    SEPTET_REQUIRE_TOKEN: String(host === '127.0.0.1'),
    ...environment,
  };
  const child = fork(`${root}/dist/serve.js`, { env, execArgv: [], silent: true });
  const exited = once(child, 'close');
  const output = child.stdout.toArray();
  cleanups.push(() => (child.kill('SIGINT'), exited));
  await Promise.race([once(child, 'message'), exited]);
  return { port, child, output: async () => String(Buffer.concat(await output)) };
}

function clientOf(address, credentials) {
  const client = gatewayAt(address, credentials);
  cleanups.push(() => client.close());
  return client;
}

test('beyond loopback the gateway refuses to start without a token', async () => {
  const { child, output } = await startGateway({}, '0.0.0.0');
  expect(child.exitCode).toBe(1);
  expect(await output()).toContain('The gateway will not listen on 0.0.0.0 without a token');
});

test('a missing or wrong token is refused, and the right one is let in', async () => {
  const client = clientOf(`127.0.0.1:${(await startGateway({ SEPTET_TOKEN })).port}`);
  const code = grpc.status.UNAUTHENTICATED;
  await expect(unary(client, 'status', {})).rejects.toMatchObject({ code });
  await expect(unary(client, 'status', {}, 'another')).rejects.toMatchObject({ code, details: 'The token is wrong.' });
  expect(await attach(client, { host: 'alpha', layer: 'transport' }).status()).toMatchObject({ code });
  expect(await unary(client, 'status', {}, SEPTET_TOKEN)).toMatchObject({ network: 'osi-lan' });
});

test('with a certificate it speaks TLS, and nothing else', async (context) => {
  const { certificate: SEPTET_TLS_CERT, key: SEPTET_TLS_KEY } = makeCertificate(context, network.directory);
  const { port } = await startGateway({ SEPTET_TOKEN, SEPTET_TLS_CERT, SEPTET_TLS_KEY });

  const secure = clientOf(`localhost:${port}`, grpc.credentials.createSsl(readFileSync(SEPTET_TLS_CERT)));
  expect(await unary(secure, 'status', {}, SEPTET_TOKEN)).toMatchObject({ network: 'osi-lan' });
  await expect(unary(clientOf(`127.0.0.1:${port}`), 'status', {}, SEPTET_TOKEN)).rejects.toMatchObject({
    code: grpc.status.UNAVAILABLE,
  });
});
