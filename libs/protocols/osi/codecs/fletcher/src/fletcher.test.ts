import { bytes, seededRandom } from '@septet/core';
import { expect, test } from 'vitest';
import { checksumHolds, setChecksum } from './index.ts';

const sumsOf = (octets) => [
  octets.reduce((sum, octet) => sum + octet, 0) % 255,
  octets.reduce((sum, octet, index) => sum + (index + 1) * octet, 0) % 255,
];

test('a class 4 CR gets the checksum that satisfies both formulas', () => {
  const request = bytes('0a e1 00 00 00 01 40 c3 02 00 00');
  setChecksum(request, 9);
  expect(request).toEqual(bytes('0a e1 00 00 00 01 40 c3 02 55 b7'));
  expect(checksumHolds(bytes('0a e1 00 00 00 01 40 c3 02 55 bc'))).toBe(false);
});

test.each([2, 63, 255, 256, 257, 319, 320, 1500, 8192])('%i octets sum to zero, until one bit changes', (length) => {
  const random = seededRandom(length);
  for (const octet of [() => 0, () => 255, () => 254, () => random() * 256]) {
    const octets = Uint8Array.from({ length: length + 8 }, octet).subarray(1);
    const [start, end] = [3, 3 + length];
    setChecksum(octets, start + Math.floor(random() * (length - 1)), start, end);
    expect(sumsOf(octets.subarray(start, end))).toEqual([0, 0]);
    expect(checksumHolds(octets, start, end)).toBe(true);
    octets[start + Math.floor(random() * length)] ^= 1 << Math.floor(random() * 8);
    expect(checksumHolds(octets, start, end)).toBe(false);
  }
});
