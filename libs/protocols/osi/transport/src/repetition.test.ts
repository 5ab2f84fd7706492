import { bytes } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { accept, call, disconnect, ending, makePair, openPair } from './testing/pair.ts';

const refusal = disconnect({ reason: 3, userData: bytes('6e 6f') });

describe('class 4', () => {
  test('a CR that is repeated because its refusal was lost gets the same refusal, and is no new call', () => {
    const pair = makePair({ over: 'connectionless' });
    pair.lose('DR', 3);
    const { caller, called } = pair.ring();
    called.send(refusal);
    pair.sim.advance(10_000);
    expect(pair.sent('alpha', 'CR')).toHaveLength(4);
    expect(pair.users.beta.accepted).toHaveLength(1);
    expect(ending(caller)).toMatchObject({ reason: 3, userData: bytes('6e 6f') });
    expect(pair.leftovers()).toEqual([]);
  });

  test('a CR that outlives the release of its connection is no new call, for as long as the network may hold it', () => {
    const pair = openPair({ over: 'connectionless', nsduLifetime: 6000 });
    const [request] = pair.network.log.map(({ primitive }) => primitive.userData);
    pair.caller.send(disconnect());
    pair.sim.advance(6000);
    pair.inject('beta', request);
    expect(pair.users.beta.accepted).toHaveLength(1);
    expect(pair.sent('beta').at(-1)).toMatchObject({ name: 'DR', source: 0, reason: 131 });
  });

  test('an entity that has restarted may call with a reference that it used just before', () => {
    const pair = openPair({ over: 'connectionless' });
    const [request] = pair.network.log.map(({ primitive }) => primitive.userData);
    // A dead replica's partitions are taken over after 3 s, and its connections are released meanwhile.
    pair.sim.advance(3000);
    pair.caller.send(disconnect());
    pair.sim.settle();
    pair.inject('beta', request);
    expect(pair.users.beta.accepted).toHaveLength(2);
  });

  test('another CR with the same reference is another call', () => {
    const pair = makePair({ over: 'connectionless' });
    pair.ring().called.send(refusal);
    pair.inject('beta', { ...pair.sent('alpha', 'CR')[0], calledTsap: bytes('02') });
    expect(pair.users.beta.accepted).toHaveLength(2);
  });

  test.each([
    ['refuses', [refusal]],
    ['accepts and releases', [accept(), disconnect()]],
  ])('on a bad network, 30 calls to a user that %s are 30 calls', (_how, answers) => {
    for (let seed = 1; seed <= 10; seed++) {
      const { sim, network, users } = makePair({ over: 'connectionless', sim: { seed, partitions: 3 } });
      network.faults = { loss: 0.2, duplication: 0.2, reordering: 0.3 };
      users.beta.onConnection = (called) => (called.onPrimitive = () => answers.forEach((each) => called.send(each)));
      const callers = Array.from({ length: 30 }, () => users.alpha.connect(call()));
      sim.runUntil(() => callers.every(ending));
      sim.advance(60_000);
      expect(users.beta.accepted, `seed ${seed}`).toHaveLength(30);
    }
  });
});

describe.each([1, 3])('class %i', (protocolClass) => {
  test.each([
    ['is reset', (circuit) => circuit.reset()],
    ['fails', (circuit) => circuit.disconnect()],
    ['fails, and the called side hears of it late', (circuit) => circuit.disconnect(1000)],
  ])('a refusal that is lost when the network %s is given again', (_how, fail) => {
    const pair = makePair({ class: protocolClass });
    pair.lose('DR');
    const { caller, called } = pair.ring();
    called.send(refusal);
    fail(pair.network.alive[0]);
    pair.sim.advance(5000);
    expect(pair.users.beta.accepted).toHaveLength(1);
    expect(ending(caller)).toMatchObject({ reason: 3, userData: bytes('6e 6f') });
    expect(pair.leftovers()).toEqual([]);
  });

  test('a peer that has had its refusal may call again at once with the same reference', () => {
    const pair = makePair();
    const request = `06 e0 00 00 00 01 ${protocolClass}0`;
    const refuseNext = (peer) => (peer.say(request), pair.users.beta.accepted.at(-1).send(refusal));
    const first = pair.stranger();
    refuseNext(first);
    refuseNext(first);
    first.end.send({ name: 'N-DISCONNECT.indication', originator: 'user', reason: 0 });
    refuseNext(pair.stranger());
    expect(pair.users.beta.accepted).toHaveLength(3);
  });
});
