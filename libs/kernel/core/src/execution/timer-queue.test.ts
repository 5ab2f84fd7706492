import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTimer, TimerQueue } from './timer-queue.ts';

test('timers expire once, at their last deadline, in order', () => {
  const change = fc.record({ timer: fc.nat(20), deadline: fc.option(fc.nat(50), { nil: Infinity }) });
  const property = fc.property(fc.array(change, { maxLength: 200 }), (changes) => {
    const queue = new TimerQueue();
    const expired = [];
    const timers = Array.from({ length: 21 }, (_, index) => createTimer(() => expired.push(index)));
    const deadlines = new Map();
    for (const { timer, deadline } of changes) {
      if (deadline === Infinity) queue.cancel(timers[timer]);
      else queue.start(timers[timer], deadline);
      deadlines.set(timer, deadline);
    }
    const running = [...deadlines.values()].filter(Number.isFinite).sort((a, b) => a - b);
    expect(queue.size).toBe(running.length);
    for (let now = 0; now <= 50; now++) while (queue.expireOne(now)) expect(deadlines.get(expired.at(-1))).toBe(now);
    expect(expired.map((timer) => deadlines.get(timer))).toEqual(running);
    expect(queue.size).toBe(0);
  });
  fc.assert(property, { seed: 1 });
});

test('timers survive the clearing away of many cancelled ones, and a cancelled one can start again', () => {
  const queue = new TimerQueue();
  const expired = [];
  const timers = Array.from({ length: 5000 }, (_, index) => createTimer(() => expired.push(index)));
  timers.forEach((timer, index) => queue.start(timer, 5000 - index));
  timers.forEach((timer, index) => index % 1000 === 0 || queue.cancel(timer));
  queue.start(timers[1], 9000);
  while (queue.expireOne(Number.MAX_VALUE));
  expect(expired).toEqual([4000, 3000, 2000, 1000, 0, 1]);
});
