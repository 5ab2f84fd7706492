import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { AccessPoint } from '@septet/bus';
import { CaptureReader } from '@septet/captures';
import { transportService } from '@septet/primitives/transport';
import { ladderOf, nestingOf } from '@septet/traces';
import { expect, test } from 'vitest';
import { recorder, traceId } from '../../libs/network/traces/src/testing/spans.ts';
import { connectRequest } from '../runtime/lab.ts';
import { useBrowser } from '../support/browser.ts';
import { eventually, useNetwork } from '../support/network.ts';

const network = useNetwork('osi-lan');
const openPage = useBrowser();
const button = (page, name) => page.getByRole('button', { name });
const arrow = (page, name) => page.getByRole('option', { name }).first();
const chosen = (page) => page.locator('.ladder').getByRole('option', { selected: true }).getAttribute('aria-label');
const api = async (path, options) => (await fetch(`${network.console}${path}`, options)).json();
const MARKUP = '<img src=x onerror=alert(1)>';

async function copyFromPage(page, name, content) {
  await page.getByLabel('File, or none').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  await button(page, 'Copy').click();
}

async function openTrace(page) {
  const link = page.getByRole('link', { name: 'Open its trace' });
  await api(`/api${await link.getAttribute('href')}?settle`);
  await link.click();
}

async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFileSync(await download.path());
}

/** Sends the console spans as a service would. */
function exportSpans(spans) {
  const valueOf = (value) => (typeof value === 'boolean' ? { boolValue: value } : { stringValue: value });
  const encoded = spans.map(({ host, layer, primitive, start, attributes, ...ids }) => ({
    ...ids,
    name: primitive,
    startTimeUnixNano: String(start * 1e6),
    attributes: Object.entries({ ...attributes, 'septet.host': host, 'septet.layer': layer }).map(([key, value]) => ({
      key,
      value: valueOf(value),
    })),
  }));
  const body = JSON.stringify({ resourceSpans: [{ scopeSpans: [{ spans: encoded }] }] });
  return api('/v1/traces', { method: 'POST', headers: { 'content-type': 'application/json' }, body });
}

test('a file is copied from the page, and its record followed from F-DATA on alpha to the frame and up to beta', async (context) => {
  const page = await openPage(context, `${network.console}/traces`);
  await page.getByText('Nothing has been traced yet').waitFor();
  await page.getByRole('link', { name: 'Copy a file' }).click();
  await button(page, 'Start recording').click();
  await button(page, 'Stop recording').waitFor();
  await copyFromPage(page, `${MARKUP}.txt`, 'one small record');
  await page.getByText(`beta:${MARKUP}.txt`).waitFor();
  expect(readFileSync(join(network.filesOf('beta'), `${MARKUP}.txt`), 'utf8')).toBe('one small record');

  await button(page, 'Stop recording').click();
  const capture = await downloaded(page, page.getByRole('link', { name: 'Download pcapng' }));
  const packets = [];
  new CaptureReader((packet) => packets.push(packet)).push(capture);
  expect(packets.length).toBeGreaterThan(10);
  expect(capture.includes('one small record')).toBe(true);

  await openTrace(page);
  await arrow(page, /^F-DATA.request/).click();
  const path = [];
  for (let step = 0; step < 13; step++) {
    const label = await chosen(page);
    path.push(/ to (\S+?)(,|$)/.exec(label)[1]);
    if (label.startsWith('PH-DATA.request')) {
      expect(await page.locator('.pdu strong').allTextContents()).toEqual([
        'ecma82',
        'clnp',
        'cotp',
        'session',
        'presentation',
        'vfp',
      ]);
      await button(page, /^destination 02/).click();
      expect(await page.locator('.octets mark').allTextContents()).toEqual(['02', '00', '00', '00', '00', '02']);
      await button(page, /^cotp/).click();
      // An AK may travel in front of the DT.
      await button(page, /^code/).last().click();
      expect(await page.locator('.octets mark').allTextContents()).toEqual(['f0']);
    }
    if (label.startsWith('T-DATA.request')) await page.getByText('Receiver’s state').waitFor();
    if (step === 12) break;
    await button(page, 'Follow').click();
    await eventually(async () => expect(await chosen(page)).not.toBe(label));
  }
  const stack = ['file', 'presentation', 'session', 'transport', 'clnp', 'link'];
  expect(path).toEqual([
    ...stack.map((layer) => `alpha/${layer}`),
    'lan/medium',
    ...stack.toReversed().map((layer) => `beta/${layer}`),
  ]);

  await page.reload();
  expect(await chosen(page)).toContain('to beta/file');
  expect(String(await downloaded(page, button(page, 'Export SVG')))).toMatch(
    /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*F-DATA/s,
  );
  await page.goto(`${network.console}/traces?text=F-DATA&host=beta`);
  await page.getByRole('link', { name: 'copy', exact: true }).waitFor();
  await page.getByLabel('Search').fill('nothing-like-this');
  await page.getByText('No trace matches').waitFor();
});

test('a DT that is dropped shows as lost, and leads to its retransmission', async (context) => {
  const page = await openPage(context, network.console);
  const bus = await network.connect();
  context.onTestFinished(() => bus.close());
  const transportOf = (host) => AccessPoint.above(bus, host, 'transport', transportService);
  const received = [];
  const response = { ...connectRequest(), name: 'T-CONNECT.response', respondingAddress: '' };
  await transportOf('beta').listen(async (called) => {
    for await (const { name, userData } of called) {
      if (name === 'T-CONNECT.indication') called.send(response);
      if (name === 'T-DATA.indication') received.push(...userData);
    }
  }, 'test');
  const { cause } = bus.telemetry.operation('send');
  const connection = transportOf('alpha').connect({ ...connectRequest('test'), calledAddress: 'beta' }, cause);
  expect((await connection.next()).name).toBe('T-CONNECT.confirm');
  connection.send({ name: 'T-DATA.request', userData: Uint8Array.of(1) });
  await eventually(() => expect(received).toEqual([1]));

  const setLoss = async (percent) => {
    await page.getByLabel('Loss, %').fill(percent);
    await button(page, 'Apply faults').click();
    await button(page, 'Applied').waitFor();
  };
  await button(page, /^lan/).click();
  await setLoss('100');
  connection.send({ name: 'T-DATA.request', userData: Uint8Array.of(2) });
  const traced = async () => (await api(`/api/traces/${cause.traceId}?settle`)).spans;
  const lost = await eventually(async () => {
    const { arrows } = ladderOf(await traced());
    const isIt = (each) => each.dropped === 'loss' && nestingOf(each)[2]?.pdu.summary.startsWith('DT 1');
    return arrows.find(isIt) ?? expect.unreachable('the DT is not lost yet');
  });
  await setLoss('0');
  await eventually(() => expect(received).toEqual([1, 2]));
  connection.close();
  await traced();

  await page.goto(`${network.console}/traces/${cause.traceId}?at=${lost.id}`);
  expect(await chosen(page)).toMatch(/^PH-DATA.request, alpha\/link .* lost$/);
  await button(page, 'Retransmission').click();
  await eventually(async () =>
    expect(await chosen(page)).toMatch(/^N-UNITDATA.request, alpha\/transport .* DT 1 .*sent again$/),
  );
});

test('a layer is scaled from the page, by keyboard', async (context) => {
  const page = await openPage(context, network.console);
  const session = page.getByRole('region', { name: 'Host beta' }).getByRole('button', { name: /^session/ });
  await session.press('Enter');
  await button(page, 'Add a replica').press('Enter');
  await session.getByRole('img', { name: 'replicas: 2' }).waitFor();
  expect(await network.pids('beta/session')).toHaveLength(2);
});

test('uploads that are saved as a directory keep their own names', async (context) => {
  const page = await openPage(context, network.console);
  for (const [saveAs, name] of [
    ['backup/', 'one.txt'],
    ['backup', 'two.txt'],
  ]) {
    await page.getByLabel('Save as').fill(saveAs);
    await page
      .getByLabel('File, or none for a sample')
      .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(name) });
    await button(page, 'Copy').click();
    await page.getByRole('status').getByText(`beta:backup/${name}`).waitFor();
    expect(readFileSync(join(network.filesOf('beta'), 'backup', name), 'utf8')).toBe(name);
  }
  const nameless = await fetch(`${network.console}/api/copy?host=beta&name=backup/`, { method: 'PUT', body: 'x' });
  expect([nameless.status, await nameless.text()]).toEqual([422, expect.stringContaining('Give the copy a name')]);
});

test('a copy over a LAN that is cut names it', async (context) => {
  const setCut = (cut) => api('/api/faults/lan', { method: 'POST', body: JSON.stringify({ cut }) });
  context.onTestFinished(() => setCut(false));
  await setCut(true);
  const answer = await fetch(`${network.console}/api/copy?host=beta&name=late`, { method: 'PUT', body: 'x' });
  expect([answer.status, await answer.text()]).toEqual([422, expect.stringContaining('lan is down: it is cut')]);
});

test('no page can name a path of the console’s machine', async () => {
  const body = JSON.stringify({
    source: { name: network.write('own.txt', 'x') },
    destination: { host: 'beta', name: 'x' },
  });
  expect((await fetch(`${network.console}/api/copy`, { method: 'POST', body })).status).toBe(400);
});

test('a trace of 10,000 spans draws only the rows in view, moves by keyboard, and shows markup as text', async (context) => {
  const { spans, span, root, send, cross, acknowledge } = recorder();
  for (let unit = 0; unit < 1000; unit++) acknowledge(cross(send()));
  const sender = span('client/cli', root, { sent: `${MARKUP}.request` });
  span(`${MARKUP}/tp`, sender, {
    received: `${MARKUP}.request`,
    'received.parameters': JSON.stringify({ name: MARKUP }),
  });
  await exportSpans(spans);
  const page = await openPage(context, `${network.console}/traces/${traceId}?all=1`);
  await page.getByText('9,001 primitives').waitFor();
  await page.getByRole('listbox').press('ArrowDown');
  await eventually(async () => expect(await chosen(page)).toMatch(/^T-DATA.request/));
  await page.keyboard.press('ArrowRight');
  await eventually(async () => expect(await chosen(page)).toMatch(/^N-DATA.request/));
  await page.keyboard.press('End');
  await page.locator('dd').getByText(MARKUP).waitFor();
  expect(await page.getByRole('option').count()).toBeLessThan(300);
  expect(await page.locator('main img').count()).toBe(0);
  await page.keyboard.press('Escape');
  await page.getByRole('region', { name: 'Inspector' }).waitFor({ state: 'detached' });
});

test('a page of another origin can neither give orders nor listen', async (context) => {
  const site = createServer((_request, response) => response.end('<p>Another site'));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => site.close().closeAllConnections());
  const page = await openPage(context, `http://127.0.0.1:${site.address().port}`);
  const outcome = await page.evaluate(async (address) => {
    await fetch(`${address}/api/faults/lan`, { method: 'POST', mode: 'no-cors', body: '{"cut":true}' });
    const socket = new WebSocket(`${address.replace('http', 'ws')}/api/live`);
    return new Promise((resolve) => (socket.onopen = socket.onerror = ({ type }) => resolve(type)));
  }, network.console);
  expect(outcome).toBe('error');
  expect(await api('/api/faults/lan', { method: 'POST', body: '{}' })).toMatchObject({ cut: false });
});

test('the page says when the console is gone', async (context) => {
  const page = await openPage(context, network.console);
  await page.getByText('13 services ready').waitFor();
  await network.septet('down');
  await page.getByText('Disconnected').waitFor();
  expect(await page.getByRole('alert').textContent()).toContain('does not answer');
});
