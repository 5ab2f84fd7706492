import { join } from 'node:path';
import { control } from '@septet/bus';
import { beforeAll, expect, test } from 'vitest';
import { useNetwork } from '../support/network.ts';
import { digestOf, sessionUsers, writeRandomFile } from '../support/traffic.ts';

const network = useNetwork('osi-lan', { packed: false });
const HOSTS = ['alpha', 'beta'];
const LAYERS = ['file', 'presentation', 'session', 'transport', 'clnp', 'link'];
const ABORT_LIMIT = 5000;

let bus, open;
beforeAll(async () => {
  bus = await network.connect();
  open = await sessionUsers(bus);
});

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
const statusOf = (id) => control(bus, ...id.split('/'), 'status');
const onBothHosts = (layers) => HOSTS.flatMap((host) => layers.map((layer) => `${host}/${layer}`));
const scale = (ids, count) => Promise.all(ids.map((id) => network.septet('scale', id, count)));
const openMany = (count) => Promise.all(Array.from({ length: count }, open));
const ends = (talks) => talks.flatMap(({ caller, called }) => [caller.end, called.end]).filter(Boolean);

async function expectEcho(talks) {
  for (const talk of talks) talk.send();
  await eventually(() => ends(talks).length > 0 || talks.every(({ sent, caller }) => caller.received === sent)).toBe(
    true,
  );
  expect(ends(talks)).toEqual([]);
}

async function closeAll(talks) {
  for (const talk of talks) talk.close();
  const connections = async () => (await Promise.all(onBothHosts(['session', 'transport']).map(statusOf))).flat();
  await eventually(async () => (await connections()).filter((each) => each.connections > 0)).toEqual([]);
}

test(
  'scaling every layer 1, 3, 1 and replacing every process disturbs no connection and no copy',
  { timeout: 400_000 },
  async () => {
    const talks = await openMany(100);
    // A long LAN always has data in flight, and leaves the processor to the replicas that are starting.
    await network.septet('fault', '--delay', 200);
    const ticker = setInterval(() => talks.forEach((talk) => talk.send()), 1000);
    const digest = writeRandomFile(network.path('large.bin'), 20_000_000);
    let rolling = true;
    const copying = (async () => {
      let copies = 0;
      for (; rolling; copies++) {
        // A copy that had to resume would say so.
        const { code, stderr } = await network.run(['copy', 'large.bin', 'beta:large.bin']);
        expect([code, stderr.match(/resum|again|retry/i)]).toEqual([0, null]);
        expect(await digestOf(join(network.filesOf('beta'), 'large.bin'))).toBe(digest);
      }
      return copies;
    })();
    const roll = async () => {
      for (const ids of [...LAYERS.map((layer) => onBothHosts([layer])), ['lan/medium']]) {
        await scale(ids, 3);
        await scale(ids, 1);
      }
      for (const id of onBothHosts(LAYERS)) {
        const [{ pid }] = await statusOf(id);
        process.kill(pid, 'SIGTERM');
        await eventually(async () => (await statusOf(id)).map((each) => each.ready && each.pid !== pid)).toEqual([
          true,
        ]);
      }
    };
    const [copies] = await Promise.all([copying, roll().finally(() => ((rolling = false), clearInterval(ticker)))]);

    await network.septet('fault', '--clear');

    expect(copies).toBeGreaterThan(0);
    await expectEcho(talks);
    expect(Math.min(...talks.map(({ sent }) => sent))).toBeGreaterThan(20);
    expect(network.log().filter(({ level, msg }) => level === 'error' || /Connection .* failed/.test(msg))).toEqual([]);
    await closeAll(talks);
  },
);

test('300 connections spread over three replicas of transport and of session within 20% of even', async () => {
  const ids = onBothHosts(['session', 'transport']);
  await scale(ids, 3);
  const talks = await openMany(300);
  for (const id of ids) {
    const counts = (await statusOf(id)).map(({ connections }) => connections);
    expect(counts, id).toEqual(Array(3).fill(expect.toSatisfy((count) => Math.abs(count - 100) <= 20)));
  }
  await closeAll(talks);
});

test.each(['alpha/transport', 'beta/session'])(
  'kill -9 of a replica of %s aborts its connections at both ends, and no others',
  async (id) => {
    await scale([id], 3);
    const talks = await openMany(30);
    const [victim] = await statusOf(id);
    const killed = performance.now();
    process.kill(victim.pid, 'SIGKILL');

    expect(victim.connections).toBeGreaterThan(0);
    await eventually(() => ends(talks).length).toBe(2 * victim.connections);
    const survivors = talks.filter(({ caller, called }) => !caller.end && !called.end);
    expect(survivors).toHaveLength(talks.length - victim.connections);
    expect(new Set(ends(talks).map(({ primitive }) => primitive.name))).toEqual(new Set(['S-ABORT.indication']));
    expect(Math.max(...ends(talks).map(({ at }) => at - killed))).toBeLessThan(ABORT_LIMIT);

    const newcomers = await openMany(30);
    await expectEcho([...survivors, ...newcomers]);
    await closeAll([...talks, ...newcomers]);
  },
);

test.each(['SIGKILL', 'SIGSTOP'])(
  'after %s of the owner of a line, its standby takes over and connections go on',
  async (signal) => {
    const id = 'alpha/link';
    await scale([id], 2);
    const talks = await openMany(5);
    const before = await statusOf(id);
    const [owner, standby] = [before.find((each) => !each.standby), before.find((each) => each.standby)];
    const owners = async () => {
      const statuses = await control(bus, 'alpha', 'link', 'status', { timeout: 200 });
      return statuses.filter(({ partitions }) => partitions > 0).map(({ pid }) => pid);
    };
    const stopped = performance.now();
    process.kill(owner.pid, signal);
    try {
      for (const talk of talks) talk.send();
      await eventually(async () => (await owners()).filter((pid) => pid !== owner.pid)).toHaveLength(1);
      expect(performance.now() - stopped).toBeLessThan(ABORT_LIMIT);
      await expectEcho(talks);
    } finally {
      if (signal === 'SIGSTOP') process.kill(owner.pid, 'SIGCONT');
    }

    if (signal === 'SIGSTOP') {
      const woken = async () => (await statusOf(id)).find(({ pid }) => pid === owner.pid);
      await eventually(woken).toMatchObject({ standby: true, ready: true });
      await expectEcho(talks);
      expect(await owners()).toEqual([standby.pid]);
      // The frames that were waiting for it when it woke were neither passed on nor answered.
      expect((await woken()).statistics.pdus.sent).toBeLessThanOrEqual(owner.statistics.pdus.sent + talks.length);
    }
    await closeAll(talks);
  },
);
