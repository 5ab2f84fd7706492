import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copy } from '@septet/copy';
import { temporaryBeside } from '@septet/storage';
import { expect, test } from 'vitest';
import { digestOf, MB, writeRandom } from '../support/files.ts';
import { eventually, useNetwork } from '../support/network.ts';
import { leftovers, protocols } from './support.ts';

/** SEPTET_FULL_SIZE=1 copies 200 MB, kills every service of both hosts in turn, and copies the file back. */
const isFull = Boolean(process.env.SEPTET_FULL_SIZE);
const LAYERS = ['file', 'presentation', 'session', 'transport', 'clnp', 'link'];
const everyService = ['alpha', 'beta'].flatMap((host) => LAYERS.map((layer) => `${host}/${layer}`));
const SIZE = (isFull ? 200 : 100) * MB;

const network = useNetwork('osiride', { packed: false });

/** Does each deed in turn, at even intervals of a copy. Resolves to the octets that each interruption cost. */
async function copyAmid(source, destination, deeds) {
  const costs = [];
  const due = deeds.map((deed, at) => ({ deed, octets: (SIZE * (at + 1)) / (deeds.length + 1) }));
  let done = Promise.resolve();
  let before = 0;
  const onProgress = ({ octets, resent }) => {
    if (resent > before) costs.push(resent - before);
    before = resent;
    if (octets > due[0]?.octets) done = done.then(due.shift().deed);
  };
  const report = await copy(
    { plan: network.plan, bus: await network.connect(), protocols },
    { source, destination, onProgress },
  );
  await done;
  if (isFull) console.info({ ...report, costs });
  return { ...report, costs };
}

async function killing(services) {
  const { services: running } = await network.status();
  const pidOf = (id) => running.find(({ host, layer }) => `${host}/${layer}` === id).replicas[0].pid;
  return services.map(pidOf).map((pid) => () => process.kill(pid, 'SIGKILL'));
}

test(
  'a copy outlives the killing of its services, and each costs less than 5% of the file',
  { timeout: 1_800_000 },
  async () => {
    const original = writeRandom(network.path('large'), SIZE);
    const stored = join(network.filesOf('beta'), 'large');
    const kills = await killing(isFull ? everyService : ['beta/file', 'alpha/session']);
    const neverPartial = () => expect(existsSync(stored)).toBe(false);
    // A kill only sometimes falls while a context is being saved. This is what it leaves when it does.
    const context = join(network.filesOf('beta'), '.septet-store/contexts/any.json');
    const leaveDraft = () => writeFileSync(temporaryBeside(context), '{"vers');
    const deeds = kills.map((kill, at) => () => [neverPartial(), at === 0 && leaveDraft(), kill()]);
    const sent = await copyAmid({ name: original }, { host: 'beta', name: '' }, deeds);
    expect(await digestOf(stored)).toBe(await digestOf(original));
    expect(sent.restarts).toBeGreaterThanOrEqual(2);
    expect(Math.max(...sent.costs)).toBeLessThan(0.05 * SIZE);
    expect(leftovers(network.filesOf('beta'))).toEqual([]);
    if (!isFull) return;

    const fetched = await copyAmid(
      { host: 'beta', name: 'large' },
      { name: network.path('back') },
      await killing(['beta/file', 'alpha/file']),
    );
    expect(await digestOf(network.path('back'))).toBe(await digestOf(original));
    expect(Math.max(0, ...fetched.costs)).toBeLessThan(0.05 * SIZE);
  },
);

test('a copy between hosts outlives its broker, and the hand-off of its Secondary', { timeout: 600_000 }, async () => {
  const original = writeRandom(join(network.filesOf('alpha'), 'middling'), 12 * MB);
  const { nats } = await network.status();
  const [secondary] = await network.pids('beta/file');
  await network.septet('scale', 'beta/file', 2);
  const deeds = [() => process.kill(secondary, 'SIGTERM'), () => process.kill(nats.pid, 'SIGKILL')];
  const onProgress = ({ octets }) => octets > (deeds.length === 2 ? 2 : 10) * MB && deeds.shift()?.();
  const places = { source: { host: 'alpha', name: 'middling' }, destination: { host: 'beta', name: '.' } };
  await copy({ plan: network.plan, bus: await network.connect(), protocols }, { ...places, onProgress });
  expect([deeds, await digestOf(join(network.filesOf('beta'), 'middling'))]).toEqual([[], await digestOf(original)]);
});

test('an OSIRIDE transfer outlives the killing of both hosts', { timeout: 600_000 }, async () => {
  const original = writeRandom(join(network.filesOf('alpha'), 'archive'), 20 * MB);
  const contexts = join(network.filesOf('beta'), '.septet-store/contexts');
  const { services } = await network.status();
  await network.septet('ftf', 'send', 'archive', 'beta', 'archive');
  await eventually(() => {
    const names = readdirSync(contexts).filter((name) => name.endsWith('.json'));
    const secured = names.map(
      (name) => JSON.parse(readFileSync(join(contexts, name), 'utf8')).record.opening.cursor.count,
    );
    expect(Math.max(...secured)).toBeGreaterThan(0);
  }, 300_000);
  const doomed = services.filter(({ host }) => host === 'alpha' || host === 'beta').flatMap(({ replicas }) => replicas);
  for (const { pid } of doomed) process.kill(pid, 'SIGKILL');

  const ftf = async (...words) => JSON.parse((await network.run(['ftf', ...words, '--json'])).stdout);
  await eventually(
    async () => expect(await ftf('status', 1)).toMatchObject({ returnCode: 7, context: { status: 'restartable' } }),
    120_000,
  );
  expect(existsSync(join(network.filesOf('beta'), 'archive'))).toBe(false);
  // The other services may not all be back, and a RESTART that cannot connect can be given again.
  await eventually(async () => expect((await ftf('restart', 1, '--wait')).returnCode).toBe(0), 400_000);
  expect(await digestOf(join(network.filesOf('beta'), 'archive'))).toBe(await digestOf(original));
});
