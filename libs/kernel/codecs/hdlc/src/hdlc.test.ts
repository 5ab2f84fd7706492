import { bytes } from '@septet/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createDeframer, deframeBit, FLAG_BITS, frameCheckSequence, hasValidFcs, stuff, writeFcs } from './index.ts';

function deframe(bits, longest = 64) {
  const deframer = createDeframer(longest);
  return bits.map((bit) => deframeBit(deframer, bit)).filter((frame) => frame !== undefined);
}
const framed = (...frames) => [...FLAG_BITS, ...frames.flatMap((frame) => [...stuff(frame), ...FLAG_BITS])];

test('the check sequence is CRC-16/X-25, low octet first', () => {
  expect(frameCheckSequence(new TextEncoder().encode('123456789'))).toBe(0x906e);
  expect(writeFcs(bytes('01 3f 00 00'))).toEqual(bytes('01 3f eb df'));
  expect(hasValidFcs(bytes('01 73 83 57'))).toBe(true);
  expect(hasValidFcs(bytes('01 73 83 56'))).toBe(false);
  expect(hasValidFcs(bytes('00'))).toBe(false);
});

test('a zero follows every five ones, across octets', () => {
  expect(stuff(bytes('7e')).join('')).toBe('011111010');
  expect(stuff(bytes('f0 ff')).join('')).toBe('000011111011111011');
});

test('frames that share flags come out as they went in', () => {
  const frames = fc.array(fc.uint8Array({ minLength: 1, maxLength: 64 }), { maxLength: 4 });
  fc.assert(
    fc.property(frames, (sent) => void expect(deframe([1, 1, 0, ...framed(...sent)])).toEqual(sent)),
    { seed: 1 },
  );
});

test('an aborted, overlong or ragged frame is invalid, and the next one is found', () => {
  const next = bytes('01 02');
  const start = [...FLAG_BITS, ...stuff(bytes('00 00'))];
  expect(deframe([...start, ...Array(20).fill(1), ...framed(next)])).toEqual(['invalid', next]);
  expect(deframe([...start, 0, ...framed(next)])).toEqual(['invalid', next]);
  expect(deframe(framed(new Uint8Array(3), next), 2)).toEqual(['invalid', next]);
});

test('ones between frames are idle, not an error', () => {
  expect(deframe([...framed(bytes('01')), ...Array(30).fill(1), ...framed(bytes('02'))])).toEqual([
    bytes('01'),
    bytes('02'),
  ]);
});
