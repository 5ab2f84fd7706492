import { bytes, concat } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../sim/src/testing/fuzzing.ts';
import { AudioReader, encodeHeader, samplesOf } from './index.ts';

const header = encodeHeader({ rate: 8000, channels: 2, octets: 2 }, 8);
const note = concat([new TextEncoder().encode('LIST'), bytes('03 00 00 00 61 62 63 00')]);
const file = concat([header.subarray(0, 36), note, header.subarray(36), bytes('00 40 00 c0 00 20 00 e0'), note]);

function read(octets, step = octets.length) {
  const reader = new AudioReader();
  const samples = [];
  for (let at = 0; at < octets.length; at += step) {
    const frames = reader.push(octets.subarray(at, at + step));
    if (frames.length > 0) samples.push(...samplesOf(frames, reader.format, reader.format.channels - 1));
  }
  reader.finish();
  return samples;
}

test.each([1, 3, 1000])(
  'a file that comes %d octets at a time gives its samples, and none from other chunks',
  (step) => {
    expect(read(file, step)).toEqual([-0.5, -0.25]);
  },
);

test('a truncated file says how much is missing', () => {
  expect(() => read(file.subarray(0, 61))).toThrow('the last 3 bytes of audio are missing');
  expect(() => read(file.subarray(0, 30))).toThrow('it ends before any audio');
});

test('a damaged file is read or refused', () => {
  const { accepted, refused } = fuzz(read, [file], { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
