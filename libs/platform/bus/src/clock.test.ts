import { expect, test } from 'vitest';
import { BusClock } from './clock.ts';
import { STALL_LIMIT } from './limits.ts';

test('the clock runs only as far as the last echo vouches for, and goes on from there', () => {
  let real = 0;
  const clock = new BusClock(() => real);
  real = 60_000;
  expect([clock.overdue, clock.now()]).toEqual([true, STALL_LIMIT]);
  clock.stop();
  clock.expectEcho()();
  real += 100;
  expect(clock.now()).toBe(STALL_LIMIT);
  clock.resume();
  real += 5;
  expect([clock.overdue, clock.now()]).toEqual([false, STALL_LIMIT + 5]);
});

test('an echo to a ping from before a pause vouches for nothing after it', () => {
  let real = 0;
  const clock = new BusClock(() => real);
  const echo = clock.expectEcho();
  real = 60_000;
  echo();
  expect(clock.overdue).toBe(true);
});
