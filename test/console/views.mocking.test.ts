import { once } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import { exposureOf } from '@septet/exposure';
import { createRegistry } from '@septet/registry';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { openViewSocket } from '../../apps/console/page/shell/view-socket.ts';
import { createWebApplication } from '../../apps/console/src/http/application.ts';
import { ViewsService } from '../../apps/console/src/views/views.service.ts';
import { WebModule } from '../../apps/console/src/web.module.ts';

Logger.overrideLogger(false);

const network = { services: [{ host: 'alpha', name: 'tp', layer: 'transport' }] };
const context = { config: { network }, environment: {}, log: console, onReplan: new Set() };
const exposure = exposureOf('console', '127.0.0.1', {});
const application = await createWebApplication(WebModule.of(context, createRegistry([]), exposure), exposure);
const views = application.get(ViewsService);
const origin = () => `http://127.0.0.1:${application.getHttpServer().address().port}`;

beforeAll(async () => {
  await application.listen(0, '127.0.0.1');
  vi.stubGlobal('WebSocket', WebSocket)
    .stubGlobal('location', { origin: origin() })
    .stubGlobal('reportError', console.error);
});
afterAll(() => application.close());

function open(name, serve, onMessage) {
  views.offer({ name, title: name, layers: ['transport'], serve });
  const panel = { received: [] };
  panel.closed = new Promise((onClose) => {
    onMessage ??= (message) => void panel.received.push(message);
    panel.socket = openViewSocket(name, { host: 'alpha' }, { onMessage, onClose });
  });
  onTestFinished(panel.socket.close);
  return panel;
}

test('a view is offered only where the topology has its layer', () => {
  views.offer({ name: 'absent', title: 'Absent', layers: ['pager'] });
  views.offer({ name: 'present', title: 'Present', layers: ['pager', 'transport'] });
  expect(views.offered.filter(({ name }) => name.endsWith('sent'))).toEqual([
    { name: 'present', title: 'Present', services: ['alpha/tp'] },
  ]);
});

test('the views follow a change of the topology', async () => {
  const describe = ({ config }) => config.addresses;
  views.offer({ name: 'late', title: 'Late', layers: ['beacon'], describe });
  expect(views.find('late')).toBeUndefined();
  network.services.push({ host: 'beta', name: 'beacon', layer: 'beacon', config: { addresses: [8] } });
  views.offer({ name: 'huge', title: 'Huge', layers: ['beacon'], describe: () => 1n });
  for (const follow of context.onReplan) await follow();
  expect(views.offered.at(-1)).toEqual({ name: 'late', title: 'Late', services: ['beta/beacon'], details: [[8]] });
  expect(views.faults).toEqual([expect.stringMatching(/^The view "huge" is left out: describe: .*BigInt/)]);
});

test('octets and JSON cross in order, and the socket closes when the view returns', async () => {
  const panel = open('echo', async ({ socket, parameters }) => {
    socket.send(parameters.get('host'));
    for await (const message of socket) if (message === 'end' || !socket.send(message)) return;
  });
  for (const message of [Uint8Array.of(1, 2), { handled: 3 }, 'end']) panel.socket.send(message);
  expect(await panel.closed).toBeUndefined();
  expect(panel.received).toEqual(['alpha', Uint8Array.of(1, 2), { handled: 3 }]);
});

test('the panel is told why its view failed', async () => {
  expect(await open('failing', () => Promise.reject(new Error('No such host.'))).closed).toBe('No such host.');
});

test('a slow panel holds its view back, and loses nothing', async () => {
  const progress = { sent: 0, handled: 0, lead: 0 };
  const serve = async ({ socket }) => {
    while (progress.sent < 100) {
      progress.lead = Math.max(progress.lead, ++progress.sent - progress.handled);
      if (!socket.send(new Uint8Array(64 * 1024))) await socket.drained();
    }
  };
  await open('flood', serve, () => turn().then(() => progress.handled++)).closed;
  expect(progress).toEqual({ sent: 100, handled: 100, lead: 4 });
});

test('a view learns that its panel has gone', async () => {
  let signal;
  const panel = open('waiting', (session) => ((signal = session.signal), session.socket.closed()));
  await vi.waitUntil(() => signal);
  panel.socket.close();
  await vi.waitFor(() => expect(signal.aborted).toBe(true), 10_000);
});

test('a page of another origin cannot open a view', async () => {
  const serve = vi.fn();
  views.offer({ name: 'guarded', title: 'Guarded', layers: ['transport'], serve });
  const [error] = await once(new WebSocket(`${origin()}/api/views/guarded`, { origin: 'http://localhost:1' }), 'error');
  expect(error.message).toContain('403');
  expect(serve).not.toHaveBeenCalled();
});
