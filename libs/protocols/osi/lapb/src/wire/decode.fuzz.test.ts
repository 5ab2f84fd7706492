import { writeFcs } from '@septet/codecs/hdlc';
import { bytes, seededRandom } from '@septet/core';
import { fuzz, mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeFrame, lapbDissector } from '../index.ts';
import { leased, request } from '../testing/bench.ts';

const samples = ['03 3f', '01 73', '03 00 41 42', '01 21', '03 15', '01 09', '01 87 00 00 01', '03 53', '03 01 03'].map(
  (hex) => bytes(`${hex} 00 00`),
);

test.each([8, 128])('a damaged frame is decoded or refused, modulo %i', (modulo) => {
  const read = (octets) => [decodeFrame(writeFcs(octets), modulo), lapbDissector.dissect(octets)];
  const { accepted, refused } = fuzz(read, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('a link survives any frames, and can then be set up', () => {
  const { sim, peer } = leased();
  const random = seededRandom(1);
  const users = sim.user('a/lapb');
  for (let count = 0; count < cases / 3; count++) {
    if (count % 20 === 0) users.connect(request);
    peer.inject(writeFcs(mutate(samples, random)));
    peer.heard();
    sim.advance(50);
  }
  const user = users.connect(request);
  peer.say('01 73');
  expect(user.take()).toEqual([{ name: 'DL-CONNECT.confirm' }]);
});
