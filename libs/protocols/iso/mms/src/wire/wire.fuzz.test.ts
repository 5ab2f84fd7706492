import { dissect } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { SAMPLES } from '../testing/samples.ts';
import { decodePdu } from './decode.ts';
import { mmsDissector } from './dissector.ts';

const samples = SAMPLES.map(({ octets }) => octets);

test('the decoder takes or rejects any octets', () => {
  const { accepted, refused } = fuzz(decodePdu, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('the dissector explains any octets', () => {
  expect(fuzz((octets) => dissect(mmsDissector, octets), samples, { cases }).accepted).toBe(cases);
});
