import { NO_FAULTS } from '@septet/core';
import { afterEach, expect, test, vi } from 'vitest';
import { describeIncident, looksLikeIncident } from './incidents.ts';
import { Journal } from './journal.ts';
import { LinkLog } from './link-log.ts';

afterEach(() => vi.useRealTimers());

/** Returns what each view adds to the log. */
function follower() {
  let entries;
  const log = new LinkLog({ write: (level, message) => entries.push(`${level} ${message}`) }, 'wire');
  return (view, now = 0) => {
    entries = [];
    log.follow(view, now);
    return entries;
  };
}

test('a line logs each change of its faults, and nothing while they stay', () => {
  const follow = follower();
  const faults = (change) => follow({ faults: { ...NO_FAULTS, ...change } });
  expect(faults({})).toEqual([]);
  expect(faults({ cut: true })).toEqual(['warn wire is down: it is cut.']);
  expect(faults({ cut: true })).toEqual([]);
  expect(faults({ loss: 1 })).toEqual([
    'info The faults of wire are now: 100% loss.',
    'warn wire is down: it loses every frame.',
  ]);
  expect(faults({ delay: 30 })).toEqual(['info The faults of wire are now: 30 ms delay.', 'info wire is up again.']);
  expect(faults({})).toEqual(['info The faults of wire are now: none.']);
});

test('a link is logged when it comes up, goes down, or does both between two looks', () => {
  const follow = follower();
  const link = (up, failures, now) => follow({ links: [{ over: 'wire', up, failures, reason: 'all is silent' }] }, now);
  expect(link(false, 0, 0)).toEqual([]);
  expect(link(true, 0, 1)).toEqual(['info The link on wire is up.']);
  expect(link(false, 1, 2)).toEqual(['warn The link on wire is down: all is silent.']);
  expect(link(false, 1, 100_000)).toEqual([]);
  expect(link(true, 1, 100_001)).toEqual(['info The link on wire is up again.']);
  expect(link(true, 2, 100_002)).toEqual(['warn The link on wire went down, and is up again.']);
});

test("a station logs the absence of its line's service, but not a change of replicas or a slow start", () => {
  const follow = follower();
  const alive = (is, now) => follow({ media: new Map([['wire', is]]) }, now);
  expect([alive(false, 0), alive(false, 20_000), alive(true, 21_000)].flat()).toEqual([]);
  expect([alive(false, 22_000), alive(true, 22_750), alive(false, 23_500)].flat()).toEqual([]);
  expect(alive(false, 25_000)).toEqual(['warn wire is down: its service does not answer.']);
  expect(alive(true, 26_000)).toEqual(['info The service of wire answers again.']);
});

test('a line whose service never starts is logged in the end', () => {
  const follow = follower();
  const view = { media: new Map([['wire', false]]) };
  expect([follow(view, 0), follow(view, 60_000)]).toEqual([[], ['warn wire is down: its service does not answer.']]);
});

test('a storm of events costs a few entries, and one that counts the rest', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  const entries = [];
  const journal = new Journal({ warn: (message) => entries.push(message) }, 'aborts');
  for (let count = 0; count < 1000; count++) journal.write('warn', 'abort');
  vi.advanceTimersByTime(5000);
  journal.write('warn', 'later');
  expect(entries).toEqual([...Array(20).fill('abort'), 'Further aborts that were not logged: 980.', 'later']);
});

test.each([
  [{ name: 'X-ABORT.indication' }, true],
  [{ name: 'X-RESET.indication' }, true],
  [{ name: 'X-RESET.confirm' }, false],
  [{ name: 'X-DISCONNECT.indication', reason: 128, explanation: 'Released.' }, false],
  [{ name: 'X-DISCONNECT.indication', originator: 'provider', explanation: 'Lost.' }, true],
  [{ name: 'X-DISCONNECT.indication', originator: 'user', explanation: 'Cleared.' }, false],
  [{ name: 'X-DISCONNECT.indication', released: true, explanation: 'Released.' }, false],
])('%j is an incident: %s', (primitive, expected) => expect(looksLikeIncident(primitive)).toBe(expected));

test("a peer's control characters do not reach the log", () => {
  const hop = { id: 'r-1', state: { usage: { peer: 'be\x1bta' } } };
  expect(describeIncident(hop, { name: 'X-ABORT.indication', explanation: 'a\nb' })).toMatch(
    /^Connection r-1 with be[ -~]+ta was aborted \(X-ABORT.indication\): a[ -~]+b\.$/,
  );
});
