import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeDiagnostic, decodeTlvs } from './index.ts';

test('damaged parameters are decoded or refused', () => {
  const samples = ['01 04 30 03 21 40', '01 80 05 30 01 02 48 69 01 02 00 00'].map(bytes);
  const decode = (octets) => decodeTlvs(octets).map(({ value }) => decodeDiagnostic(value));
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
