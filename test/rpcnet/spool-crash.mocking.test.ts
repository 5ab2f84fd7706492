import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ManagerDirectory } from '../../apps/rpcnet/src/services/manager-directory.ts';
import { SpoolDirectory } from '../../apps/rpcnet/src/spool/spool-directory.ts';
import { simulateNetwork } from '../../libs/protocols/rpcnet/testing/network.ts';
import { openLu } from '../../libs/protocols/rpcnet/testing/units.ts';

/** Each change to the disk asks `gate` first. One that it stops never returns, as if its process had been killed. */
const disk = vi.hoisted(() => ({ gate: () => true }));
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const gated = (name) => [name, (...given) => (disk.gate(given[0]) ? real[name](...given) : new Promise(() => {}))];
  return { ...real, ...Object.fromEntries(['open', 'link', 'rename', 'rm'].map(gated)) };
});

/** Two hosts on the virtual clock, with the real drivers on a real disk. */
function hostsOnDisk(layer, driverAt) {
  const directory = mkdtempSync(join(tmpdir(), 'septet-crash-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const working = new Set();
  const driver = ({ host }) => ({
    async perform(effect) {
      working.add(host);
      const result = await driverAt(join(directory, host)).perform(effect);
      working.delete(host);
      return result;
    },
  });
  const network = simulateNetwork(['a-b'], {
    applications: ['rpcnet-spool'].filter((each) => each === layer),
    drivers: { [layer]: driver },
  });
  const lab = {
    network,
    directory,
    working,
    /** The disk takes no virtual time. */
    async runUntil(condition) {
      for (const end = network.sim.now + 60_000; network.sim.now < end;) {
        do {
          await setImmediate();
          network.sim.settle();
        } while (working.size > 0);
        if (condition()) return;
        network.sim.advance(100);
      }
      throw new Error('The condition did not come to hold');
    },
  };
  return lab;
}

/** Sends two files, and kills a spool system just before its `step`th change to the disk. False if there is none. */
async function killAt(victim, step) {
  disk.gate = () => true;
  const { network, directory, working, runUntil } = hostsOnDisk(
    'rpcnet-spool',
    (at) => new SpoolDirectory(at, 'spool'),
  );
  await runUntil(() => network.sim.now > 1000);
  let left = step;
  disk.gate = (path) => {
    if (!path.startsWith(join(directory, victim)) || left-- !== 0) return true;
    working.delete(victim);
    network.node(`${victim}/rpcnet-spool`).crash();
    return false;
  };
  const names = ['ONE', 'TWO'];
  const job = { destination: 'b', kind: 'print', fileType: '', device: '', native: true, acknowledge: true };
  const users = names.map((name) =>
    network.sim
      .user('a/rpcnet-spool')
      .connect({ name: 'SUBMIT.request', ...job, fileName: name, content: new TextEncoder().encode(name) }),
  );
  await runUntil(() => users.every(({ ended }) => ended) && network.command('a/rpcnet-spool', 'queue').length === 0);

  const printed = join(directory, 'b/spool/print');
  const arrived = existsSync(printed) ? readdirSync(printed).sort() : [];
  const accepted = names.filter((_, index) => users[index].received[0]?.name === 'QUEUED.indication');
  const where = `killed before step ${step}`;
  expect(arrived, where).toEqual(names.filter((name) => accepted.includes(name) || arrived.includes(name)));
  expect(
    arrived.map((name) => readFileSync(join(printed, name), 'utf8')),
    where,
  ).toEqual(arrived);
  network.node('b/rpcnet-spool').crash();
  await runUntil(() => true);
  expect(
    network.command('b/rpcnet-spool', 'received').map(({ tag }) => tag.name),
    where,
  ).toEqual(arrived);
  const queue = join(directory, 'a/.septet-store/spools/spool/queue');
  expect(
    readdirSync(queue).filter((name) => !name.endsWith('.part')),
    where,
  ).toEqual([]);
  return left < 0;
}

test.each([
  ['sender', 'a'],
  ['receiver', 'b'],
])('an accepted spool file arrives once, at whichever step of its work on disk the %s is killed', async (_, victim) => {
  let step = 0;
  while (await killAt(victim, step)) step++;
  expect(step).toBeGreaterThan(15);
});

test('a letter to the operator is on disk when it is acknowledged, and is there after a crash', async () => {
  disk.gate = () => true;
  const { network, runUntil } = hostsOnDisk('rpcnet-services', (at) => new ManagerDirectory(at, expect.unreachable));
  await runUntil(() => network.sim.now > 3000);
  const unit = openLu(network, 'a', 'ANNA');
  const letter = { destination: 'b', application: 'OPERATOR', guaranteed: true, userData: Uint8Array.of(0xc8, 0xc9) };
  unit.issue('MAIL', letter);
  network.sim.advance(100);
  expect(unit.connection.received).toEqual([]);
  await runUntil(() => unit.connection.received.length > 0);
  expect(unit.take('MAIL.confirm').outcome).toBe('normal');
  network.node('b/services').crash();
  await runUntil(() => true);
  expect(network.command('b/services', 'messages')).toMatchObject([{ host: 'a', application: 'ANNA', text: 'HI' }]);
});
