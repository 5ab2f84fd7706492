import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { installation } from '@septet/registry';
import { networkServicePlan } from '@septet/topology';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { makeCertificate } from '../support/judges.ts';
import { useNetwork } from '../support/network.ts';

const SEPTET_TOKEN = 'the-token-of-this-test';
const network = useNetwork('pocsag', { env: { SEPTET_REQUIRE_TOKEN: '1', SEPTET_TOKEN } });
const bearer = { authorization: `Bearer ${SEPTET_TOKEN}` };
const JSON_TYPE = 'application/json; charset=utf-8';

/** Unlike `fetch`, this sends any header and any path as it is given. */
async function ask(route, { headers = bearer, body, origin = network.console, ...options } = {}) {
  const [method, path] = route.split(' ');
  const request = (origin.startsWith('https') ? https : http).request(origin, {
    method,
    path,
    headers,
    agent: false,
    ...options,
  });
  const [response] = await once(request.on('error', () => undefined).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** A second console for the network. */
async function startConsole(environment, port) {
  if (!port) {
    const probe = createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    port = probe.address().port;
    await once(probe.close(), 'close');
  }
  const plan = networkServicePlan('console', { network: network.plan, listen: { host: '127.0.0.1', port } });
  const { url: NATS_URL, token: NATS_TOKEN } = network.broker;
  const env = {
    SEPTET_PLAN: network.write('console.json', JSON.stringify(plan)),
    NATS_URL,
    NATS_TOKEN,
    ...environment,
  };
  const child = fork(installation.launcher, { env, execArgv: [], silent: true });
  const [exited, output] = [once(child, 'close'), text(child.stdout)];
  onTestFinished(() => (child.kill('SIGINT'), exited));
  await Promise.race([once(child, 'message'), exited]);
  return { port, child, exited, output };
}

test.each([
  ['GET /', 200, 'text/html; charset=utf-8'],
  ['HEAD /traces', 200, 'text/html; charset=utf-8'],
  ['GET /traces/latest', 200, 'text/html; charset=utf-8'],
  ['GET /views/pagers', 200, 'text/html; charset=utf-8'],
  ['GET /assets/main.js', 200, 'text/javascript; charset=utf-8'],
  ['GET /assets/main.css', 200, 'text/css; charset=utf-8'],
  ['GET /assets/icon.svg', 200, 'image/svg+xml'],
  ['GET /assets/', 404, JSON_TYPE],
  ['GET /assets/../serve.js', 404, JSON_TYPE],
  ['GET /traces/', 404, JSON_TYPE],
  ['GET /API/network', 404, JSON_TYPE],
  ['GET /api/network', 401, JSON_TYPE],
  ['GET /api/nothing', 401, JSON_TYPE],
  ['GET /api/session', 401, JSON_TYPE],
  ['GET /assets/panels/pagers.js', 401, JSON_TYPE],
  ['OPTIONS /api/network', 401, JSON_TYPE],
  ['POST /', 401, JSON_TYPE],
  ['PUT /api/copy', 401, JSON_TYPE],
  ['OPTIONS *', 400, JSON_TYPE],
])('without the token, %s gets %i and the protective headers', async (route, status, type) => {
  const { status: given, headers } = await ask(route, { headers: {} });
  expect([given, headers['content-type']]).toEqual([status, type]);
  expect(headers).toMatchObject({
    'content-security-policy': expect.stringMatching(/^default-src 'self'; .*frame-ancestors 'none'$/),
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'same-origin',
    'cache-control': 'no-store',
  });
  expect([headers['x-powered-by'], headers.etag]).toEqual([undefined, undefined]);
});

test.each([
  ['GET /api/network', undefined, 200, '"name":"pocsag"'],
  ['GET /api/traces?host=a&host=b', undefined, 200, '[]'],
  ['GET /api/nothing', undefined, 404, 'The console has no GET /api/nothing.'],
  ['DELETE /api/network', undefined, 404, 'The console has no DELETE /api/network.'],
  ['GET /assets/panels/pagers.js', undefined, 200, 'export'],
  ['GET /api/capture.pcapng', undefined, 404, 'Nothing has been recorded'],
  ['POST /api/faults/air', '{}', 200, 'corruption'],
  ['POST /api/faults/air', '{"loss":"much"}', 400, 'loss'],
  ['POST /api/faults/sea', '{}', 404, 'no medium or line'],
  ['POST /api/scale', 'more', 400, 'The request is not JSON.'],
  ['POST /api/scale', '{}', 400, 'replicas'],
  ['PUT /api/copy', 'x', 400, 'Name the destination'],
  ['PUT /api/copy?host=base&name=x', 'x', 422, 'message'],
  ['POST /v1/traces', '{}', 415, 'Send OTLP as'],
])('with the token, %s of %j gets %i', async (route, body, status, part) => {
  expect(await ask(route, { body })).toMatchObject({ status, body: expect.stringContaining(part) });
});

test('a body that is too long is refused, and an upload before it is read', async () => {
  expect((await ask('POST /api/scale', { body: ' '.repeat(64 * 1024 + 1) })).status).toBe(413);
  const headers = { ...bearer, 'content-length': 256e6 + 1, connection: 'keep-alive' };
  expect(await ask('PUT /api/copy?host=base&name=x', { headers })).toMatchObject({
    status: 413,
    headers: { connection: 'close' },
  });
});

test('another host name reaches nothing, and another site only the page', async () => {
  const routes = ['GET /', 'GET /assets/main.js', 'GET /api/network', 'GET /api/nothing', 'POST /api/session'];
  const statuses = (more) =>
    Promise.all(routes.map(async (route) => (await ask(route, { headers: { ...bearer, ...more } })).status));
  expect(await statuses({ host: 'site.example' })).toEqual([403, 403, 403, 403, 403]);
  expect(await statuses({ 'sec-fetch-site': 'cross-site' })).toEqual([200, 200, 403, 403, 403]);
});

test('the cookie from signing in opens requests and sockets, and nothing else does', async () => {
  const signedIn = await ask('POST /api/session', { headers: {}, body: JSON.stringify({ token: SEPTET_TOKEN }) });
  expect([signedIn.status, signedIn.body]).toEqual([200, '{}']);
  const headers = { cookie: signedIn.headers['set-cookie'][0].split(';')[0] };
  expect((await ask('GET /api/network', { headers })).status).toBe(200);
  const socket = new WebSocket(`${network.console}/api/live`, { headers });
  expect(JSON.parse((await once(socket, 'message'))[0])).toMatchObject({ online: true });
  socket.close();
  expect((await once(new WebSocket(`${network.console}/api/live`), 'error'))[0].message).toContain('401');
  expect((await once(new WebSocket(`${network.console}/api/none`, { headers }), 'error'))[0].message).toContain('404');
});

test('OTLP is answered in the encoding that it came in', async () => {
  const send = (type, body, more) =>
    ask('POST /v1/traces', { headers: { ...bearer, 'content-type': type, ...more }, body });
  const gzip = { 'content-encoding': 'gzip' };
  const protobuf = 'application/x-protobuf';
  expect(await send(protobuf, '')).toMatchObject({ status: 200, body: '', headers: { 'content-type': protobuf } });
  expect(await send('application/json', gzipSync('{}'), gzip)).toMatchObject({ status: 200, body: '{}' });
  expect((await send('application/json', '{}', gzip)).status).toBe(400);
});

test('a recording is downloaded as a file named after the network', async () => {
  for (const recording of [true, false]) {
    const { status, body } = await ask('POST /api/capture', { body: JSON.stringify({ recording }) });
    expect([status, JSON.parse(body).recording]).toEqual([200, recording]);
  }
  expect(await ask('GET /api/capture.pcapng')).toMatchObject({
    status: 200,
    headers: { 'content-type': 'application/x-pcapng', 'content-disposition': 'attachment; filename="pocsag.pcapng"' },
    body: expect.stringMatching(/^\n\r\r\n/),
  });
});

test('with TLS the console serves requests and sockets, and neither holds up its stop', async (context) => {
  const { certificate: cert, key } = makeCertificate(context, network.directory);
  const { port, child, exited } = await startConsole({ SEPTET_TLS_CERT: cert, SEPTET_TLS_KEY: key });
  const [origin, ca] = [`https://127.0.0.1:${port}`, readFileSync(cert)];
  const trust = { ca, servername: 'localhost' };
  expect((await ask('GET /api/network', { origin, ...trust })).status).toBe(200);
  const socket = new WebSocket(`${origin}/api/live`, trust);
  await once(socket, 'message');
  const headers = { 'content-length': 10, expect: '100-continue' };
  const unfinished = https.request(`${origin}/api/scale`, { method: 'POST', headers, ...trust });
  await once(unfinished, 'continue');
  const ends = [once(socket, 'close'), once(unfinished, 'error')];
  child.kill('SIGTERM');
  await Promise.all(ends);
  expect(await exited).toEqual([0, null]);
});

test('a console that cannot start says why', async () => {
  const { port } = new URL(network.console);
  expect(await (await startConsole({}, Number(port))).output).toContain(
    `The console cannot listen on 127.0.0.1:${port}`,
  );
  expect(await (await startConsole({ SEPTET_TRACE_STORE_MB: '0' })).output).toContain('Give a number of megabytes');
  expect(await (await startConsole({ SEPTET_REQUIRE_TOKEN: '1' })).output).toContain('without a token');
});
