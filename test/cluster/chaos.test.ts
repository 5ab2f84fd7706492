// Concurrent copies while pods are deleted and a node is cut off. CHAOS_FAULTS and CHAOS_SEED are as for test/chaos.
import { setTimeout as pause } from 'node:timers/promises';
import { control } from '@septet/bus';
import { CopyError } from '@septet/copy';
import { seededRandom } from '@septet/core';
import { beforeAll, describe, expect, test } from 'vitest';
import { eventually, isServing, needCutting, secondsSince, SHORT, useSite, whileCut } from './cluster.ts';
import { repeatedDuring, roundTrips } from './load.ts';

const FAULTS = Number(process.env.CHAOS_FAULTS ?? 8);
const COPIERS = ['first', 'second', 'third'];

describe.skipIf(SHORT)('every copy ends identical or with a clear error, and the network heals', () => {
  const site = useSite('osi-lan');
  const random = seededRandom(Number(process.env.CHAOS_SEED ?? 1));
  let network, roundTrip, readBack;

  beforeAll(async () => {
    await site.deploy();
    readBack = await site.store('beta:kept', 1_000_000);
    await site.septet('fault', '--delay', 50);
    network = await site.connect();
    roundTrip = await roundTrips(site, network, 'beta', 2_000_000);
  });

  async function attempt(name) {
    try {
      await roundTrip(name);
      return 'identical';
    } catch (error) {
      if (!(error instanceof CopyError)) throw error;
      await pause(1000);
      return error.message.split('\n')[0];
    }
  }

  async function copyThrough(faults) {
    const outcomes = (await repeatedDuring(faults, () => Promise.all(COPIERS.map(attempt)))).flat();
    const counts = {};
    for (const outcome of outcomes) counts[outcome] = (counts[outcome] ?? 0) + 1;
    console.log(counts);

    await site.settle();
    await eventually(async () => expect(await attempt('last')).toBe('identical'));
    await readBack();
    for (const { host, name } of network.plan.services) {
      await eventually(async () => {
        const replicas = await control(network.bus, host, name, 'status');
        expect(replicas, `${host}/${name}`).toMatchObject([{ ready: true, connections: 0 }]);
        expect(replicas[0].statistics.counters.faults ?? 0).toBe(0);
      });
    }
  }

  test('while pods are deleted', { timeout: 900_000 + 60_000 * FAULTS }, async () => {
    await copyThrough(async () => {
      for (let count = 0; count < FAULTS; count++) {
        const pods = (await site.pods(count % 4 === 1 ? 'septet-nats' : undefined)).filter(isServing);
        const { metadata } = pods[Math.floor(random() * pods.length)];
        // A second is too short to hand anything over.
        const grace = count % 3 === 2 ? [] : ['--grace-period=1'];
        await site.kubectl('delete', 'pod', metadata.name, '--ignore-not-found', ...grace);
        await pause(3000 * random());
      }
    });
  });

  test('while the node with the fewest brokers is cut off, until its services run elsewhere', async (context) => {
    needCutting(context);
    await site.needMobility(context);
    const pods = await site.pods();
    const brokersOn = (node) =>
      pods.filter(({ metadata, spec }) => spec.nodeName === node && metadata.name.startsWith('septet-nats-')).length;
    const [node] = pods.map(({ spec }) => spec.nodeName).sort((one, other) => brokersOn(one) - brokersOn(other));
    const isStateless = ({ metadata }) => !metadata.name.endsWith('-file');
    const runElsewhere = async () => {
      const start = performance.now();
      // A volume may stay attached to the lost node for minutes, so the file services are not waited for.
      const wanted = (await site.list('deployments')).filter(isStateless).map(({ metadata }) => metadata.name);
      await eventually(async () => {
        const living = (await site.pods()).filter((pod) => isServing(pod) && pod.spec.nodeName !== node);
        const names = living.map(({ metadata }) => metadata.labels['app.kubernetes.io/name']);
        expect(names).toEqual(expect.arrayContaining(wanted));
      });
      console.log(`The services of ${node} ran elsewhere after ${secondsSince(start)} s.`);
    };
    await copyThrough(() => whileCut(node, runElsewhere));
  });
});
