import { expect, test } from 'vitest';
import { tally } from './errors.ts';

test('with a fifth of the batches lost, a page is right or marked as damaged', () => {
  const result = tally({ loss: 0.2 }, 200);
  expect(result).toMatchObject({ wrongCorrected: 0, wrongUnmarked: 0 });
  expect(result.right).toBeGreaterThan(120);
});

test('with 3% of the bits inverted, no wrong page is unmarked, and hardly any passes for corrected', () => {
  const result = tally({ corruption: 0.03 }, 300);
  expect(result.wrongUnmarked).toBe(0);
  expect(result.wrongCorrected).toBeLessThanOrEqual(1);
  expect(result.right).toBeGreaterThan(10);
});

test('the channel of the example damages no page', () => {
  expect(tally({ corruption: 0.0005 }, 200).right).toBe(200);
});
