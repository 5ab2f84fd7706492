import { describe, expect, test } from 'vitest';
import { eventually, kubectl, secondsSince, SHORT, useSite } from './cluster.ts';

const NETWORKS = [
  { topology: 'osi-lan', to: 'beta', size: 5_000_000, layers: ['file', 'session', 'transport', 'clnp', 'link'] },
  { topology: 'osi-x25', to: 'beta', size: 1_000_000, layers: ['file', 'session', 'transport', 'x25', 'lapb'] },
  { topology: 'rpcnet', to: 'e', size: 100_000, layers: ['rfa-server', 'services', 'session', 'switch', 'link'] },
];

describe.for(SHORT ? NETWORKS.slice(0, 1) : NETWORKS)('$topology', ({ topology, to, size, layers }) => {
  const site = useSite(topology);
  let readBack;

  test('is deployed with one command, delivers a file, and shows its trace', async () => {
    const start = performance.now();
    await site.deploy();
    console.log(`${topology} was deployed in ${secondsSince(start)} s.`);
    readBack = await site.store(`${to}:sample`, size);
    await eventually(async () => {
      const spans = JSON.parse(await site.septet('trace', '--json'));
      const seen = new Set(spans.filter(({ host }) => host === to).map(({ layer }) => layer));
      expect([...seen]).toEqual(expect.arrayContaining(layers));
    }, 30_000);
    await readBack();
  });

  if (topology !== 'osi-lan' || SHORT) return;

  test('keeps its files when it is removed and deployed again', async () => {
    const start = performance.now();
    await site.septet('undeploy', topology);
    console.log(`${topology} was removed in ${secondsSince(start)} s.`);
    expect(await site.list('deployments,statefulsets,services')).toEqual([]);
    await site.deploy();
    await readBack();
  });

  test('does not wait out its grace period when its namespace is deleted', async () => {
    const start = performance.now();
    await kubectl(['delete', 'namespace', site.namespace, '--wait=false']);
    await eventually(async () => expect(await site.list('pods')).toHaveLength(0), 40_000);
    const podsGone = secondsSince(start);
    await kubectl(['delete', 'namespace', site.namespace, '--ignore-not-found']);
    console.log(`The pods had gone after ${podsGone} s, and the namespace after ${secondsSince(start)} s.`);
  });
});
