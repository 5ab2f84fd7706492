import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { startBroker } from '@septet/broker';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createWorkspace, processesIn, useNetwork } from '../support/network.ts';

const PAIR = `hosts:
  alpha: { stack: [{ layer: link, over: lan }] }
  beta: { stack: [{ layer: link, over: lan }] }
media:
  lan:
`;
/** The least that can run: one process besides the gateway and the console. */
const SINGLE = `hosts: { alpha: { stack: [{ layer: link, over: lan }] } }\nmedia: { lan: }\n`;

const eventually = (probe) => expect.poll(probe, { timeout: 60_000, interval: 100 });

function workspaceForTest(options) {
  const workspace = createWorkspace(options);
  workspace.write('lab.yaml', SINGLE);
  onTestFinished(async () => {
    await workspace.run(['down']);
    await workspace.stop();
  });
  return workspace;
}

describe('a running network', () => {
  const network = useNetwork(PAIR, { packed: false });

  test('status names the broker, the hosts and one process for each service', async () => {
    const { nats, hosts, services } = await network.status();
    expect(nats.url).toMatch(/^nats:\/\/\w+@127\.0\.0\.1:\d+$/);
    expect(hosts.map(({ name }) => name)).toEqual(['alpha', 'beta']);
    expect(services[0]).toMatchObject({ host: 'alpha', replicas: [{ connections: 0, ready: true }] });
    const pids = [nats.pid, ...services.flatMap(({ replicas }) => replicas.map(({ pid }) => pid))];
    expect(new Set(pids).size).toBe(1 + network.plan.services.length);
    expect(statSync(network.path('.septet/run/septet-network.json')).mode & 0o077).toBe(0);
  });

  test('a second network in the same directory is refused, and the first is unharmed', async () => {
    const { code, stderr } = await network.run(['up', 'lab.yaml', '--detach']);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/already running.*\n.*"septet down"/)]);
    expect(await network.pids('alpha/link')).toHaveLength(1);
  });

  test('scale returns when the count holds', async () => {
    const [first] = await network.pids('alpha/link');
    await network.septet('scale', 'ALPHA/link', 2);
    expect(await network.pids('alpha/link')).toHaveLength(2);
    await network.septet('scale', 'alpha/link', 1);
    expect(await network.pids('alpha/link')).toEqual([first]);
    expect((await network.run(['scale', 'alpha/lnik', 2])).stderr).toContain('Did you mean "alpha/link"?');
    expect((await network.run(['scale', 'alpha/link', 0])).code).toBe(2);
  });

  test.each(['SIGKILL', 'SIGTERM'])('a service that gets %s from outside is replaced', async (signal) => {
    const [before] = await network.pids('beta/link');
    process.kill(before, signal);
    await eventually(async () => (await network.pids('beta/link')).map((pid) => pid === before)).toEqual([false]);
  });

  test('logs tells of a death, and of one source only', async () => {
    expect(await network.septet('logs', 'beta')).toMatch(/warn +beta\/link: Process \d+ was killed by SIGKILL/);
    expect(await network.septet('logs', 'supervisor')).not.toContain('SIGKILL');
    expect((await network.run(['logs', 'btea'])).code).toBe(1);
  });

  test('a broker that dies comes back at its address, and no service restarts', async () => {
    const pidsOf = ({ services }) => services.map(({ replicas }) => replicas.map(({ pid }) => pid));
    const before = await network.status();
    process.kill(before.nats.pid, 'SIGKILL');
    await eventually(() => network.status().then(pidsOf, String)).toEqual(pidsOf(before));
    const { nats } = await network.status();
    expect([nats.url, nats.pid === before.nats.pid]).toEqual([before.nats.url, false]);
  });

  test('a client with only the broker and the topology reaches it, as in Kubernetes', async () => {
    const env = { SEPTET_DIR: 'elsewhere', SEPTET_TOPOLOGY: 'lab.yaml', NATS_URL: (await network.status()).nats.url };
    const { nats, services } = JSON.parse((await network.run(['status', '--json'], { env })).stdout);
    expect([nats, services[0].replicas.length]).toEqual([{ url: network.broker.url, pid: null }, 1]);
  });

  test('a supervisor that is killed leaves no process', async () => {
    network.supervisor.child.kill('SIGKILL');
    await eventually(() => processesIn(network.directory)).toEqual([]);
    expect((await network.run(['status'])).stderr).toContain('No network is running');
  });
});

test('up survives stale state, signals no stranger, and down keeps stored files', async () => {
  const workspace = workspaceForTest();
  const stranger = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  onTestFinished(() => stranger.kill());
  const mark = { pid: stranger.pid, birth: 'earlier' };
  for (const path of ['run', 'hosts/alpha/files']) mkdirSync(workspace.path('.septet', path), { recursive: true });
  const kept = workspace.write('.septet/hosts/alpha/files/kept.txt', 'kept');
  workspace.write(`.septet/run/septet-owner-${mark.pid}-${mark.birth}`, '');
  workspace.write('.septet/run/septet-network.json', JSON.stringify({ supervisor: mark, processes: [mark, null, 7] }));

  expect(await workspace.septet('up', 'lab.yaml', '--detach', '--packed')).toContain('lab is up');
  process.kill((await workspace.status()).services[0].replicas[0].pid, 'SIGSTOP');
  await workspace.septet('down');
  expect(processesIn(workspace.directory)).toEqual([]);
  expect([stranger.exitCode, stranger.signalCode, readFileSync(kept, 'utf8')]).toEqual([null, null, 'kept']);
  expect((await workspace.run(['down'])).code).toBe(0);
});

test.each([
  ['Ctrl-C', ['--detach'], 'SIGINT', { code: 130 }],
  ['kill -9', [], 'SIGKILL', { signal: 'SIGKILL' }],
])('%s while a network starts leaves no process', async (_cause, parameters, signal, outcome) => {
  const workspace = workspaceForTest();
  const { child, done } = workspace.start(['up', 'lab.yaml', ...parameters]);
  await eventually(() => existsSync(workspace.path('.septet/run/septet-plans/alpha.link.json'))).toBe(true);
  child.kill(signal);
  expect(await done).toMatchObject({ ...outcome, stdout: '' });
  await eventually(() => processesIn(workspace.directory)).toEqual([]);
});

test('a service that cannot start fails the command with its cause, and leaves no process', async () => {
  const workspace = workspaceForTest({ env: { SEPTET_LOG_LEVEL: 'loud' } });
  const { code, stderr } = await workspace.run(['up', 'lab.yaml', '--detach', '--packed']);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/before it was ready:[^]*loud/)]);
  expect(processesIn(workspace.directory)).toEqual([]);
});

test('two directories on one broker are two networks, and one whose directory is deleted stops', async () => {
  const [one, other] = [workspaceForTest(), workspaceForTest()];
  const home = createWorkspace();
  const broker = await startBroker({ directory: home.directory, token: 'shared-secret' });
  onTestFinished(() => broker.stop().then(home.stop));
  for (const { environment } of [one, other]) environment.NATS_URL = broker.url.replace('//', '//shared-secret@');
  await Promise.all([one, other].map((each) => each.septet('up', 'lab.yaml', '--detach', '--packed')));

  const [first, second] = await Promise.all([one.status(), other.status()]);
  expect(first.nats).toEqual({ url: broker.url, pid: null });
  expect([first, second].map(({ services }) => services[0].replicas.length)).toEqual([1, 1]);
  rmSync(one.path('.septet'), { recursive: true });
  await eventually(() => processesIn(one.directory)).toEqual([]);
  expect(await other.pids('alpha/link')).toEqual([second.services[0].replicas[0].pid]);
});
