import { expect, test } from 'vitest';
import { classicEstimate, saturate } from './saturation.ts';

test('one station alone loses only the lead-in, the delimiter and the gap', () => {
  expect(saturate({ stations: 1, frameLength: 64 }, 675_000).utilisation).toBeCloseTo(512 / 675, 3);
});

test('with two stations and frames of one slot, the classic estimate is a half', () => {
  expect(classicEstimate({ stations: 2, frameLength: 64 })).toBe(0.5);
});

test('LNK-10 backoff keeps 32 saturated stations from collapsing the LAN', () => {
  const load = { stations: 32, frameLength: 1518 };
  expect(Math.abs(saturate(load, 2_000_000).utilisation - classicEstimate(load))).toBeLessThan(0.08);
});
