import { bytes } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../sim/src/testing/fuzzing.ts';
import { PrimitiveCodec } from './codec.ts';

test('a damaged primitive is decoded or refused', () => {
  const codec = PrimitiveCodec.of(transportService);
  const samples = ['2a 04 0a 02 48 69', '0a 0b 0a 04 62 65 74 61 1a 01 01 28 01', '52 05 08 01 1a 01 41'].map(bytes);
  const { accepted, refused } = fuzz((octets) => codec.decode(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
