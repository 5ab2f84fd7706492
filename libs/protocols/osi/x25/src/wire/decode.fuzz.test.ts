import { bytes, seededRandom, toHex } from '@septet/core';
import { fuzz, mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { createXotFramer, encodeXot, readXot, x25Dissector, xotDissector } from '../index.ts';
import { network, response, terminal } from '../testing/bench.ts';

const samples = [
  '10 01 0b 44 10 02 10 01 06 42 07 07 43 02 02 c0',
  '10 05 0b 04 10 01 00',
  '10 01 0f',
  '10 01 13 00 00',
  '10 01 17',
  '10 01 00 41',
  '10 01 21',
  '10 01 1b 00 00',
  '10 01 1f',
  '10 01 23 00',
  '10 01 27',
  '10 00 fb 00 00',
  '20 01 00 00 41',
  '10 00 f1 26 10',
].map(bytes);

test('a damaged packet is dissected or refused', () => {
  const { accepted, refused } = fuzz((octets) => x25Dissector.dissect(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('a damaged XOT stream is framed or refused', () => {
  const read = (octets) => [[...readXot(createXotFramer(), octets)], xotDissector.dissect(octets)];
  const { accepted, refused } = fuzz(read, samples.map(encodeXot), { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('a switch and a terminal survive any packets, and a restart leaves nothing behind', () => {
  const random = seededRandom(1);
  const net = network();
  const dte = terminal();
  dte.users.onConnection = (user) =>
    (user.onPrimitive = ({ name }) => name === 'N-CONNECT.indication' && user.send(response));
  const peers = [net.a, net.b, dte.peer];
  for (let count = 0; count < cases / 2; count++) {
    const valid = samples[Math.floor(random() * samples.length)];
    peers[count % 3].say(toHex(random() < 0.7 ? valid : mutate(samples, random)));
  }
  for (const peer of peers) peer.say('10 00 fb 00 00');
  for (const { node } of [net, dte]) expect(node.states[0].level.circuits.size).toBe(0);
  expect(net.node.states[0].partners.size).toBe(0);
  expect(dte.node.resources).toEqual({ channels: 1, timers: 0 });
});
