import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { copy } from '@septet/copy';
import { expect, onTestFinished, test } from 'vitest';
import { MB, writeRandom } from '../support/files.ts';
import { eventually, useNetwork } from '../support/network.ts';
import { TOPOLOGY } from './stores.ts';
import { leftovers, protocols } from './support.ts';

const network = useNetwork(TOPOLOGY);

const at = (host, name) => join(network.filesOf(host), name);
const listed = async (what) => Object.values(JSON.parse(await network.septet('rfa', what, '--json'))).flat();
const unfinished = () => readdirSync(network.directory).filter((name) => name.endsWith('.part'));

test('a copy between two hosts that are cut apart ends with its patience, and so does their work on it', async () => {
  const reach = { plan: network.plan, bus: await network.connect(), protocols };
  const places = { source: { host: 'b', name: 'large' }, destination: { host: 'c', name: 'large' } };
  await eventually(() =>
    copy(reach, { ...places, source: { name: network.path('lab.yaml') }, destination: { host: 'c', name: '' } }),
  );
  writeRandom(at('b', 'large'), 100 * MB);
  let cut;
  const onProgress = () => (cut ??= network.septet('fault', 'b-c', '--cut'));
  await expect(copy(reach, { ...places, patience: 1000, onProgress })).rejects.toThrow('got no further for 1 s');
  await cut;
  await network.septet('fault', 'b-c', '--restore');
  // By themselves the servers would hold on for a minute.
  await eventually(
    async () => expect([await listed('transfers'), await listed('reservations')]).toEqual([[], []]),
    30_000,
  );
  expect(existsSync(at('c', 'large'))).toBe(false);
});

test('commands fail, and tidy up, when the broker is silent for too long or the network is stopped', async () => {
  writeRandom(at('beta', 'large'), 200 * MB);
  const { nats } = await network.status();
  const impatient = network.start(['copy', 'beta:large', 'first', '--patience', 1]);
  const waiting = [
    network.start(['copy', 'beta:large', 'second']),
    network.start(['rfa', 'reserve', 'b:large']),
    network.start(['ftf', 'receive', 'large', 'beta', 'large', '--wait']),
  ];
  await Promise.all([waiting[1].waitFor(/Reserved/), waiting[2].waitFor(/code 1/)]);
  await eventually(() =>
    expect([unfinished().length, leftovers(network.filesOf('beta'), ['locks']).length]).toEqual([2, 3]),
  );

  let isPaused = process.kill(nats.pid, 'SIGSTOP');
  onTestFinished(() => isPaused && process.kill(nats.pid, 'SIGCONT'));
  expect(await impatient.done).toMatchObject({ code: 1, stderr: expect.stringContaining('has not answered for 1 s') });
  expect([unfinished().length, waiting.map(({ child }) => child.exitCode)]).toEqual([1, [null, null, null]]);
  isPaused = !process.kill(nats.pid, 'SIGCONT');

  await network.septet('down');
  const results = await Promise.all(waiting.map(({ done }) => done));
  expect(results).toMatchObject([
    { code: 1, stderr: expect.stringContaining('The network has been stopped.') },
    { code: 1 },
    { code: 1 },
  ]);
  expect(unfinished()).toEqual([]);
});
