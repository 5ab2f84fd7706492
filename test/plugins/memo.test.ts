// A plug-in with a service, a protocol and a command of its own. Its folder has no packages installed.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { filesIn } from '../support/manual.ts';
import { eventually, useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();
const TOPOLOGY = 'my lab #1/memos.yaml';
const elsewhere = { env: { SEPTET_DIR: 'elsewhere' } };

beforeAll(async () => {
  mkdirSync(workspace.path('my lab #1'));
  // The line that is added shows which processes have loaded the plug-in.
  const witness = `process.getBuiltinModule('node:fs').appendFileSync(${JSON.stringify(workspace.path('loads'))}, process.argv.slice(2).join(' ') + '\\n');`;
  workspace.write('my lab #1/memo.mjs', `${filesIn('adding-a-layer.md')['memo.mjs']}\n${witness}`);
  workspace.write(
    TOPOLOGY,
    `plugins: [./memo.mjs]
hosts:
  alpha: { stack: &stack [memo, clnp, { layer: link, over: lan }] }
  beta: { stack: *stack }
media: { lan: {} }`,
  );
  await workspace.septet('up', TOPOLOGY, '--detach', '--packed');
});
afterAll(() => workspace.septet('down'));

test('the gateway carries its service, and its PDUs show in a trace and in a capture', async () => {
  const capture = workspace.start(['capture', '--out', 'lan.pcapng']);
  const listener = workspace.start(['listen', 'beta/memo']);
  await Promise.all([listener.waitFor(/listening/), capture.waitFor(/listening/)]);
  expect(await workspace.run(['connect', 'alpha/memo', 'beta'], { input: 'Lunch at one' })).toMatchObject({ code: 0 });
  await listener.waitFor(/Lunch at one/);

  await eventually(async () => expect(await workspace.septet('trace')).toMatch(/N-UNITDATA\.request MEMO/));
  expect(JSON.parse(await workspace.septet('trace', '--json'))).toContainEqual(
    expect.objectContaining({ host: 'alpha', layer: 'memo', primitive: 'M-DATA.request' }),
  );
  capture.child.kill('SIGINT');
  listener.child.kill('SIGINT');
  await Promise.all([capture.done, listener.done]);
  expect(await workspace.septet('decode', 'lan.pcapng', '--json')).toContain('"protocol":"memo","type":"MEMO"');
});

test('its command is offered while its network runs, or when its topology is named', async () => {
  expect(await workspace.septet('memos', 'alpha')).toBe('1\n');
  expect(await workspace.septet('--help')).toContain('count the memos');
  expect(await workspace.run(['memos', 'alpha'], elsewhere)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('unknown command'),
  });
  const named = await workspace.run(['--topology', TOPOLOGY, 'memos', 'alpha'], elsewhere);
  expect(named).toMatchObject({ code: 1, stderr: expect.stringContaining('No network is running') });
});

test('primitives of its service go through as JSON', async () => {
  const listener = workspace.start(['listen', 'beta/memo', '--json']);
  await listener.waitFor(/attached/);
  const input = '{"name":"M-DATA.request","destination":"beta","text":"6869"}\n';
  expect(await workspace.run(['connect', 'alpha/memo', '--json'], { input })).toMatchObject({ code: 0 });
  await listener.waitFor(/\n/);
  await eventually(() =>
    expect(JSON.parse(listener.stdout)).toMatchObject({ name: 'M-DATA.indication', source: 'alpha', text: '6869' }),
  );
  listener.child.kill('SIGINT');
  await listener.done;
});

test('layers lists it for the running network, or for a topology that is named', async () => {
  expect(JSON.parse(await workspace.septet('layers', 'memo', '--json'))).toMatchObject({ offers: 'memo' });
  expect((await workspace.run(['layers'], elsewhere)).stdout).not.toContain('memo');
  for (const line of [
    ['layers', TOPOLOGY],
    ['layers', '--topology', TOPOLOGY],
  ]) {
    expect((await workspace.run(line, elsewhere)).stdout).toMatch(/^memo +Carries short texts$/m);
  }
});

test('a capture never makes decode load a plug-in, but a topology that is named does', async () => {
  workspace.write('loads', '');
  const alone = await workspace.run(['decode', 'lan.pcapng', '--json'], elsewhere);
  expect(alone.stdout).toContain('"protocol":"clnp"');
  expect(alone.stdout).not.toContain('MEMO');
  expect(readFileSync(workspace.path('loads'), 'utf8')).toBe('');
  const named = await workspace.run(['decode', 'lan.pcapng', '--json', '--topology', TOPOLOGY], elsewhere);
  expect(named.stdout).toContain('"type":"MEMO"');
});

test("a client that has only the network's plan uses the service without loading the plug-in", async () => {
  workspace.write('loads', '');
  const { access } = JSON.parse(readFileSync(workspace.path('.septet/run/septet-network.json'), 'utf8'));
  const env = {
    ...elsewhere.env,
    SEPTET_PLAN: workspace.path('.septet/run/septet-plans/septet.gateway.json'),
    NATS_URL: access.broker.url,
    NATS_TOKEN: access.broker.token,
    SEPTET_GATEWAY: access.gateway,
    SEPTET_TOKEN: access.token,
  };
  const listener = workspace.start(['listen', 'beta/memo'], { env });
  await listener.waitFor(/listening/);
  await workspace.run(['connect', 'alpha/memo', 'beta'], { env, input: 'From afar' });
  await listener.waitFor(/From afar/);
  listener.child.kill('SIGINT');
  await listener.done;
  expect(readFileSync(workspace.path('loads'), 'utf8')).toBe('');
});

test('manifests give the plug-in to the services that run it, and say where the image must have it', async () => {
  const { stdout, stderr } = await workspace.run(['manifests', TOPOLOGY]);
  expect(stderr).toContain('The image must have /app/plugins/memo.mjs.');
  expect(stdout).not.toContain(workspace.directory);
  expect(stdout).toContain('name: alpha-memo');
});

test('a network can be seen and stopped after its plug-in has been broken', async () => {
  writeFileSync(workspace.path('my lab #1/memo.mjs'), 'export default [');
  expect((await workspace.status()).services).not.toEqual([]);
  expect(await workspace.run(['--help'])).toMatchObject({ code: 0, stderr: expect.stringContaining('./memo.mjs') });
  expect(await workspace.run(['layers'])).toMatchObject({ code: 1, stderr: expect.stringContaining('SyntaxError') });
  expect(await workspace.run(['down'])).toMatchObject({ code: 0 });
});
