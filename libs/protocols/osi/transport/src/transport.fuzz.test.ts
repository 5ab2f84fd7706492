import { bytes, seededRandom } from '@septet/core';
import { setChecksum } from '@septet/osi/codecs/fletcher';
import { fuzz, mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeTpdu, separate, transportConfig, transportDissector, transportMachine } from './index.ts';
import { accept, call, data, disconnect, expedited, makePair } from './testing/pair.ts';
import { VECTORS } from './testing/vectors.ts';

const samples = VECTORS.map(([hexadecimal]) => bytes(hexadecimal));
/** A CR may ask for a reassignment time of up to 65,535 s, which TWR has to exceed. */
const LONGEST_WAIT = 66_000_000;
const config = transportConfig('connectionless');

function receive(userData) {
  const partition = transportMachine.partitionOf({ name: 'N-UNITDATA.indication', source: 'a', userData }, config);
  if (!(partition >= 0)) throw new Error(`${partition} is no partition`);
  return separate(userData).map((tpdu) => decodeTpdu(tpdu));
}

test.each([receive, transportDissector.dissect])('a damaged NSDU is decoded or refused', (decode) => {
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test.each([
  ...[0, 1, 2, 3, 4].map((chosen) => ({ class: chosen })),
  { over: 'connectionless' },
  { over: 'tcp' },
  { over: 'tcp', class: 2 },
])('damaged and misplaced TPDUs neither crash nor hang the entities: %j', (options) => {
  for (let seed = 0; seed < cases / 150; seed++) {
    const random = seededRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const pair = makePair({ ...options, extended: seed % 2 === 0, sim: { seed, handOffEvery: 0 } });
    const { sim, network, users } = pair;
    network.faults = { delay: 5 };
    const { caller, called } = pair.ring({ expedited: true });
    called.send(accept());
    for (let step = 0; step < 12; step++) {
      pick([caller, called]).send(pick([data('41'), data(new Uint8Array(3000)), expedited('45')]));
      sim.advance(random() * 8);
      const host = pick(['alpha', 'beta']);
      const heard = network.log.map(({ primitive }) => primitive.userData).filter((octets) => octets?.length > 0);
      const octets = random() < 0.4 ? Uint8Array.from(pick([...heard, ...samples])) : mutate(heard, random);
      const { reference = 0 } = pair.connection(host) ?? {};
      if (random() < 0.5 && octets.length > 3) octets.set([reference >> 8, reference & 0xff], 2);
      if (octets[octets[0] - 3] === 0xc3 && octets.length > octets[0]) setChecksum(octets, octets[0] - 1);
      if (network.alive?.at(-1)?.ends.length === 2 || !network.alive) pair.inject(host, octets);
      if (random() < 0.1) network.alive?.at(-1)?.[pick(['reset', 'disconnect'])]();
    }
    sim.advance(100);
    for (const user of [caller, ...users.beta.accepted]) user.send(disconnect());
    expect(pair.leftovers(LONGEST_WAIT), `seed ${seed}`).toEqual([]);
  }
});

test('a CR that overtakes the confirm of its network connection leaves nothing behind after a reset', () => {
  const pair = makePair({ class: 3 });
  const { sim, network, users } = pair;
  network.faults = { delay: 5 };
  const caller = users.alpha.connect(call());
  sim.runUntil(() => network.alive.at(-1)?.ends.length === 2);
  pair.inject('alpha', '06 e1 0000 0009 30');
  sim.advance(20);
  expect(users.alpha.accepted).toHaveLength(1);
  network.alive.at(-1).reset();
  caller.send(disconnect());
  sim.advance(26_000);
  for (const circuit of [...network.alive]) circuit.disconnect();
  expect(pair.leftovers()).toEqual([]);
});

test('a responder waits for the reassignment time that a CR asks for, and no longer', () => {
  const pair = makePair({ class: 3 });
  const { end, say } = pair.stranger();
  say('0a e1 0000 0009 30 8b 02 5332');
  pair.users.beta.accepted[0].send(accept({ expedited: false }));
  end.send({ name: 'N-DISCONNECT.indication', originator: 'provider', reason: 0 });
  expect(pair.leftovers(0x5332 * 1000)).not.toEqual([]);
  expect(pair.leftovers(60_000)).toEqual([]);
});
