import { control } from '@septet/bus';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { eventually, useNetwork } from '../support/network.ts';
import { areAlive, echoStreams } from '../support/streams.ts';

const HOST = '{ stack: [transport, { layer: tcp, listen: 0 }] }';
const network = useNetwork(`hosts:\n  p: ${HOST}\n  q: ${HOST}\n`, { env: { SEPTET_GRACE_SECONDS: '1' } });
const WARNING = /would abort \d+ connections? that cannot move:\n {2}TCP from 127\.0\.0\.1:\d+/;
const replicas = () => control(bus, 'q', 'tcp', 'status');
let bus, echo, streams;

beforeAll(async () => {
  bus = await network.connect();
  echo = await echoStreams(bus);
});

beforeEach(async () => {
  await network.septet('scale', 'q/tcp', 2);
  streams = await echo.occupyAll();
  return closeAll;
});

const closeAll = () => streams.splice(0).forEach((stream) => stream.close());

test('scale says which connections cannot move, and does not abort them', async () => {
  const scaling = network.start(['scale', 'q/tcp', 1]);
  await Promise.race([scaling.waitFor(WARNING), scaling.done]);
  expect(await areAlive(streams)).toBe(true);
  expect([scaling.stderr, await replicas()]).toMatchObject([expect.stringMatching(WARNING), { length: 2 }]);
  closeAll();
  expect(await scaling.done).toMatchObject({ code: 0, stdout: 'q/tcp has 1 replica.\n' });
});

test("the supervisor refuses an order that would abort them, as the console's button gives", async () => {
  const data = { host: 'q', name: 'tcp', replicas: 1 };
  await expect(control(bus, 'septet', 'supervisor', 'scale', { data, timeout: 30_000 })).rejects.toThrow(WARNING);
  expect(await areAlive(streams)).toBe(true);
  expect(await replicas()).toMatchObject([{ ready: true }, { ready: true }]);
});

test('--wait sends new connections elsewhere and outlasts the grace period; Ctrl-C aborts nothing', async () => {
  const interrupted = network.start(['scale', 'q/tcp', 1, '--wait']);
  await eventually(async () => expect((await replicas()).filter(({ leaving }) => leaving)).toHaveLength(1));
  interrupted.child.kill('SIGINT');
  expect(await interrupted.done).toMatchObject({ code: 130, stderr: expect.stringContaining('count is unchanged') });

  const scaling = network.start(['scale', 'q/tcp', 1, '--wait']);
  await scaling.waitFor(WARNING);
  const later = [];
  for (const end = performance.now() + 1500; performance.now() < end;) {
    if (later.length < 8) later.push(await echo.open());
    expect(await areAlive(streams)).toBe(true);
  }
  closeAll();
  expect(await scaling.done).toMatchObject({ code: 0 });
  streams = later;
  expect([await areAlive(streams), await replicas()]).toMatchObject([true, { length: 1 }]);
});

test('the replica that holds nothing is the one to go', async () => {
  await network.septet('scale', 'q/tcp', 3);
  const busy = (await replicas()).filter(({ connections }) => connections > 0).map(({ pid }) => pid);
  expect(await network.run(['scale', 'q/tcp', 2])).toMatchObject({ code: 0, stderr: '' });
  expect(await network.pids('q/tcp')).toEqual(busy.sort((one, other) => one - other));
  expect(await areAlive(streams)).toBe(true);
});

test('--force aborts them, after saying so', async () => {
  const { code, stderr } = await network.run(['scale', 'q/tcp', 1, '--force']);
  expect([code, stderr]).toEqual([0, expect.stringMatching(WARNING)]);
  expect(await replicas()).toHaveLength(1);
});
