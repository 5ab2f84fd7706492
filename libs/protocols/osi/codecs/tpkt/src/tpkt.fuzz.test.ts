import { bytes, split } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { createDeframer, deframe, tpktDissector } from './index.ts';

const samples = ['03 00 00 08 02 f0 80 41', '03 00 00 07 02 f0 00 03 00 00 09 02 f0 80 42 43'].map(bytes);

function readInPieces(stream) {
  const deframer = createDeframer();
  for (const chunk of split(stream, 3)) deframe(deframer, chunk, () => undefined);
}

test.each([readInPieces, tpktDissector.dissect])('a damaged stream is read or refused', (decode) => {
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
