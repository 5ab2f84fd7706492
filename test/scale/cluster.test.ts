// One network on three brokers, which start late, fall silent, change their password and die.
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Bus, control } from '@septet/bus';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startBrokers } from '../support/brokers.ts';
import { digestOf, writeRandom } from '../support/files.ts';
import { startNetwork } from '../support/network.ts';
import { sessionUsers } from '../support/traffic.ts';
import { ends, eventually, expectEcho } from './support.ts';

const NODES = [0, 1, 2];
const DELAY_LIMIT = 10_000;
const ABORT_LIMIT = 5000;
/** Longer than a replica may be silent, with its last poll. */
const SILENCE = 4500;
const STALL = 45_000;
const [OLD, NEW] = ['old', 'new'].map((age) => ({ password: `${age}password`, token: `${age}-token-of-the-test` }));

let secrets, brokers, network, bus, open, talks, digest, lonely;
let passwords;

/** Each file changes at once, as in a pod. */
function writeSecret(current, other) {
  const files = { 'nats-password-other': other?.password, 'token-other': other?.token };
  for (const [name, value] of Object.entries({ ...files, 'nats-password': current.password, token: current.token })) {
    writeFileSync(join(secrets, 'next'), value ?? '');
    renameSync(join(secrets, 'next'), join(secrets, name));
  }
  passwords = [current, other].flatMap((each) => each?.password ?? []);
}

/** Another network, whose only broker stalls while the other tests run. */
async function startStall() {
  const stalled = await startNetwork('osi-lan');
  const openThere = await sessionUsers(await stalled.connect());
  const [talk, { pid }] = [await openThere(), (await stalled.status()).nats];
  const from = stalled.log().length;
  process.kill(pid, 'SIGSTOP');
  talk.send();
  const timer = new AbortController();
  const over = pause(STALL, undefined, { signal: timer.signal })
    .catch(() => undefined)
    .then(() => process.kill(pid, 'SIGCONT'));
  return { ...stalled, talk, from, over, stop: () => (timer.abort(), over.then(() => stalled.stop())) };
}

beforeAll(async () => {
  lonely = await startStall();
  secrets = mkdtempSync(join(tmpdir(), 'septet-secret-'));
  writeSecret(OLD);
  brokers = await startBrokers({ up: 2, passwords: () => passwords });
  const env = { NATS_URL: brokers.url, NATS_USER: 'septet', SEPTET_SECRET_DIR: secrets, SEPTET_REQUIRE_TOKEN: '1' };
  network = await startNetwork('osi-lan', { packed: false, env: { ...env, SEPTET_TOKEN: OLD.token } });
  bus = await network.connect();
  open = await sessionUsers(bus);
  talks = await Promise.all(Array.from({ length: 100 }, open));
  digest = await digestOf(writeRandom(network.path('large.bin'), 40_000_000));
});

afterAll(async () => {
  await Promise.all([network?.stop(), lonely?.stop()]);
  await brokers?.stop();
  rmSync(secrets, { recursive: true });
});

const leases = async () => {
  const reply = await bus.nats
    .request(`$JS.API.STREAM.INFO.KV_septet-${bus.network}`, '', { timeout: 1000 })
    .catch(() => undefined);
  return reply?.json().cluster;
};
const whole = () =>
  eventually(async () => (await leases())?.replicas?.map(({ current }) => current)).toEqual([true, true]);
const clientsOf = async (node) => (await brokers.monitor(node, 'connz')).connections.map(({ name }) => name);

/** Echoes a number on every connection, again and again, until `work` is done. Returns the slowest round's time. */
async function echoDuring(work) {
  let [working, slowest] = [true, 0];
  const echo = async () => {
    while (working) {
      const start = performance.now();
      await expectEcho(talks);
      slowest = Math.max(slowest, performance.now() - start);
      await pause(100);
    }
  };
  await Promise.all([work().finally(() => (working = false)), echo()]);
  await expectEcho(talks);
  return slowest;
}

/** Strikes in the middle of a copy, which must then end as if nothing had happened. */
async function copyAcross(name, strike) {
  const carried = async () => (await control(bus, 'lan', 'medium', 'status'))[0]?.statistics.octets.received;
  await eventually(carried).toBeTypeOf('number');
  const before = await carried();
  const copy = network.start(['copy', 'large.bin', `beta:${name}`]);
  await eventually(carried).toBeGreaterThan(before + 5_000_000);
  expect(copy.child.exitCode).toBeNull();
  await strike();
  const { code, stderr } = await copy.done;
  expect([code, stderr.match(/resum|again|retry/i)]).toEqual([0, null]);
  expect(await digestOf(join(network.filesOf('beta'), name))).toBe(digest);
}

async function busiest() {
  const counts = await Promise.all(NODES.map(async (node) => (await clientsOf(node)).length));
  return counts.indexOf(Math.max(...counts));
}

/** The broker is continued when the test ends. */
function silence(node) {
  const { process: broker } = brokers.nodes[node];
  broker.kill('SIGSTOP');
  onTestFinished(async () => {
    broker.kill('SIGCONT');
    await echoDuring(whole);
  });
}

test('a network starts on two of three brokers, and its leases reach the third when that comes', async () => {
  await expectEcho(talks);
  expect((await leases()).replicas).toHaveLength(1);
  await brokers.start(2);
  await whole();
});

test('a broker that falls silent under load, while it leads the leases, costs only a delay', async () => {
  const leader = Number((await leases()).leader.slice(1));
  const delay = await echoDuring(() => copyAcross('silent.bin', () => (silence(leader), pause(SILENCE))));
  console.log(`The longest delay was ${Math.round(delay)} ms.`);
  expect(delay).toBeLessThan(DELAY_LIMIT);
});

test('so does one that falls silent while idle', async () => {
  const node = await busiest();
  const from = network.log().length;
  silence(node);
  const start = performance.now();
  await pause(SILENCE);
  await expectEcho(talks);
  await expectEcho([await open()]);
  expect(performance.now() - start).toBeLessThan(DELAY_LIMIT);
  expect(
    network
      .log()
      .slice(from)
      .filter(({ msg }) => /failed|taken over/.test(msg)),
  ).toEqual([]);
});

test.for(['before', 'after'])(
  'a replica that is killed %s it can leave a silent broker is missed within 5 s',
  async (when) => {
    const [victim] = await control(bus, 'beta', 'session', 'status');
    const homes = await Promise.all(
      NODES.map(async (node) => (await clientsOf(node)).some((name) => name?.endsWith(' beta/session'))),
    );
    const from = network.log().length;
    const moved = () =>
      network
        .log()
        .slice(from)
        .some(({ pid, msg }) => pid === victim.pid && /^Connected/.test(msg));
    const { process: broker, url } = brokers.nodes[homes.indexOf(true)];
    // Somebody must come away from that broker to tell of it.
    const witness = await Bus.connect({ network: bus.network, broker: { ...network.broker, url } });
    onTestFinished(() => witness.close());
    broker.kill('SIGSTOP');
    try {
      if (when === 'after')
        await eventually(moved)
          .toBe(true)
          .then(() => expectEcho(talks));
      const killed = performance.now();
      process.kill(victim.pid, 'SIGKILL');
      await eventually(() => ends(talks).length).toBe(2 * talks.length);
      expect(Math.max(...ends(talks).map(({ at }) => at - killed))).toBeLessThan(ABORT_LIMIT);
    } finally {
      broker.kill('SIGCONT');
    }
    await whole();
    await eventually(async () => (await control(bus, 'beta', 'session', 'status'))[0]?.ready).toBe(true);
    talks = await Promise.all(talks.map(open));
  },
);

test('the Secret is rotated by the steps in docs/kubernetes.md, and no service restarts', async () => {
  const pids = async () => (await network.status()).services.flatMap(({ replicas }) => replicas.map(({ pid }) => pid));
  const opens = async ({ token }) =>
    (await fetch(`${network.console}/api/traces`, { headers: { authorization: `Bearer ${token}` } })).status !== 401;
  const tokens = async () => [await opens(OLD), await opens(NEW)];
  const restartBrokers = async () => {
    for (const node of NODES) {
      await brokers.nodes[node].stop('SIGINT');
      await brokers.start(node);
      await eventually(async () => (await brokers.monitor(node, 'healthz')).status).toBe('ok');
      await whole();
    }
  };
  const before = await pids();
  expect(await tokens()).toEqual([true, false]);
  await echoDuring(async () => {
    writeSecret(OLD, NEW);
    expect(await tokens()).toEqual([true, true]);
    writeSecret(NEW, OLD);
    await restartBrokers();
    expect(await tokens()).toEqual([true, true]);
    writeSecret(NEW);
    expect(await tokens()).toEqual([false, true]);
    await restartBrokers();
  });
  expect(await pids()).toEqual(before);
});

test('killing the busiest broker during a copy costs only time', async () => {
  const node = await busiest();
  await echoDuring(() => copyAcross('killed.bin', () => brokers.nodes[node].stop('SIGKILL')));
  await brokers.start(node);
  await whole();
});

test('after a stall of 45 s of its only broker, each service reconnects once, and a connection goes on', async () => {
  await lonely.over;
  await expectEcho([lonely.talk]);
  // Any dial that was left open would be dropped by the broker after 2 s, for want of credentials.
  await pause(3000);
  const { services } = await lonely.status();
  const entries = lonely.log().slice(lonely.from);
  const reconnections = ({ host, layer }) =>
    entries.filter((entry) => entry.service === `${host}/${layer}` && /^Connected to the broker/.test(entry.msg));
  expect(services.map((service) => reconnections(service).length)).toEqual(services.map(() => 1));
  expect(ends([lonely.talk])).toEqual([]);
});
