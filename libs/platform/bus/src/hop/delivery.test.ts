import { bytes } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { envelopes } from '../envelope.ts';
import { FIRST_POLL, HEADROOM, LARGEST_BACKLOG, LARGEST_PRIMITIVE, WINDOW } from '../limits.ts';
import { LATENCY, openPair, range } from './testing/pair.ts';

const numbered = ({ published }) => published.map(({ sequence }) => sequence).filter(Boolean);
const gaps = ({ published }) => published.filter(({ gap }) => gap);

describe('order', () => {
  test('the primitives of one turn share a message', () => {
    const { world, user, provider } = openPair();
    user.send(100);
    world.advance(LATENCY);
    expect([provider.received, user.published.length]).toEqual([range(100), 1]);
  });

  test('a reply carries the acknowledgement, so a dialogue has no other messages', () => {
    const { world, user, provider } = openPair();
    provider.onUnit = () => provider.send();
    user.onUnit = () => user.send();
    user.send();
    world.advance(1000);
    expect([...user.published, ...provider.published].filter(({ sequence }) => sequence === 0)).toEqual([]);
    expect(provider.end.ledger.unacknowledged.length).toBeLessThan(2);
  });

  test('an acknowledgement that is due rides on the content of the same turn', () => {
    const { world, user, provider } = openPair();
    provider.onUnit = () => provider.send();
    user.send(1, WINDOW / 2);
    world.advance(LATENCY);
    expect(provider.published).toMatchObject([{ sequence: 1, acknowledged: 2 }]);
  });

  test('a connection on which nothing is awaited holds no message, runs no timer and says nothing', () => {
    const { world, user } = openPair();
    user.send();
    world.advance(1000);
    expect([user.end.ledger.unacknowledged, world.timers.size]).toEqual([[], 0]);
  });

  test('a lost message is sent again as soon as a later one shows the gap', () => {
    const { world, user, provider } = openPair();
    world.next([LATENCY], []);
    user.sendApart(3);
    world.advance(3 * LATENCY);
    expect([provider.received, numbered(user), user.counts.resends]).toEqual([[0, 1, 2], [2, 3, 4, 3, 4], 2]);
  });

  test('a gap is reported once, however many messages show it', () => {
    const { world, user, provider } = openPair();
    world.next([], [1], [2], [3], []);
    user.sendApart(4);
    world.advance(10);
    expect(gaps(provider)).toHaveLength(1);
  });

  test('a poll brings a gap to light again if its report was lost', () => {
    const { world, user, provider } = openPair();
    world.next([], [LATENCY], []);
    user.sendApart(2);
    world.advance(FIRST_POLL + 3 * LATENCY);
    expect(provider.received).toEqual([0, 1]);
  });

  test('the loss of the last message is found by a poll', () => {
    const { world, user, provider } = openPair();
    world.next([]);
    user.send();
    world.advance(FIRST_POLL);
    expect([provider.received, user.published.at(-1).poll]).toEqual([[], 2]);

    world.advance(3 * LATENCY);
    expect(provider.received).toEqual([0]);
  });

  test('a slow receiver is polled, and gets nothing twice', () => {
    const { world, user, provider } = openPair();
    world.fate = () => [5000];
    user.send();
    world.advance(20_000);
    expect([provider.received, numbered(user)]).toEqual([[0], [2]]);
  });

  test('a duplicate is acknowledged, and not delivered', () => {
    const { world, user, provider } = openPair();
    world.next([1, 2]);
    user.send();
    world.advance(3);
    expect([provider.received, user.end.ledger.unacknowledged]).toEqual([[0], []]);
  });

  test('messages that overtake one another are delivered in order', () => {
    const { world, user, provider } = openPair();
    world.next([30], [20], [10]);
    user.sendApart(3);
    world.advance(100);
    expect(provider.received).toEqual([0, 1, 2]);
  });

  test('what a restarted broker lost in both directions arrives as soon as it is back', () => {
    const { world, user, provider } = openPair();
    user.sendApart(2);
    world.restartBroker(100);
    user.send();
    provider.send(2);
    world.advance(100 + 2 * LATENCY);
    expect([provider.received, user.received]).toEqual([range(3), range(2)]);
  });

  test('rejections arrive after the primitives of their turn, and the connection goes on', () => {
    const { world, user, provider } = openPair();
    user.onUnit = () => user.told.push('unit');
    for (const reason of ['early', 'wrong']) provider.raise({ name: 'reject', reason });
    provider.send();
    world.advance(LATENCY);
    expect([user.told, user.state]).toEqual([['unit', 'rejected: early', 'rejected: wrong'], 'open']);
  });

  test('a will is kept by the other end', () => {
    const { world, user, provider } = openPair();
    const will = { subject: 'somewhere', envelope: bytes('01 02') };
    provider.raise({ name: 'bequeath', will });
    world.advance(LATENCY);
    expect(user.end.ledger.will).toEqual(will);
  });
});

describe('credit', () => {
  function stalledPair() {
    const pair = openPair();
    pair.provider.raise({ name: 'withhold' });
    pair.user.send(1, WINDOW);
    pair.world.advance(10_000);
    return pair;
  }

  test('a sender is congested from the primitive that fills the window', () => {
    const { user } = openPair();
    user.send(1, WINDOW - 200);
    expect([user.congested, user.counts.creditStalls]).toEqual([false, 0]);

    user.send(1, 200);
    expect([user.congested, user.counts.creditStalls]).toEqual([true, 1]);
  });

  test('a quarter of the window is granted without being asked for', () => {
    const { world, user, provider } = openPair();
    user.send(1, WINDOW / 4 - 1000);
    world.advance(10);
    expect(provider.published).toEqual([]);

    user.send(1, 1000);
    world.advance(10);
    expect(provider.published).toHaveLength(1);

    user.send();
    world.advance(10);
    expect(provider.published).toHaveLength(1);
  });

  test('a sender stays congested while credit is withheld, and is told when it is granted', () => {
    const { world, user, provider } = stalledPair();
    expect([user.congested, user.told, user.end.ledger.unacknowledged]).toEqual([true, [], []]);

    provider.raise({ name: 'grant' });
    world.advance(LATENCY);
    expect([user.congested, user.told]).toEqual([false, ['drained']]);
  });

  test('credit that is lost is fetched by a poll', () => {
    const { world, user, provider } = stalledPair();
    world.next([]);
    provider.raise({ name: 'grant' });
    world.advance(3000);
    expect(user.told).toEqual(['drained']);
  });

  test('an old message that comes late takes no credit back', () => {
    const { world, user, provider } = openPair();
    world.next([100]);
    provider.sendApart(1);
    user.send(1, WINDOW);
    world.advance(100);
    expect([user.congested, user.counts.creditStalls]).toEqual([false, 1]);
  });

  test('a closed window delays neither a primitive nor an abort', () => {
    const { world, user, provider } = stalledPair();
    user.send();
    user.close('enough');
    world.advance(LATENCY);
    expect([provider.received, provider.told]).toEqual([[0, 1], ['failed: enough']]);
  });

  test('a sender that ignores congestion loses its connection', () => {
    const { world, user, provider } = stalledPair();
    user.end.ledger.spent += LARGEST_BACKLOG;
    user.send();
    world.advance(LATENCY);
    expect([user.told, provider.told]).toEqual(Array(2).fill(['failed: The sender ignored congestion.']));
    expect(user.faults).toEqual(['The sender ignored congestion.']);
  });
});

describe('fragments', () => {
  test('a unit of any size keeps its place, and no message is too large for the broker', () => {
    const { world, user, provider } = openPair({ capacity: 1000 });
    const sizes = [4, ...range(40).map((step) => 700 + 10 * step), 10_000, 4];
    for (const size of sizes) user.send(1, size);
    world.advance(LATENCY);
    expect(provider.received).toEqual(range(sizes.length));
    expect(Math.max(...user.published.map(({ message }) => message.length))).toBeLessThan(1000 + HEADROOM);
  });

  test('a unit with a lost and a repeated fragment is delivered once and whole', () => {
    const { world, user, provider } = openPair({ capacity: 1000 });
    world.next([1, 1], [1], []);
    user.send(1, 5000);
    world.advance(10);
    expect([provider.received, provider.end.ledger.fragments]).toEqual([[0], []]);
  });

  test('a close follows the last fragment', () => {
    const { world, user, provider } = openPair({ capacity: 1000 });
    user.send(1, 5000);
    user.close();
    world.advance(LATENCY);
    expect([provider.received, provider.told]).toEqual([[0], ['ended']]);
  });

  test('a primitive over the limit is not sent', () => {
    const { world, user } = openPair();
    const primitive = { name: 'T-DATA.request', userData: new Uint8Array(LARGEST_PRIMITIVE + 1) };
    user.issue(primitive);
    world.advance(0);
    expect(user.told).toEqual([`failed: A primitive is limited to ${LARGEST_PRIMITIVE} octets`]);
  });

  test('fragments without an end are not collected beyond that limit', () => {
    const { world, user, provider } = openPair();
    const piece = { token: user.end.ledger.token, fragment: new Uint8Array(LARGEST_PRIMITIVE / 64), more: true };
    for (const index of range(66)) world.arrive(user, envelopes.encode({ ...piece, sequence: 2 + index }), 'subject');
    expect(provider.told).toEqual([expect.stringContaining('a primitive is limited to')]);
  });
});
