import { copyPlainData } from '@septet/sim';
import { expect, test } from 'vitest';
import { WINDOW } from '../limits.ts';
import { LATENCY, openPair, range, startOpening } from './testing/pair.ts';

test('a snapshot has the fields that the release reads and writes', () => {
  const fields =
    'id token peerToken peer origin sent unacknowledged spent credit received fragments consumed granted will';
  expect(Object.keys(openPair().user.end.ledger)).toEqual(fields.split(' '));
});

test('the whole of an end is plain data, even in the middle of a turn', () => {
  const { world, user, provider } = openPair();
  user.send(2);
  user.close();
  user.end = copyPlainData(user.end);
  world.advance(LATENCY);
  expect([provider.received, provider.told]).toEqual([[0, 1], ['ended']]);
});

test('an end leaves without a word to its owner or to the other end', () => {
  const { world, user, provider } = openPair();
  provider.raise({ name: 'detach' });
  world.advance(60_000);
  expect([provider.published, provider.told, provider.subscribed, user.state]).toEqual([[], [], false, 'open']);
});

test('what was in flight in both directions during a hand-off arrives once, without waiting for a timer', () => {
  const { world, user, provider } = openPair();
  world.next([LATENCY], []);
  provider.sendApart(2);
  user.sendApart(3);
  provider.handOff(50);
  world.advance(50 + 3 * LATENCY);
  expect([user.received, provider.received]).toEqual([range(2), range(3)]);
});

test('the other end of an idle connection learns which replica holds it now', () => {
  const { world, user, provider } = openPair();
  provider.handOff();
  world.advance(LATENCY);
  expect(user.end.ledger.peer).toBe('provider1');
});

test('a message that is sent again names the replica that sends it now', () => {
  const { world, user, provider } = openPair();
  world.next([]);
  provider.send();
  provider.handOff();
  world.advance(10);
  expect([user.received, user.end.ledger.peer]).toEqual([[0], 'provider1']);
});

test('both ends may move at the same time', () => {
  const { world, user, provider } = openPair();
  user.send();
  provider.send();
  user.handOff(30);
  provider.handOff(60);
  world.advance(100);
  expect([user.received, provider.received]).toEqual([[0], [0]]);
});

test('a unit that is half joined is finished by the next replica', () => {
  const { world, user, provider } = openPair({ capacity: 1000 });
  world.next([1], [1], [5], [5]);
  user.send(1, 3500);
  world.advance(1);
  expect(provider.end.ledger.fragments).toHaveLength(2);

  provider.handOff(10);
  world.advance(20);
  expect(provider.received).toEqual([0]);
});

test('a sender that moves while it is congested is told when it has drained', () => {
  const { world, user, provider } = openPair();
  user.send(1, WINDOW);
  user.handOff();
  world.advance(10);
  expect([provider.received, user.told]).toEqual([[0], ['drained']]);
});

test('credit that is withheld stays withheld at the next replica', () => {
  const { world, user, provider } = openPair();
  provider.raise({ name: 'withhold' });
  user.send(1, WINDOW);
  world.advance(10);
  provider.handOff();
  world.advance(10_000);
  expect(user.congested).toBe(true);
});

test('an opening that is not yet answered is offered by the next replica', () => {
  const { world, user } = startOpening();
  world.next([]);
  user.handOff();
  world.advance(2 * LATENCY);
  expect([user.state, world.provider.end.ledger.peer]).toEqual(['open', 'user1']);
});

test('a connection that is moving when its old replica is found dead survives', () => {
  const { world, user, provider } = openPair();
  provider.handOff(500);
  user.raise({ name: 'silent', subject: 'there' });
  world.advance(60_000);
  expect([user.state, user.told]).toEqual(['open', []]);
});
