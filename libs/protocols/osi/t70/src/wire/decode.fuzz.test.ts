import { bytes, seededRandom, toHex } from '@septet/core';
import { fuzz, mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { t70Dissector, t70NetworkDissector } from '../index.ts';
import { called, calling, connected } from '../testing/bench.ts';

const samples = [
  '0c e0 00 00 00 01 00 c0 01 0a c2 01 31',
  '09 d0 00 01 00 02 00 c0 01 0a',
  '09 80 00 01 00 00 03 e0 01 00',
  '08 70 00 01 02 c1 02 02 30',
  '02 f0 80 48 69',
  '01 00 02 f0 00 41',
].map(bytes);

test.each([t70Dissector, t70NetworkDissector])('a damaged block of $protocol is dissected or refused', (dissector) => {
  const { accepted, refused } = fuzz((octets) => dissector.dissect(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('a terminal survives any blocks in any state, and ends with its network connection', () => {
  const random = seededRandom(1);
  for (let run = 0; run < cases / 20; run++) {
    const { peer, node } = [called, calling, connected][run % 3]({ recovery: run % 2 === 0 });
    for (let count = 0; count < 5; count++) peer.say(toHex(mutate(samples, random)));
    peer.end.close();
    expect(node.states).toEqual([]);
  }
});
