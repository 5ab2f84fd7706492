import { bytes, seededRandom, toHex } from '@septet/core';
import { fuzz, mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeSpdu, sessionDissector } from './index.ts';
import { open } from './testing/pair.ts';
import { CONNECT, MESSAGES } from './testing/samples.ts';

const samples = [CONNECT, ...MESSAGES.map(([octets]) => octets)].map(bytes);

test.each([
  ['decoded', decodeSpdu],
  ['dissected', sessionDissector.dissect],
])('a damaged SPDU is %s or refused', (_, read) => {
  const { accepted, refused } = fuzz((octets) => read(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('SES-29 whatever a peer sends, the connection goes on or ends, and then leaves nothing behind', () => {
  const random = seededRandom(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  for (let round = 0; round < cases / 50; round++) {
    const { sim, mirror, nodes, alpha, beta, inject } = open({ subset: pick([...'abccde']) }, { handOffEvery: 0 });
    mirror.intercept = () => [];
    for (let count = 0; count < 6; count++) {
      const spdu = toHex(random() < 0.5 ? mutate(samples, random) : pick(samples));
      inject('beta', /^(10|5020ca|402019)/.test(spdu) ? `!${spdu}` : spdu);
    }
    for (const user of [alpha, beta]) user.close();
    sim.advance(30_000);
    expect(nodes.flatMap(({ states }) => states)).toEqual([]);
  }
});
