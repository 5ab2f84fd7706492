import { createTimer } from '@septet/core';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BusClock } from './clock.ts';
import { STALL_LIMIT } from './limits.ts';
import { Turns } from './turns.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Turns whose broker never answers. */
function start() {
  const clock = new BusClock(() => Date.now());
  const mayRun = () => (clock.overdue && clock.stop(), !clock.stopped);
  const log = [];
  const turns = new Turns(clock, mayRun, (error) => log.push(error.message));
  return { clock, turns, log, sender: (name) => ({ flush: () => log.push(name) }) };
}

test('a read ends its own turn: steps, then timers that are due, then senders', () => {
  const { turns, log, sender } = start();
  turns.beforeRead();
  turns.flushLater(sender('sent'));
  turns.startTimer(
    createTimer(() => log.push('expired')),
    0,
  );
  turns.defer(() => log.push('deferred'));
  expect(log).toEqual([]);
  turns.afterRead();
  expect([log, vi.getTimerCount()]).toEqual([['deferred', 'expired', 'sent'], 0]);
});

test('a read joins a turn that is about to end', () => {
  const { turns, log, sender } = start();
  turns.flushLater(sender('first'));
  turns.beforeRead();
  turns.flushLater(sender('second'));
  turns.afterRead();
  expect(log).toEqual([]);
  vi.runAllTimers();
  expect(log).toEqual(['first', 'second']);
});

test('a sender that fails holds up no other, nor one that another has made ready', () => {
  const { turns, log, sender } = start();
  turns.flushLater({ flush: () => JSON.parse('') });
  turns.flushLater({ flush: () => turns.flushLater(sender('late')) });
  turns.flush();
  expect(log).toEqual([expect.stringMatching(/JSON/), 'late']);
});

test('a restarted timer expires at its new time', () => {
  const { turns, log } = start();
  const timer = createTimer(() => log.push('expired'));
  turns.startTimer(timer, 100);
  vi.advanceTimersByTime(50);
  turns.startTimer(timer, 100);
  vi.advanceTimersByTime(99);
  expect(log).toEqual([]);
  vi.advanceTimersByTime(2);
  expect(log).toEqual(['expired']);
});

test('while the broker is silent, a timer neither expires nor goes on waking the process', () => {
  const { clock, turns, log } = start();
  turns.startTimer(
    createTimer(() => log.push('expired')),
    STALL_LIMIT + 5,
  );
  vi.advanceTimersByTime(2 * STALL_LIMIT);
  expect([log, clock.stopped, vi.getTimerCount()]).toEqual([[], true, 0]);
});
