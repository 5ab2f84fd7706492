import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { ncpDissector } from './dissect.ts';

test('a damaged message is explained or refused', () => {
  const samples = ['01 00000008 00000005 24', '02 00000005 00000008 08', '00 41 42', '03'].map(bytes);
  const { accepted, refused } = fuzz((octets) => ncpDissector.dissect(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
