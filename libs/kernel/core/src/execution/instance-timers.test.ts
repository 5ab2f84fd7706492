import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InstanceTimers } from './instance-timers.ts';
import { TimerQueue } from './timer-queue.ts';

test('a named timer runs from its last start until it is stopped or expires', () => {
  const change = fc.record({ name: fc.constantFrom('a', 'b', 'c'), delay: fc.option(fc.nat(6)), wait: fc.nat(2) });
  const property = fc.property(fc.array(change, { maxLength: 60 }), (changes) => {
    const queue = new TimerQueue();
    const running = new Map();
    let now = 0;
    const timers = new InstanceTimers(queue, (name) => {
      expect(running.get(name)).toBeLessThanOrEqual(now);
      running.delete(name);
    });
    for (const { name, delay, wait } of changes) {
      if (delay === null) timers.stop(name);
      else timers.start(name, now + delay);
      if (delay === null) running.delete(name);
      else running.set(name, now + delay);
      for (now += wait; queue.expireOne(now););
      expect([timers.size, queue.size, timers.has(name)]).toEqual([running.size, running.size, running.has(name)]);
      expect(new Map(timers.remaining(0))).toEqual(running);
      expect(queue.next()).toBeGreaterThan(now);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('timers that are stopped are not kept for long, however far off their deadlines', () => {
  const queue = new TimerQueue();
  const timers = new InstanceTimers(queue, () => undefined);
  timers.start('soon', 1);
  for (let number = 0; number < 20_000; number++) {
    timers.start(`T1:${number}`, 1000);
    timers.stop(`T1:${number}`);
  }
  expect(timers.timers.size).toBeLessThan(2000);
  while (queue.expireOne(1));
  expect(timers.timers.size).toBe(0);
});
