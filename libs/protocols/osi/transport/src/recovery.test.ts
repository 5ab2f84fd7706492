import { bytes } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { accept, data, disconnect, ending, expedited, makePair, names, openPair, tsdus } from './testing/pair.ts';

const retained = (pair) => pair.connection('alpha').sender.next - pair.connection('alpha').sender.lowerEdge;

describe.each([1, 3])('class %i', (chosen) => {
  const start = (options) => openPair({ class: chosen, ...options });

  test('TP-15 retains a DT until an AK passes it', () => {
    const pair = start();
    pair.lose('AK', 2);
    for (const octet of ['01', '02']) pair.caller.send(data(octet));
    expect(retained(pair)).toBe(2);
    pair.caller.send(data('03'));
    expect(retained(pair)).toBe(0);
  });

  test('TP-16 after a reset the initiator sends ED and RJ, the responder answers, and only then come the DTs', () => {
    const { sim, network, caller, called, sent } = start();
    network.faults = { delay: 10 };
    caller.send(data('01'));
    caller.send(expedited('0e'));
    called.send(data('02'));
    network.log = [];
    network.circuits[0].reset();
    sim.advance(100);
    const timeline = (host) => sent(host).map(({ name, time }) => `${name} ${time}`);
    expect(timeline('alpha').slice(0, 3)).toEqual(['ED 0', 'RJ 0', 'DT 20']);
    expect(timeline('beta').slice(0, 3)).toEqual(['RJ 10', 'EA 10', 'DT 10']);
    expect(names(called.received)).toEqual(['T-EXPEDITED-DATA.indication', 'T-DATA.indication']);
    expect(tsdus(caller)).toEqual([bytes('02')]);
  });

  test('TP-16 what arrived before the reset is not delivered twice', () => {
    const pair = start();
    pair.lose(({ name }) => name === 'AK' || name === 'EA', 2);
    pair.caller.send(data('01'));
    pair.caller.send(expedited('0e'));
    pair.network.circuits[0].reset();
    expect(pair.sent('alpha', 'ED')).toHaveLength(2);
    expect(pair.called.received).toHaveLength(2);
    expect(retained(pair)).toBe(0);
  });

  describe.each(['reset', 'disconnect'])('a %s', (failure) => {
    test.each(['CR', 'CC', 'AK'])('TP-16 that loses the %s of the establishment is repaired', (lost) => {
      const pair = makePair({ class: chosen });
      const { sim, users, network } = pair;
      users.beta.onConnection = (called) => sim.after(0, () => called.send(accept()));
      pair.lose(lost);
      sim.after(100, () => network.circuits[0][failure]());
      const { caller, called } = pair.ring();
      sim.advance(200);
      called.send(data('41'));
      expect(names(caller.received)).toEqual(['T-CONNECT.confirm', 'T-DATA.indication']);
      expect(users.beta.accepted).toHaveLength(1);
    });

    test.each(['caller', 'called'])('TP-16 that loses the DR of the %s is repaired', (side) => {
      const pair = start();
      pair.lose('DR');
      pair[side].send(disconnect());
      pair.network.circuits[0][failure]();
      expect(ending(pair[side === 'caller' ? 'called' : 'caller']).reason).toBe(128);
      expect([pair.connection('alpha'), pair.connection('beta')]).toEqual([undefined, undefined]);
    });

    test('TP-16 keeps a refusal until the CR comes again', () => {
      const pair = makePair({ class: chosen });
      const { caller, called } = pair.ring();
      pair.network.faults = { delay: 10 };
      pair.network.circuits[0][failure]();
      called.send(disconnect({ reason: 3 }));
      expect(pair.sent('beta')).toEqual([]);
      pair.sim.advance(100);
      expect(pair.sent('beta')).toMatchObject([{ name: 'DR', source: 0 }]);
      expect(ending(caller).reason).toBe(3);
    });
  });

  test('TP-14 the initiator alone reassigns, and keeps trying while the network is down', () => {
    const { sim, network, caller, called } = start();
    network.down = true;
    network.circuits[0].disconnect();
    called.send(data('41'));
    sim.advance(29_000);
    network.down = false;
    sim.advance(600_000);
    expect(caller.received).toMatchObject([{ name: 'T-DATA.indication' }]);
    expect(network.sides.beta.accepted).toEqual([]);
    expect(network.circuits.length).toBeLessThan(70);
  });

  test('TP-14 the initiator gives up at TTR, and the responder at the TWR that follows from it', () => {
    const { sim, network, caller, called, sent } = start({ reassignmentTime: 5000 });
    expect(sent('alpha')[0].reassignmentTime).toBe(5);
    network.down = true;
    network.circuits[0].disconnect();
    const times = [caller, called].map((user) => (sim.runUntil(() => ending(user)), sim.now));
    expect(times).toEqual([5000, 15_000]);
  });

  test('TP-14 TWR is 120 s where the CR has no reassignment time', () => {
    const pair = makePair();
    const stranger = pair.stranger();
    stranger.say({ name: 'CR', destination: 0, source: 1, credit: 0, protocolClass: chosen });
    const [called] = pair.users.beta.accepted;
    called.send(accept());
    stranger.end.close();
    pair.sim.runUntil(() => ending(called));
    expect(pair.sim.now).toBe(120_000);
  });

  test('TP-14 a TTR of 0 means no reassignment, and an unanswered RJ is not awaited for ever', () => {
    const none = start({ reassignmentTime: 0 });
    none.network.circuits[0].disconnect();
    expect(ending(none.caller)).toBeDefined();

    const { sim, nodes, caller } = start({ silenceTime: 600_000 });
    nodes.beta.crash();
    sim.runUntil(() => ending(caller));
    expect(sim.now).toBe(30_000 + 40_000);
  });

  test('TP-14 the responder follows a reassignment that comes before its own disconnect indication', () => {
    const { network, caller, called } = start();
    network.circuits[0].disconnect(1000);
    caller.send(data('41'));
    expect(tsdus(called)).toHaveLength(1);
  });

  test('TP-16 a DT cannot begin resynchronization', () => {
    const pair = start();
    pair.lose('RJ');
    pair.network.circuits[0].reset();
    pair.inject('beta', { name: 'DT', number: 0, format: chosen === 1 ? 'short' : 'extended' });
    expect(ending(pair.called).reason).toBe(133);
  });
});

test("TP-15 class 1 can rely on the network's receipt confirmation, and then sends no AK", () => {
  const pair = openPair({ class: 1, receiptConfirmation: true });
  const { sim, network, caller, called } = pair;
  network.faults = { delay: 10 };
  caller.send(data('01'));
  expect(network.log.at(-1).primitive.confirmationRequest).toBe(true);
  sim.advance(19);
  expect(retained(pair)).toBe(1);
  sim.advance(1);
  expect(retained(pair)).toBe(0);

  called.send(data('02'));
  network.circuits[0].reset();
  sim.advance(100);
  expect(tsdus(caller)).toEqual([bytes('02')]);
  expect([...pair.sent('alpha', 'AK'), ...pair.sent('beta', 'AK')]).toEqual([]);
});
