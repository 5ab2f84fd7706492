import { bytes } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { envelopes } from '../envelope.ts';
import { ANSWER_LIMIT, FIRST_POLL, LAST_CHANCE } from '../limits.ts';
import { LATENCY, openPair } from './testing/pair.ts';

const SILENT = { name: 'silent', subject: 'there' };

describe('closing', () => {
  test('an end lingers until its close is acknowledged, and then nothing is left', () => {
    const { world, user, provider } = openPair();
    user.close();
    world.advance(LATENCY);
    expect([user.state, provider.state, provider.told]).toEqual(['closing', 'closed', ['ended']]);

    world.advance(LATENCY);
    expect([user.state, user.subscribed, world.timers.size]).toEqual(['closed', false, 0]);
  });

  test('what was lost before a close is still delivered', () => {
    const { world, user, provider } = openPair();
    world.next([]);
    user.sendApart(1);
    user.close();
    world.advance(10);
    expect([provider.received, provider.told]).toEqual([[0], ['ended']]);
  });

  test('an end that hears from the other goes on lingering while its close is lost', () => {
    const { world, user, provider } = openPair();
    world.next([]);
    user.close();
    provider.send();
    world.advance(FIRST_POLL + 4 * LATENCY);
    expect([provider.told, user.state]).toEqual([['ended'], 'closed']);
  });

  test('a message that arrives in the turn of a close does not make the end forget to send it', () => {
    const { world, user, provider } = openPair();
    world.next([]);
    provider.sendApart(1);
    user.close();
    world.arrive(provider, provider.published[0].message, 'subject');
    world.advance(LATENCY);
    expect(provider.told).toEqual(['ended']);
  });

  test('what the owner does after its close is dropped', () => {
    const { world, user, provider } = openPair();
    user.close();
    user.send();
    user.raise({ name: 'reject', reason: 'late' });
    user.close('late');
    world.advance(10);
    expect([provider.received, provider.told]).toEqual([[], ['ended']]);
  });

  test('ends that close at the same time both finish', () => {
    const { world, user, provider } = openPair();
    user.close();
    provider.close();
    world.advance(LATENCY);
    expect([user.state, provider.state]).toEqual(['closed', 'closed']);
  });

  test('an end whose last acknowledgement is lost finishes by itself', () => {
    const { world, user } = openPair();
    world.next([LATENCY], []);
    user.close();
    world.advance(FIRST_POLL + ANSWER_LIMIT + LATENCY);
    expect([user.state, user.told, world.timers.size]).toEqual(['closed', [], 0]);
  });

  test('an owner that sends and closes when it is told of the end revives nothing', () => {
    const { world, user, provider } = openPair();
    provider.onEnd = () => (provider.send(), provider.close(), provider.raise({ name: 'fail', failure: 'again' }));
    user.close();
    world.advance(10);
    expect([provider.state, provider.published.length]).toEqual(['closed', 1]);
  });

  test('a failure takes effect at once, even behind a gap', () => {
    const { world, user, provider } = openPair();
    world.next([]);
    user.sendApart(1);
    user.raise({ name: 'fail', failure: 'no memory' });
    world.advance(LATENCY);
    expect([user.told, provider.told]).toEqual([['failed: no memory'], ['failed: no memory']]);
  });
});

describe('a bad message', () => {
  test.each([
    ['malformed Envelope', () => bytes('0a 7f 01')],
    ['message 9 was acknowledged, but never sent', ({ token }) => envelopes.encode({ token, acknowledged: 9 })],
  ])('ends the connection at both ends: %s', (complaint, forge) => {
    const { world, user, provider } = openPair();
    world.arrive(user, forge(user.end.ledger), 'subject');
    world.advance(LATENCY);
    const told = [expect.stringContaining(`failed: The user sent a bad message: ${complaint}`)];
    expect([user.told, provider.told]).toEqual([told, told]);
  });

  test('is one with a primitive for the other direction', () => {
    const { world, user, provider } = openPair();
    user.issue({ name: 'T-DATA.indication', userData: bytes('01') });
    world.advance(LATENCY);
    expect(provider.told).toEqual([expect.stringContaining('T-DATA.indication does not travel down')]);
  });
});

describe('a silent neighbour', () => {
  test('that has left the broker is given up after a last chance', () => {
    const { world, user, provider } = openPair();
    provider.die();
    user.raise(SILENT);
    world.advance(LAST_CHANCE);
    expect(user.told).toEqual([]);

    world.advance(LATENCY);
    expect(user.told).toEqual(['failed: The provider has gone.']);
  });

  test('that still subscribes is waited for, for 30 s, and is then told in case it wakes', () => {
    const { world, user, provider } = openPair();
    provider.paused = true;
    user.raise(SILENT);
    world.advance(ANSWER_LIMIT - 1);
    expect(user.told).toEqual([]);

    world.advance(1);
    expect(user.told).toEqual(['failed: The provider has not answered for 30 s.']);
    expect(user.published.at(-1).failure).toMatch(/given up for its silence/);
  });

  test('that answers in time keeps its connection, and is probed no more', () => {
    const { world, user, provider } = openPair();
    provider.paused = true;
    user.raise(SILENT);
    world.advance(20_000);
    provider.paused = false;
    world.advance(2 * ANSWER_LIMIT);
    expect([user.state, world.timers.size]).toEqual(['open', 0]);
  });

  test('that is stranded at a silent broker has twice the last chance', () => {
    const { world, user, provider } = openPair();
    provider.paused = true;
    user.raise({ name: 'stranded' });
    world.advance(2 * LAST_CHANCE - 1);
    expect(user.told).toEqual([]);

    world.advance(1);
    expect(user.told).toEqual(['failed: The provider has gone.']);
  });

  test('that has answered since is not hurried by the late result of a probe', () => {
    const { world, user, provider } = openPair();
    provider.paused = true;
    user.raise({ name: 'deserted' });
    world.advance(10_000);
    expect([user.state, user.published]).toEqual(['open', []]);
  });

  test('that has restarted without the connection is given up when the polls run out', () => {
    const { world, user, provider } = openPair();
    provider.die();
    user.send();
    world.advance(FIRST_POLL + ANSWER_LIMIT);
    expect(user.told).toEqual(['failed: The provider has gone.']);
  });

  test('that has restarted cannot take the place of the old end with a stale opening', () => {
    const { world, user, provider } = openPair();
    provider.die();
    const opening = envelopes.encode({ connection: 'user-1', token: user.end.ledger.token, sequence: 1 });
    const successor = world.accept(opening, 'successor');
    successor.send();
    user.send();
    world.advance(10);
    expect([user.received, successor.received, successor.state]).toEqual([[], [], 'closed']);
  });

  test('is sought at any replica once the slowest polls go unanswered', () => {
    const { world, user, provider } = openPair();
    provider.die();
    user.send();
    world.advance(2000);
    expect(user.published.map(({ via }) => via)).toEqual(['subject', 'subject', 'subject', 'any replica']);
  });
});
