import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeExtras, widen } from '../model/names.ts';
import { SAMPLES } from '../testing/samples.ts';
import { decodeAbort, decodeDisconnect, decodeMessage, decodeRestart } from './decode.ts';
import { fileDissector } from './dissect.ts';

const samples = [...SAMPLES.map(([octets]) => octets), '30 0F 0B', '01 02 20 09', '11 01 01'].map(bytes);

test.each([decodeMessage, decodeAbort, decodeRestart, decodeDisconnect, fileDissector.dissect])(
  'a damaged message is decoded or refused (%#)',
  (decode) => {
    const { accepted, refused } = fuzz(decode, samples, { cases });
    expect(Math.min(accepted, refused)).toBeGreaterThan(0);
  },
);

test('damaged names and special information are never an error', () => {
  const read = (octets) => [decodeExtras([octets]), widen(String.fromCharCode(...octets))];
  expect(fuzz(read, ['01 02 C3 A9 03 00', '25 43 33 25 41 39'].map(bytes), { cases }).refused).toBe(0);
});
