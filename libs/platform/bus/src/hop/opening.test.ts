import { bytes, DecodeError } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { expect, test } from 'vitest';
import { OPEN_LIMIT } from '../limits.ts';
import { checkOpening, rememberEnded } from './admission.ts';
import { connectRequest, LATENCY, range, startOpening } from './testing/pair.ts';

test('an opening is offered at the entrance, and answered although the provider sends nothing', () => {
  const { world, user } = startOpening();
  world.advance(LATENCY);
  expect(user.published).toMatchObject([{ via: 'entrance', connection: 'user-1', sequence: 1, peerToken: 0 }]);
  expect([user.state, world.provider.state, world.provider.told]).toEqual(['opening', 'open', ['T-CONNECT.request']]);

  world.advance(LATENCY);
  expect([user.state, user.lastHeard]).toEqual(['open', 'provider']);
});

test('what follows the opening waits for the answer, and then goes at once', () => {
  const { world, user } = startOpening();
  world.advance(0);
  user.sendApart(2);
  expect(user.published).toHaveLength(1);

  world.advance(3 * LATENCY);
  expect(world.provider.received).toEqual([0, 1]);
  expect(user.published.map(({ sequence }) => sequence)).toEqual([1, 2, 3]);
});

test('an opening that nobody takes is offered ever more slowly, and fails after 10 s', () => {
  const { world, user } = startOpening();
  world.fate = () => [];
  world.advance(OPEN_LIMIT);
  expect(user.published.map(({ at }) => at)).toEqual([0, 250, 750, 1750, 3750, 5750, 7750, 9750]);
  expect(user.told).toEqual([]);

  world.advance(250);
  expect([user.state, user.told]).toEqual(['closed', ['failed: The provider does not answer.']]);
});

test('an opening whose answer is lost is answered again, and delivered once', () => {
  const { world, user } = startOpening();
  world.next([LATENCY], []);
  world.advance(1000);
  expect([user.state, world.provider.told]).toEqual(['open', ['T-CONNECT.request']]);
});

test('an opening is offered again as soon as the broker is back', () => {
  const { world, user } = startOpening();
  world.restartBroker(10);
  world.advance(10 + 2 * LATENCY);
  expect(user.state).toBe('open');
});

test('of two replicas that accept one opening, the first to answer keeps it and the other gives up', () => {
  const { world, user } = startOpening();
  world.advance(LATENCY);
  const rival = world.accept(user.published[0].message, 'rival');
  rival.send(3);
  world.advance(10);
  user.send();
  world.advance(10);
  expect([user.received, user.lastHeard, world.provider.received]).toEqual([[], 'provider', [0]]);
  expect([rival.received, rival.told.at(-1)]).toEqual([[], 'failed: Another replica took the connection.']);
});

test('an opening fails at once where it is certain that nobody listens', () => {
  const { world, user } = startOpening();
  world.vacant = true;
  world.advance(0);
  expect([user.told, world.timers.next()]).toEqual([['failed: Nothing listens there.'], LATENCY]);
});

test('an opening that would need fragments fails', () => {
  const { world, user } = startOpening({ capacity: 1000, opening: connectRequest(new Uint8Array(2000)) });
  world.advance(0);
  expect(user.told).toEqual(['failed: The opening primitive is larger than the broker allows.']);
});

test('a connection that is closed before its answer still delivers all that was sent', () => {
  const { world, user } = startOpening();
  world.advance(0);
  user.send(2);
  user.close();
  expect(user.state).toBe('withdrawing');

  world.advance(4 * LATENCY);
  expect([world.provider.received, world.provider.told.at(-1)]).toEqual([[0, 1], 'ended']);
  expect([user.state, world.provider.state, world.timers.size]).toEqual(['closed', 'closed', 0]);
});

test('an owner that closes on the primitive that came with the answer leaves the end closing', () => {
  const { world, user } = startOpening();
  world.next([LATENCY], []);
  world.advance(LATENCY);
  user.onUnit = () => user.close();
  world.provider.send();
  world.advance(LATENCY);
  expect(user.state).toBe('closing');
});

test('an envelope without a token is no answer', () => {
  const { world, user } = startOpening();
  world.arrive({ site: { inbound: 'down' } }, bytes(''), 'subject');
  expect([user.state, user.lastHeard]).toEqual(['opening', undefined]);
});

test.each([
  ['is not the first message', { sequence: 2 }, connectRequest()],
  ['has no token', { token: 0 }, connectRequest()],
  ['names its connection with a wildcard', { connection: '>' }, connectRequest()],
  ['starts with data', {}, { name: 'T-DATA.request' }],
])('an envelope that %s opens no connection', (_what, difference, primitive) => {
  const good = { connection: 'a-1', sequence: 1, token: 7 };
  checkOpening(transportService, good, { primitive: connectRequest() });
  expect(() => checkOpening(transportService, { ...good, ...difference }, { primitive })).toThrow(DecodeError);
});

test('only the last 1,024 ended connections are remembered', () => {
  const ended = new Set();
  for (const number of range(1025)) rememberEnded(ended, `a-${number}`);
  expect([ended.size, ended.has('a-0'), ended.has('a-1')]).toEqual([1024, false, true]);
});
