import { readFileSync } from 'node:fs';
import { EMPTY, hash } from '@septet/core';
import { expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../../testing/topology.ts';

const example = readFileSync(new URL('../../../../../../deploy/topologies/osi-x25.yaml', import.meta.url), 'utf8');
const parameters = { expedited: false, userData: EMPTY };
const addresses = { calledAddress: 'beta', callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };
const tsdus = Array.from({ length: 12 }, (_, index) => new Uint8Array(20_000).fill(index));
const SEEDS = Number(process.env.X25_SEEDS ?? 2);

const faults = [
  ['switch/x25-switch', 'reset'],
  ['switch/x25-switch', 'clear'],
  ['switch/x25-switch', 'restart'],
  ['beta/x25', 'reset'],
  ['alpha/lapb', 'reset'],
];

const CLASSES = ['1', '3', '4', '1, receiptConfirmation: true, networkExpedited: true'];

test.each(CLASSES.flatMap((protocolClass) => faults.map((fault) => [protocolClass, ...fault])))(
  'transport class %s loses nothing when %s is told to %s',
  (protocolClass, service, name) => {
    const plan = resolveTopology(example.replace('class: 3', `class: ${protocolClass}`));
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { sim, node } = simulate(plan, { seed, latency: seed % 2, without: ['session'] });
      node('beta-line').command({ name: 'faults', arguments: { delay: 50 } });
      const listener = sim.user('beta/transport');
      const near = sim.user('alpha/transport').connect({ name: 'T-CONNECT.request', ...addresses, ...parameters });
      sim.runUntil(() => listener.accepted[0]?.received.length > 0);
      const [far] = listener.accepted;
      far.take();
      far.send({ name: 'T-CONNECT.response', ...parameters });
      sim.runUntil(() => near.received.length > 0);
      near.take();
      for (const userData of tsdus) near.send({ name: 'T-DATA.request', userData });
      sim.runUntil(() => far.received.length > seed % 5);
      node(service).command({ name });
      sim.runUntil(() => far.received.length >= tsdus.length || far.ended || near.ended);
      expect(near.received).toEqual([]);
      expect(far.received.map(({ userData }) => hash(userData))).toEqual(tsdus.map((tsdu) => hash(tsdu)));
    }
  },
);
