import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { terminalDissector } from './dissect.ts';

test.each([
  [
    'a damaged message',
    (pdu) => terminalDissector.dissect(pdu),
    ['02 05 c8 c9', '22 05 00', '60 83', 'a0', '40 0000000000'].map(bytes),
  ],
])('%s is decoded or refused', (_what, decode, samples) => {
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
