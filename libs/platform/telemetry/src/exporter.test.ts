import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bytes } from '@septet/core';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Telemetry } from './index.ts';

afterEach(() => vi.unstubAllEnvs());

/** A receiver that gives one answer to everything, and keeps the headers of each request. */
async function receiver(answer = '{}') {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.headers);
    request.resume().on('end', () => response.end(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

function service(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  const log = { warn: vi.fn(), error: vi.fn() };
  const telemetry = new Telemetry({ network: 'lab', host: 'alpha', layer: 'toy' }, { log });
  /** Exports a batch of one span, and returns the warnings so far. */
  return async (...receivers) => {
    const expected = receivers.map(({ requests }) => requests.length + 1);
    telemetry.operation('copy').end();
    await vi.waitFor(async () => {
      await telemetry.flush();
      expect(receivers.map(({ requests }) => requests.length)).toEqual(expected);
    }, 30_000);
    return log.warn.mock.calls.flat();
  };
}

test('the headers go to the collector only, and the token to the console only', async () => {
  const [ours, theirs] = [await receiver(), await receiver()];
  await service({
    SEPTET_CONSOLE_OTLP: ours.url,
    SEPTET_TOKEN: 'token-of-the-network',
    OTEL_EXPORTER_OTLP_ENDPOINT: theirs.url,
    OTEL_EXPORTER_OTLP_HEADERS: 'api-key=private',
    OTEL_EXPORTER_OTLP_TRACES_HEADERS: 'tenant=lab',
  })(ours, theirs);
  const seen = ({ requests: [headers] }) => [headers.authorization, headers['api-key'], headers.tenant];
  expect(seen(ours)).toEqual(['Bearer token-of-the-network', undefined, undefined]);
  expect(seen(theirs)).toEqual([undefined, 'private', 'lab']);
});

test('the console gets the token that is in force at each export', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'septet-secrets-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const ours = await receiver();
  const send = service({ SEPTET_CONSOLE_OTLP: ours.url, SEPTET_SECRET_DIR: directory });
  for (const token of ['first', 'second']) {
    writeFileSync(join(directory, 'token'), token);
    await send(ours);
  }
  expect(ours.requests.map(({ authorization }) => authorization)).toEqual(['Bearer first', 'Bearer second']);
});

const rejected = ['The collector has rejected 3 spans so far: old'];

test.each([
  ['http/json', '{"partialSuccess":{"rejectedSpans":"3","errorMessage":"old"}}', rejected],
  ['http/protobuf', bytes('0a 07 08 03 12 03 6f 6c 64'), rejected],
  ['http/json', '{"partialSuccess":{"errorMessage":"slow"}}', ['The collector warns: slow']],
  ['http/json', '{"partialSuccess":{"rejectedSpans":"0"}}', []],
  ['http/protobuf', bytes('0a 00'), []],
])('a partial success by %s is logged once, if it says anything: %#', async (protocol, answer, warnings) => {
  const collector = await receiver(answer);
  const send = service({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_EXPORTER_OTLP_PROTOCOL: protocol });
  await send(collector);
  expect(await send(collector)).toEqual(warnings);
});
