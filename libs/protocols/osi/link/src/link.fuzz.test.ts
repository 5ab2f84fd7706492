import { bytes } from '@septet/core';
import { seal } from '@septet/osi/codecs/ethernet';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { encodeFrame, frameDissector, llcDissector } from './index.ts';

const address = '02:00:00:00:00:01';
const frames = [0, 43, 100].map((length) =>
  encodeFrame({
    destination: address,
    source: address,
    destinationLsap: 0xfe,
    sourceLsap: 0xfe,
    lsdu: new Uint8Array(length),
  }),
);

test.each([
  ['frame', (octets) => frameDissector.dissect(octets), frames],
  ['frame with a good check sequence', (octets) => frameDissector.dissect(seal(octets)), frames],
  ['LLC data unit', (octets) => llcDissector.dissect(octets), [bytes('fe fe 03 00'), bytes('04 04 bf 81')]],
])('a damaged %s is dissected or refused', (_kind, decode, samples) => {
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
