// The released build and this one, side by side in one network.
import { randomBytes } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { startBroker } from '@septet/broker';
import { Bus, control } from '@septet/bus';
import { installation } from '@septet/registry';
import { expect, onTestFinished, test } from 'vitest';
import { createWorkspace, eventually } from '../support/network.ts';
import { launch, release } from '../support/release.ts';
import { sessionUsers } from '../support/traffic.ts';

const onBothHosts = (...layers) => ['alpha', 'beta'].flatMap((host) => layers.map((layer) => `${host}.${layer}`));
/** Alternate layers. While the two groups run different builds, every hop of the stack joins the two. */
const GROUPS = [[...onBothHosts('session', 'clnp'), 'lan.medium'], onBothHosts('transport', 'link')];

/** A workspace that ends with the test, as does every program that `start` starts in it. */
function workspaceForTest() {
  const workspace = createWorkspace();
  const started = [];
  onTestFinished(async () => {
    for (const { child } of started) child.kill('SIGKILL');
    await Promise.all(started.map(({ done }) => done));
    await workspace.stop();
  });
  const start = (...parameters) => started[started.push(launch(workspace, ...parameters)) - 1];
  async function septet({ command }, parameters, options) {
    const program = start(command, parameters, options);
    const { code, output } = await program.done;
    expect(code, `septet ${parameters.join(' ')}: ${program.said}`).toBe(0);
    return output;
  }
  async function up(build) {
    await septet(build, ['up', 'osi-lan', '--packed', '--detach']);
    onTestFinished(() => start(build.command, ['down']).done);
  }
  return { ...workspace, start, septet, up };
}

test.for([
  ['this command works on a network that the release started', (released) => [installation, released]],
  ['the released command works on a network that this build started', (released) => [released, installation]],
])('%s', async ([, rolesWith], context) => {
  const [client, server] = rolesWith(await release(context));
  const { start, septet, up, write, path } = workspaceForTest();
  await up(server);

  const { services } = JSON.parse(await septet(client, ['status', '--json']));
  const ready = services.filter(({ replicas }) => replicas.length === 1 && replicas[0].ready);
  expect(ready.map(({ host, layer }) => `${host}.${layer}`)).toEqual(expect.arrayContaining(GROUPS.flat()));

  const capture = start(client.command, ['capture', '--out', 'lan.pcapng']);
  await eventually(() => expect(capture.said).toMatch(/^listening/m));
  const content = randomBytes(300_000);
  await septet(client, ['copy', write('there.bin', content), 'beta:data.bin']);
  await septet(client, ['copy', 'beta:data.bin', 'back.bin']);
  expect(readFileSync(path('back.bin')).equals(content)).toBe(true);
  capture.child.kill('SIGINT');
  expect((await capture.done).code).toBe(0);
  expect(readFileSync(path('lan.pcapng')).includes(content.subarray(1000, 1016))).toBe(true);

  const listener = start(client.command, ['listen', 'beta/session']);
  await eventually(() => expect(listener.said).toMatch(/listening/));
  await septet(client, ['connect', 'alpha/session', 'beta'], { input: content });
  const { code, output } = await listener.done;
  expect([code, output.equals(content)]).toEqual([0, true]);

  await septet(client, ['down']);
});

test('layers of both builds carry numbered data, and hand live connections to each other', async (context) => {
  const released = await release(context);
  const { start, septet, up, path } = workspaceForTest();
  // An upgrade finds the plans as the release wrote them. No supervisor runs, since it would start only its own build.
  await up(released);
  cpSync(path('.septet', 'run', 'septet-plans'), path('plans'), { recursive: true });
  await septet(released, ['down']);
  const token = randomBytes(16).toString('hex');
  const broker = await startBroker({ directory: path('broker'), token });
  onTestFinished(() => broker.stop());
  const { network } = JSON.parse(readFileSync(path('plans', 'lan.medium.json'), 'utf8'));
  const bus = await Bus.connect({ network, broker: { url: broker.url, token } });
  onTestFinished(() => bus.close());

  const replicasOf = async (group) =>
    (await Promise.all(group.map((id) => control(bus, ...id.split('.'), 'status')))).flat();
  const everStarted = [];
  async function serve({ launcher }, group) {
    const plans = group.map((id) => path('plans', `${id}.json`)).join(delimiter);
    const service = start(launcher, [], { env: { SEPTET_PLAN: plans, NATS_URL: broker.url, NATS_TOKEN: token } });
    everStarted.push(service);
    await eventually(async () => {
      const ready = (await replicasOf(group)).filter(({ pid, ready }) => ready && pid === service.child.pid);
      expect(ready, service.said).toHaveLength(group.length);
    });
    return service;
  }
  const running = await Promise.all([serve(released, GROUPS[0]), serve(installation, GROUPS[1])]);

  const open = await sessionUsers(bus);
  const talks = await Promise.all(Array.from({ length: 20 }, open));
  // The limit keeps a slow machine from falling behind, and still leaves units in flight during every hand-off.
  const ticker = setInterval(() => talks.forEach((talk) => talk.sent - talk.caller.received < 20 && talk.send()), 20);
  onTestFinished(() => clearInterval(ticker));
  /** Each end of a talk takes only the next number. Anything else, an abort included, is kept as its `end`. */
  async function expectEchoes() {
    const sent = talks.map((talk) => talk.sent);
    const surprises = () => talks.flatMap(({ caller, called }) => [caller.end, called.end]).filter(Boolean);
    const echoed = () => talks.every(({ caller }, index) => caller.received > sent[index]);
    await eventually(() => expect(surprises().length > 0 || echoed()).toBe(true), 20_000);
    expect(surprises()).toEqual([]);
  }
  async function replace(index, build) {
    const [predecessor, successor] = [running[index], await serve(build, GROUPS[index])];
    predecessor.child.kill('SIGTERM');
    expect((await predecessor.done).code).toBe(0);
    expect(predecessor.said).toMatch(/Handed \d+ partitions/);
    running[index] = successor;
    const holders = await replicasOf(GROUPS[index].filter((id) => /session|transport/.test(id)));
    expect(holders).toMatchObject(Array(2).fill({ pid: successor.child.pid, connections: talks.length }));
    await expectEchoes();
  }

  await expectEchoes();
  await Promise.all([replace(0, installation), replace(1, released)]);
  await Promise.all([replace(0, released), replace(1, installation)]);

  clearInterval(ticker);
  const counts = (count) => talks.map(count);
  await eventually(() => expect(counts(({ caller }) => caller.received)).toEqual(counts(({ sent }) => sent)));
  expect(counts(({ called }) => called.received)).toEqual(counts(({ sent }) => sent));
  expect(talks.flatMap(({ caller, called }) => caller.end ?? called.end ?? [])).toEqual([]);
  const log = everStarted.flatMap(({ said }) => said.split('\n'));
  // A starting replica of either build may be asked to take over before it listens. It is asked again.
  const trouble = /"level":"error"|Connection .* failed|did not take over: (?!no responders|503)/;
  expect(log.filter((line) => trouble.test(line))).toEqual([]);
});
