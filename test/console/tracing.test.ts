import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { eventually, useNetwork } from '../support/network.ts';

/** An OTLP receiver that shares no code with the console's. */
const collected = [];
const collector = createServer(async (request, response) => {
  for (const { resource, scopeSpans } of (await json(request.pipe(createGunzip()))).resourceSpans) {
    const described = Object.fromEntries(resource.attributes.map(({ key, value }) => [key, value.stringValue]));
    const origin = { resource: described, path: request.url, tenant: request.headers.tenant };
    collected.push(...scopeSpans.flatMap(({ spans }) => spans).map((span) => ({ ...span, ...origin })));
  }
  response.end('{}');
});
await once(collector.listen(0, '127.0.0.1'), 'listening');
const stopCollector = () => collector.close().closeAllConnections();
afterAll(stopCollector);

const network = useNetwork('osi-lan', {
  env: {
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    OTEL_EXPORTER_OTLP_COMPRESSION: 'gzip',
    OTEL_EXPORTER_OTLP_HEADERS: 'tenant=lab',
    OTEL_RESOURCE_ATTRIBUTES: 'deployment.environment=test',
    SEPTET_TRACE_USER_DATA: 'all',
    SEPTET_REQUIRE_TOKEN: '1',
    SEPTET_TOKEN: 'the-token-of-this-test',
  },
});
const openPage = useBrowser();
const LAYERS = ['file', 'presentation', 'session', 'transport', 'clnp', 'link'];

test('septet trace explains itself when there is nothing to show', async () => {
  const results = await Promise.all([[], ['abc'], ['../x']].map((id) => network.run(['trace', ...id])));
  expect(results).toMatchObject([
    { code: 1, stdout: '', stderr: expect.stringContaining('Nothing has been traced yet') },
    { code: 1, stdout: '', stderr: expect.stringContaining('There is no trace abc') },
    { code: 2, stdout: '', stderr: expect.stringContaining('not a trace id') },
  ]);
});

test('one copy is one whole trace, in septet trace and at an independent collector', async () => {
  await network.septet('copy', network.write('letter', 'Dear beta. '.repeat(500)), 'beta:letter');
  const spans = JSON.parse(await network.septet('trace', '--json'));
  const [{ traceId }] = spans;
  const ids = new Set(spans.map(({ spanId }) => spanId));
  expect(Object.keys(spans[1])).toEqual(['traceId', 'spanId', 'parentSpanId', 'host', 'layer', 'primitive']);
  expect(spans.filter(({ parentSpanId }) => !ids.has(parentSpanId))).toMatchObject([
    { parentSpanId: null, primitive: 'copy' },
  ]);
  expect(spans.map(({ host, layer }) => `${host}/${layer}`)).toEqual(
    expect.arrayContaining(['alpha', 'beta'].flatMap((host) => LAYERS.map((layer) => `${host}/${layer}`))),
  );
  expect(spans).toContainEqual(expect.objectContaining({ host: 'beta', primitive: 'T-DISCONNECT.indication' }));

  const theirs = () => new Map(collected.filter((span) => span.traceId === traceId).map((span) => [span.spanId, span]));
  await eventually(() => expect([...ids].filter((id) => !theirs().has(id))).toEqual([]));
  const outside = theirs();
  for (const { spanId, parentSpanId, host, layer, primitive } of spans) {
    const { name, resource, path, tenant, parentSpanId: parent = null } = outside.get(spanId);
    expect([name, parent, resource['service.name']]).toEqual([primitive, parentSpanId, `${host}/${layer}`]);
    expect([path, tenant, resource['deployment.environment']]).toEqual(['/v1/traces', 'lab', 'test']);
  }
  const joined = [...outside.values()].find(
    ({ resource, links }) => resource['service.name'] === 'beta/clnp' && links.length > 0,
  );
  expect(
    joined.links.map(({ spanId }) => `${outside.get(spanId).resource['service.name']} ${outside.get(spanId).name}`),
  ).toEqual(Array(3).fill('beta/clnp L-DATA.indication'));

  const ladder = await network.septet('trace', traceId.slice(0, 8));
  expect(ladder).toMatch(/●(─+>){13} +F-DATA.request/);
  expect(await network.septet('trace', '--list')).toContain(traceId.slice(0, 12));
});

test('no password reaches a span or the log, even with user data shown', async () => {
  const secrets = ['--password', 'swordfish', '--user', 'ann', '--user-password', 'marlinspike'];
  await network.run(['copy', network.write('open', 'plain words'), 'beta:guarded', ...secrets]);
  await network.septet('copy', network.path('open'), 'beta:guarded', ...secrets.slice(0, 2));
  const headers = { authorization: `Bearer ${network.token}` };
  const kept = await (await fetch(`${network.console}/api/traces/latest?settle`, { headers })).text();
  const everything = (kept + JSON.stringify([collected, network.log()])).replaceAll(' ', '');
  const shows = (text) => [text, Buffer.from(text).toString('hex')].some((form) => everything.includes(form));
  expect(['(secret)', 'plain words', 'swordf', 'marlin'].map(shows)).toEqual([true, true, false, false]);
});

test('where the token is needed, the page asks for it, and nothing works without it', async (context) => {
  const bare = [['/api/traces'], ['/api/capture.pcapng'], ['/v1/traces', { method: 'POST' }]];
  for (const [path, options] of bare) expect((await fetch(`${network.console}${path}`, options)).status).toBe(401);
  const page = await openPage(context, network.console);
  await page.getByLabel('Token').fill('not the token');
  await page.keyboard.press('Enter');
  await page.getByText('That is not this network’s token.').waitFor();
  await page.getByLabel('Token').fill(network.token);
  await page.keyboard.press('Enter');
  await page.getByText('13 services ready').waitFor();
});

test('with the collector down a copy runs as before, and its trace says that it is sampled', async () => {
  stopCollector();
  const content = Buffer.alloc(1_000_000, 'septet');
  const copy = await network.run(['copy', network.write('long', content), 'beta:long'], {
    env: { SEPTET_TRACE_RATE: '1' },
  });
  expect(copy).toMatchObject({ code: 0, stderr: '' });
  expect(readFileSync(join(network.filesOf('beta'), 'long')).equals(content)).toBe(true);
  expect(await network.septet('trace')).toMatch(/Sampled: \d+ data units/);
});
