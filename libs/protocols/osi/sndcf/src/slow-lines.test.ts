import { readFileSync } from 'node:fs';
import { EMPTY } from '@septet/core';
import { expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../testing/topology.ts';

const example = readFileSync(new URL('../../../../../deploy/topologies/osi-lan-x25.yaml', import.meta.url), 'utf8');
const parameters = { expedited: false, userData: EMPTY };
const addresses = { calledAddress: 'beta', callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };
const AS_IN_THE_MANUAL = 'tpduSize: 1024, window: 4096, t1: 10000';

test.each([
  [64_000, '', 30, 0.7],
  [9600, '', 10, 0.5],
  [9600, AS_IN_THE_MANUAL, 10, 0.8],
  [2400, AS_IN_THE_MANUAL, 3, 0.8],
])(
  'class 4 from a LAN keeps a line of %i bit/s busy with new data, with the options { %s }',
  (rate, options, count, share) => {
    const topology = example
      .replace('packetSize: 2048', 'packetSize: 128')
      .replace('t1: 200, n2: 100', `rate: ${rate}`)
      .replaceAll(' transport,', ` { layer: transport, ${options} },`);
    const { sim } = simulate(resolveTopology(topology), { without: ['session'] });
    const listener = sim.user('beta/transport');
    const near = sim.user('alpha/transport').connect({ name: 'T-CONNECT.request', ...addresses, ...parameters });
    sim.runUntil(() => listener.accepted[0]?.received.length > 0);
    const [far] = listener.accepted;
    far.send({ name: 'T-CONNECT.response', ...parameters });
    sim.runUntil(() => near.received.length > 0);
    for (let sent = 0; sent < count; sent++) near.send({ name: 'T-DATA.request', userData: new Uint8Array(10_000) });
    sim.runUntil(() => far.received.length > count || near.received.length > 1);
    expect(near.received).toMatchObject([{ name: 'T-CONNECT.confirm' }]);
    expect((count * 80_000) / (sim.now / 1000) / rate).toBeGreaterThan(share);
  },
);
