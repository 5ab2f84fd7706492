import { expect, onTestFinished, test, vi } from 'vitest';
import { retirement } from './retirement.ts';

test('a retired replica keeps its work without limit, and ends once that is done and nobody asks', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  let finish;
  const leave = vi.fn(() => new Promise((resolve) => (finish = resolve)));
  const die = vi.fn();
  const retire = retirement({ bus: { id: 'me' }, log: { info: vi.fn() }, die }, leave);
  const askAfter = async (delay) => vi.advanceTimersByTimeAsync(delay).then(() => retire({ replicas: ['me'] }));

  expect([await retire({ replicas: ['other'] }), leave.mock.calls]).toEqual([undefined, []]);
  expect([await askAfter(0), await askAfter(3_600_000)]).toEqual([false, false]);
  finish();
  expect([await askAfter(10_000), await askAfter(10_000), die.mock.calls]).toEqual([true, true, []]);
  await vi.advanceTimersByTimeAsync(15_000);
  expect(die).toHaveBeenCalledOnce();
  expect(leave).toHaveBeenCalledOnce();
});
