import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { tabletDissector } from './index.ts';

test('a damaged stroke is read or refused', () => {
  const samples = [
    '54 02 01 20 32 0003 0000 0000 03 82 00 01',
    '54 03 0b 20 32 03 0003 c140 c140 c140 c0e0 c1a0 c140 03 00 02 00 83 01',
  ].map(bytes);
  expect(fuzz(tabletDissector().dissect, samples, { cases }).accepted).toBeGreaterThan(0);
});
