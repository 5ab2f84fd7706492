import { expect, test } from 'vitest';
import { ends, eventually, expectEcho, onBothHosts, useLan } from './support.ts';

const ABORT_LIMIT = 5000;

const { statusOf, scale, openMany, closeAll } = useLan();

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
      const statuses = await statusOf(id, { timeout: 200 });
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
