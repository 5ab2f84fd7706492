// docs/adding-a-layer.md, followed as a user follows it: with its own code, and the installed command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { filesIn } from '../support/manual.ts';
import { eventually } from '../support/network.ts';
import { useProject } from './project.ts';

const { workspace, installed, install, node, tsc } = useProject();
const septet = (...parameters) => node(installed('dist/septet.js'), ...parameters);
const children = [];
let options;

function start(...parameters) {
  const child = spawn(process.execPath, [installed('dist/septet.js'), ...parameters], {
    cwd: workspace.directory,
    env: workspace.environment,
  });
  const command = { child, stdout: '', stderr: '', code: once(child, 'close').then(([code]) => code) };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (command[stream] += text));
  children.push(child);
  return command;
}

async function replicas(id) {
  const { services } = JSON.parse(await septet('status', '--json'));
  return services.find(({ host, layer }) => `${host}/${layer}` === id).replicas;
}

beforeAll(() => {
  for (const [name, text] of Object.entries(filesIn('adding-a-layer.md', installed()))) workspace.write(name, text);
  const page = readFileSync(installed('docs/adding-a-layer.md'), 'utf8');
  options = /^npx tsc (.*) upper-case\.mts$/m.exec(page)[1].split(' ');
});

afterAll(async () => {
  for (const child of children) child.kill('SIGKILL');
  await septet('down');
});

test('the first layer and its test compile as printed, and the test passes', async () => {
  expect(await tsc(...options, 'upper-case.mts', 'upper-case.test.mts')).toBe('');
  expect(await node('upper-case.test.mjs')).toBe('');
});

test('it runs as its own process, scales under a live connection, and shows in a trace', async () => {
  await septet('up', 'lab.yaml', '--detach');
  const [first] = await replicas('alpha/upper-case');
  expect(readFileSync(`/proc/${first.pid}/cmdline`, 'utf8').split('\0').slice(1, 3)).toEqual([
    installed('dist/serve.js'),
    'alpha/upper-case',
  ]);

  const listener = start('listen', 'beta/upper-case');
  await eventually(() => expect(listener.stderr).toContain('listening'));
  const caller = start('connect', 'alpha/upper-case', 'beta');
  let expected = '';
  const say = async (text) => {
    caller.child.stdin.write(text);
    expected += text.toUpperCase();
    await eventually(() => expect(listener.stdout).toBe(expected));
  };
  await say('one replica, ');
  await septet('scale', 'alpha/upper-case', '3');
  await say('three replicas, ');
  const three = await replicas('alpha/upper-case');
  expect(three).toHaveLength(3);

  // Whichever replica has the connection must now hand it to another.
  const owner = three.find(({ connections }) => connections === 1);
  process.kill(owner.pid, 'SIGTERM');
  await eventually(async () => {
    const owners = (await replicas('alpha/upper-case')).filter(({ connections }) => connections === 1);
    expect(owners.map(({ pid }) => pid === owner.pid)).toEqual([false]);
  });
  await say('another owner, ');
  await septet('scale', 'alpha/upper-case', '1');
  await say('and one again.');
  caller.child.stdin.end();
  expect([await caller.code, await listener.code]).toEqual([0, 0]);

  const spans = JSON.parse(await septet('trace', '--json'));
  const seen = spans.filter(({ layer }) => layer === 'upper-case').map(({ host, primitive }) => `${host} ${primitive}`);
  expect(seen).toEqual(
    expect.arrayContaining(['alpha T-CONNECT.request', 'beta T-CONNECT.indication', 'alpha T-DATA.request']),
  );
  await septet('down');
});

test("the edge service compiles as printed, and runs as a module of the user's own NestJS", async () => {
  ['@nestjs/common', '@types/node'].forEach(install);
  expect(await tsc(...options, '--experimentalDecorators', '--types', 'node', 'echo.mts')).toBe('');
  workspace.write(
    'echo.yaml',
    `plugins: [./echo.mjs]
hosts:
  alpha: { stack: [transport, clnp, { layer: link, over: lan }] }
  beta: { stack: [echo, transport, clnp, { layer: link, over: lan }] }
media: { lan: {} }`,
  );
  await septet('up', 'echo.yaml', '--detach', '--packed');
  const caller = start('connect', 'alpha/transport', 'beta');
  caller.child.stdin.write('there and back');
  await eventually(() => expect(caller.stdout).toBe('there and back'));
});
