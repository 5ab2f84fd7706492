import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { assign, Leases } from '../../libs/platform/runtime/src/machines/leases.ts';
import { Ownership } from '../../libs/platform/runtime/src/machines/ownership.ts';
import { ailmentOf } from '../../libs/platform/runtime/src/process/health.ts';
import { Siblings } from '../../libs/platform/runtime/src/siblings.ts';
import { eventually, startLab } from './lab.ts';

let lab;
beforeAll(async () => void (lab = await startLab()));
afterEach(() => lab.clear());
afterAll(() => lab.stop());

test('leases that the first release stored are read, and written back in its format', async () => {
  const bus = await lab.bus({ network: 'old' });
  const ask = async (subject, text) => (await bus.nats.request(subject, text, { timeout: 5000 })).json();
  const stream = { name: 'KV_septet-old', subjects: ['$KV.septet-old.>'], max_msgs_per_subject: 1, discard: 'new' };
  await ask(
    '$JS.API.STREAM.CREATE.KV_septet-old',
    JSON.stringify({ ...stream, allow_direct: true, allow_rollup_hdrs: true }),
  );
  await ask('$KV.septet-old.alpha.link', '{"version":1,"leases":[{"owner":"a","epoch":7},{"owner":"b","epoch":2}]}');

  await new Leases(bus, 'alpha.link', 2, undefined).update((leases) => assign(leases[1], 'c'));
  expect(await ask('$JS.API.DIRECT.GET.KV_septet-old.$KV.septet-old.alpha.link', '')).toEqual({
    version: 1,
    leases: [
      { owner: 'a', epoch: 7 },
      { owner: 'c', epoch: 3 },
    ],
  });
});

test('of many who write at once to a bucket that is not there yet, none is lost', async () => {
  const writers = await Promise.all(Array.from({ length: 8 }, () => lab.bus({ network: 'crowd' })));
  const write = (bus) => new Leases(bus, 'key', 1, undefined).update(([lease]) => (assign(lease, bus.id), lease.epoch));
  expect((await Promise.all(writers.map(write))).sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test.for([10071, 10164])('a write that loses with error %i is made again', async (code) => {
  const bus = await lab.bus();
  const request = bus.nats.request.bind(bus.nats);
  const losses = [{ json: () => ({ error: { err_code: code, description: 'wrong last sequence' } }) }];
  bus.nats.request = async (subject, ...rest) =>
    (subject.startsWith('$KV') && losses.pop()) || request(subject, ...rest);
  let attempts = 0;
  expect(await new Leases(bus, `lost${code}`, 1, undefined).update(() => ++attempts)).toBe(2);
});

test('leases that stay out of reach are warned of once', async () => {
  const bus = await lab.bus();
  const warn = vi.spyOn(bus.telemetry, 'warn');
  const leases = { update: vi.fn(() => Promise.reject(new Error('the leases cannot be reached'))) };
  const holdings = { count: 1, stateVersion: 1, held: () => [] };
  const ownership = new Ownership(bus, 'alpha.link', new Siblings(bus, 'alpha.link'), leases, holdings);
  await eventually(() => (ownership.review(), expect(leases.update.mock.calls.length).toBeGreaterThan(5)));
  expect(warn.mock.calls).toEqual([['Waiting, because the leases cannot be reached.']]);
});

test('a service is not alive once it has been refused for long, or has stopped trying', async () => {
  const bus = await lab.bus();
  expect(ailmentOf(bus)).toBeUndefined();
  bus.nats.refusedSince = performance.now() - 20_000;
  expect(ailmentOf(bus)).toBeUndefined();
  bus.nats.refusedSince -= 20_000;
  expect(ailmentOf(bus)).toMatch(/refuses the credentials/);
  await bus.close();
  expect(ailmentOf(bus)).toMatch(/closed/);
});
