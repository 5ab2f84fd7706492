// One network, and the same 100 connections, through all that an operator does to it.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { control } from '@septet/bus';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, IMAGE, isServing, kubectl, needCutting, OLD_IMAGE, secondsSince, SHORT } from './cluster.ts';
import { run, useSite, whileCordoned, whileCut, workers } from './cluster.ts';
import { roundTrips, startTraffic } from './load.ts';

const LAYERS = SHORT ? ['transport'] : ['session', 'transport', 'clnp', 'link'];
const BROKER = 'septet-nats';

const site = useSite('osi-lan');
let network, traffic, readBack;

/** As a user of the old release did: with the manifests that its own image writes. */
async function applyByHand(image) {
  await kubectl(['create', 'namespace', site.namespace]);
  const keys = ['nats-password', 'token'].map((key) => `--from-literal=${key}=${randomBytes(24).toString('hex')}`);
  await site.kubectl('create', 'secret', 'generic', 'septet', ...keys);
  await eventually(() => site.kubectl('get', 'serviceaccount', 'default'));
  const command = ['node', 'dist/septet.js', 'manifests', 'osi-lan', '--image', image];
  await site.kubectl('run', 'writer', `--image=${image}`, '--restart=Never', '--', ...command);
  await site.kubectl('wait', 'pod/writer', '--for=jsonpath={.status.phase}=Succeeded', '--timeout=300s');
  const file = site.write('old.yaml', await site.kubectl('logs', 'writer'));
  await site.kubectl('delete', 'pod', 'writer');
  await site.kubectl('apply', '--filename', file);
  await site.settle();
}

beforeAll(async () => {
  await (OLD_IMAGE ? applyByHand(OLD_IMAGE) : site.deploy());
  readBack = await site.store('beta:kept', 1_000_000);
  network = await site.connect();
  traffic = await startTraffic(network.bus, 100);
});
afterAll(() => traffic?.stop());

const identities = async (kinds) => (await site.list(kinds)).map(({ metadata }) => metadata.uid);
const nodesOf = async (name) => (await site.pods(name)).filter(isServing).map(({ spec }) => spec.nodeName);

test('an upgrade from the old image, applied by hand', async ({ skip }) => {
  if (!OLD_IMAGE) skip('SEPTET_OLD_IMAGE is not set');
  const lasting = 'deployments,statefulsets,persistentvolumeclaims';
  const before = await identities(lasting);
  await traffic.survives('The upgrade', () => site.deploy().then(() => site.settle()));

  expect(await identities(lasting)).toEqual(before);
  for (const { spec } of await site.list('pods', '--selector=app.kubernetes.io/component=service')) {
    expect(spec.containers.map(({ image }) => image)).toEqual([IMAGE]);
    expect(JSON.stringify(spec)).not.toMatch(/emptyDir|requiredDuringScheduling/);
  }
  await readBack();
});

test('scaling from 1 to 3 and back, with a deploy between that changes nothing', async () => {
  const counts = async (layer) => (await control(network.bus, 'alpha', layer, 'status')).map((is) => is.partitions);
  await traffic.survives('Scaling', async () => {
    await Promise.all(LAYERS.map((layer) => site.septet('scale', `alpha/${layer}`, 3)));
    const pods = await identities('pods');
    await site.deploy();
    expect(await identities('pods')).toEqual(pods);
    await eventually(async () => expect(await counts('transport')).toEqual([20, 20, 20]));
    await Promise.all(LAYERS.map((layer) => site.septet('scale', `alpha/${layer}`, 1)));
    await site.settle();
  });
  expect(await counts('transport')).toEqual([60]);
});

test.skipIf(SHORT && OLD_IMAGE)('a rolling restart of the brokers', async () => {
  const before = (await site.pods(BROKER)).map(({ metadata }) => metadata.uid);
  await traffic.survives('Restarting the brokers', async () => {
    await site.kubectl('rollout', 'restart', `statefulset/${BROKER}`);
    await site.settle();
  });
  expect((await identities('pods')).filter((uid) => before.includes(uid))).toEqual([]);
});

// The second drain is of the node that the first has filled.
test.for(SHORT ? [1] : [1, 2])('drain %i of the node with the file service, during a copy', async (_round, context) => {
  await site.needMobility(context);
  const [node] = await nodesOf('beta-file');
  const roundTrip = await roundTrips(site, network, 'beta', 10_000_000);
  // A long LAN keeps a copy in flight, and leaves the processors to the pods that start.
  await site.septet('fault', '--delay', 200);
  const fileServiceMoves = async () => {
    const start = performance.now();
    await eventually(async () => expect((await nodesOf('beta-file')).filter((each) => each !== node)).toHaveLength(1));
    return secondsSince(start);
  };
  const drain = async () => {
    const evicted = kubectl(['drain', node, '--ignore-daemonsets', '--timeout=300s']);
    const [back] = await Promise.all([fileServiceMoves(), evicted]);
    await site.settle();
    await site.septet('fault', '--clear');
    return back;
  };
  let back;
  await traffic.survives(`Draining ${node}`, async () => {
    const [{ restarts }] = await roundTrip('moving', {
      after: 200_000,
      disturb: async () => (back = await whileCordoned(node, drain)),
    });
    console.log(`The file service was back after ${back} s, and the copy ${restarts ? 'resumed' : 'was handed over'}.`);
  });
  expect(back).toBeLessThan(30);
  await readBack();
});

test.skipIf(SHORT)('a copy resumes where the file service could not hand it over', async () => {
  const roundTrip = await roundTrips(site, network, 'beta', 30_000_000);
  const [{ metadata }] = await site.pods('beta-file');
  // SIGINT ends it as the lack of a successor does. The pod may be gone before kubectl has its answer.
  const disturb = () => site.kubectl('exec', metadata.name, '--', 'sh', '-c', 'kill -INT 1').catch(String);
  await site.septet('fault', '--delay', 20);
  await traffic.survives('Copying through a restart of the file service', async () => {
    const [{ restarts, resent }] = await roundTrip('resumed', { after: 10_000_000, disturb });
    expect(restarts).toBeGreaterThan(0);
    expect(resent).toBeLessThan(10_000_000);
  });
  await site.septet('fault', '--clear');
  await site.settle();
});

test.skipIf(SHORT)('the loss of a node that has only a broker', async (context) => {
  needCutting(context);
  await site.needMobility(context);
  const used = await nodesOf();
  const [node, ...others] = (await workers()).filter((each) => !used.includes(each));
  if (!node || others.length > 0) context.skip('the drains have not left exactly one node empty');
  await site.kubectl('delete', 'pod', `${BROKER}-0`);
  await site.settle();
  expect(await nodesOf(BROKER)).toContain(node);
  // The clients of the other two brokers choose again, so that some use the one that is to be lost.
  await whileCordoned(node, async () => {
    for (const ordinal of [1, 2]) await site.kubectl('delete', 'pod', `${BROKER}-${ordinal}`).then(() => site.settle());
  });
  const wait = await traffic.survives(`Cutting off ${node}`, () => whileCut(node, () => pause(20_000)));
  expect(wait).toBeLessThan(10);
  await site.settle();
});

test.skipIf(SHORT)('rotating the Secret, by the steps in the manual', async () => {
  const manual = readFileSync(new URL('../../docs/kubernetes.md', import.meta.url), 'utf8');
  const [section] = /^### Rotating it$.*?^## /ms.exec(manual);
  const steps = Array.from(section.matchAll(/```sh\n(.*?)```/gs), ([, commands]) => commands);
  expect(steps).toHaveLength(3);
  // The test's own bus is given the new password when the services are.
  const follow = 'printf %s "$password" > nats-password; printf %s "$old_password" > nats-password-other';
  const here = `kubectl() { command kubectl --namespace ${site.namespace} "$@"; }`;
  const script = [here, steps[0], follow, ...steps.slice(1)].join('\n');

  const secret = async () => JSON.parse(await site.kubectl('get', 'secret', 'septet', '--output=json')).data;
  const services = async () =>
    (await site.list('pods', '--selector=app.kubernetes.io/component=service')).map(({ metadata, status }) => [
      metadata.uid,
      status.containerStatuses[0].restartCount,
    ]);
  const [old, pods] = [await secret(), await services()];
  await traffic.survives('Rotating the Secret', async () => {
    await run('bash', ['-ec', script], { cwd: site.directory });
    await site.settle();
  });

  const now = await secret();
  expect(Object.keys(now).sort()).toEqual(['nats-password', 'token']);
  for (const key of Object.keys(now)) expect(Object.values(old)).not.toContain(now[key]);
  expect(await services()).toEqual(pods);
  await readBack();
  await eventually(async () => expect(JSON.parse(await site.septet('trace', '--json'))).not.toEqual([]), 30_000);
});

test.skipIf(SHORT)('a rollback to the old image', async ({ skip }) => {
  if (!OLD_IMAGE) skip('SEPTET_OLD_IMAGE is not set');
  await traffic.survives('The rollback', () => site.septet('deploy', 'osi-lan', '--image', OLD_IMAGE));
  await readBack();
});
