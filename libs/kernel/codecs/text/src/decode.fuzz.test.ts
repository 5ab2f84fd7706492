import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../sim/src/testing/fuzzing.ts';
import { decodeText } from './index.ts';

test('damaged text is decoded or refused', () => {
  const samples = ['ef bb bf 61 c3 a9 0d 0a', 'ff fe 61 00 e9 00', '00 00 fe ff 00 00 00 61'].map(bytes);
  const { accepted, refused } = fuzz((octets) => decodeText(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
