// Protocols that assume order, on lines and circuits that are asked to reorder.
import { readFileSync } from 'node:fs';
import { resolveTopology, simulate } from '@septet/api';
import { EMPTY, hash } from '@septet/core';
import { expect, test } from 'vitest';

const SEEDS = Number(process.env.ORDER_SEEDS ?? 12);
const example = (name) =>
  resolveTopology(readFileSync(new URL(`../../deploy/topologies/${name}.yaml`, import.meta.url)));
const parameters = { expedited: false, userData: EMPTY };

const FAULTS = [
  [{ reordering: 0.05 }],
  [{ reordering: 0.3, duplication: 0.1 }],
  [{ reordering: 0.1, duplication: 0.05, loss: 0.01 }],
  [{ delay: 30 }, { delay: 0 }],
];

/** Sends TSDUs while the media take each of `faults` in turn, and returns what is wrong with what arrived. */
function transfer(plan, from, to, layer, size, faults, seed) {
  const { sim, node } = simulate(plan, { seed, latency: 0.05, without: ['session'] });
  const tsdus = Array.from({ length: 40 }, (_, index) => new Uint8Array(size).map((_, at) => index + (at >> 7)));
  const listener = sim.user(`${to}/${layer}`);
  const addresses = { calledAddress: to, callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };
  const near = sim.user(`${from}/${layer}`).connect({ name: 'T-CONNECT.request', ...addresses, ...parameters });
  sim.runUntil(() => listener.accepted[0]?.received.length > 0);
  const [far] = listener.accepted;
  far.take();
  far.send({ name: 'T-CONNECT.response', ...parameters });
  sim.runUntil(() => near.received.length > 0);
  let turn = 0;
  const change = () => {
    for (const { name } of plan.media) node(name).command({ name: 'faults', arguments: faults[turn % faults.length] });
    turn++;
  };
  change();
  for (const userData of tsdus) near.send({ name: 'T-DATA.request', userData });
  for (; far.received.length < tsdus.length && !far.ended && turn < 100_000; change()) sim.advance(7);
  const wrong = tsdus.findIndex((tsdu, index) => hash(tsdu) !== hash(far.received[index]?.userData ?? EMPTY));
  const resets = [...plan.services]
    .filter(({ layer }) => layer === 'lapb')
    .map(({ host, name }) => node(`${host}/${name}`));
  if (wrong >= 0) return [`seed ${seed}: TSDU ${wrong} is wrong or missing`];
  return resets.flatMap(({ name, counters }) => (counters.link_resets ? `seed ${seed}: ${name} was reset` : []));
}

test.each(
  [
    ['osi-x25', 'alpha', 'beta', 'transport', 16_000],
    ['teletex', 'paris', 'lyon', 't70', 500],
    ['teletex', 'bonn', 'berlin', 't70', 5000],
    ['teletex', 'oslo', 'bergen', 't70', 500],
  ].flatMap((path) => FAULTS.map((faults) => [...path, faults])),
)('%s, from %s to %s by %s in TSDUs of %i, delivers every octet under %j', (name, ...path) => {
  const plan = example(name);
  const seeds = Array.from({ length: SEEDS }, (_, index) => index + 1);
  expect(seeds.flatMap((seed) => transfer(plan, ...path, seed))).toEqual([]);
});
