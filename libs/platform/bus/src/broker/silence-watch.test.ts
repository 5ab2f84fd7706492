import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DEAF_LIMIT, QUIET_LIMIT } from '../limits.ts';
import { SilenceWatch } from './silence-watch.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function pinged() {
  const events = [];
  const link = { received: 0, ping: () => new Promise((resolve) => (link.answer = resolve)) };
  const listener = Object.fromEntries(
    ['onQuiet', 'onHeard', 'onSilent'].map((name) => [name, () => events.push(name)]),
  );
  return { link, events, answered: new SilenceWatch(link, listener).ping() };
}

test('a broker that sends nothing after a ping is first quiet and then silent, once each', () => {
  const { events } = pinged();
  vi.advanceTimersByTime(QUIET_LIMIT - 1);
  expect(events).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(events).toEqual(['onQuiet']);
  vi.advanceTimersByTime(2 * DEAF_LIMIT);
  expect(events).toEqual(['onQuiet', 'onSilent']);
});

test('a broker that goes on delivering is only busy, however late its answer', () => {
  const { link, events } = pinged();
  for (let round = 0; round < 100; round++) {
    link.received++;
    vi.advanceTimersByTime(QUIET_LIMIT);
  }
  expect(events).toEqual([]);
});

test('a late answer calls the search off, and leaves no timer', async () => {
  const { link, events, answered } = pinged();
  vi.advanceTimersByTime(2 * QUIET_LIMIT);
  link.answer();
  await answered;
  expect([events, vi.getTimerCount()]).toEqual([['onQuiet', 'onHeard'], 0]);
});
