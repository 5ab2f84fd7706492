import { expect, test } from 'vitest';
import { alternate, alternateTrips } from './measuring.ts';

const settings = (runs) => ({ runs, scale: 1, signal: new AbortController().signal });
const giving =
  (...figures) =>
  async () =>
    figures.shift();

test('a result is the median of each side, with the range of the ratios of single runs', async () => {
  const result = await alternate(settings(3), giving(1, 9, 4), giving(4, 3, 8));
  expect(result).toEqual({ value: 4, baseline: 4, range: [0.25, 3] });
});

test('one run has no range', async () => {
  expect(await alternate(settings(1), giving(1), giving(4))).toEqual({ value: 1, baseline: 4 });
});

test('a run of trips takes turns, and one slow turn does not widen the range', async () => {
  const result = await alternateTrips(settings(2), 150, giving(2, 90, 2, 3, 3, 3), giving(1, 1, 1, 1, 1, 1));
  expect(result).toEqual({ value: 3, baseline: 1, range: [2, 3] });
});
