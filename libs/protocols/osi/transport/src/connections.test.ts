import { bytes, EMPTY, toHex } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { accept, call, data, disconnect, ending, makePair, names, openPair, tpdusOf, tsdus } from './testing/pair.ts';

const ALL = [0, 1, 2, 3, 4];

describe('assignment', () => {
  test.each([1, 2])('TP-2 class %i reuses its own network connection, and only the owner releases it', (chosen) => {
    const pair = makePair({ class: chosen });
    const { sim, network, users } = pair;
    pair.open().caller.send(disconnect());
    sim.advance(4000);
    pair.open().called.send(disconnect());
    expect(network.circuits).toHaveLength(1);
    users.beta.connect(call({ calledAddress: 'alpha' }));
    expect(network.circuits).toHaveLength(2);
    sim.advance(4999);
    expect(network.circuits[0].alive).toBe(true);
    sim.advance(1);
    expect(network.log.at(-1)).toMatchObject({ from: 'alpha/net', primitive: { name: 'N-DISCONNECT.request' } });
  });

  test.each(ALL)('TP-2 a class %i call fails at once if its first network connection is refused', (chosen) => {
    const pair = makePair({ class: chosen });
    pair.network.down = true;
    expect(ending(pair.ring().caller).explanation).toMatch(/could not be made/);
    expect(pair.sim.now).toBe(0);
  });

  test("TP-2 a peer's network connection that carries nothing is not kept for ever", () => {
    const pair = makePair();
    const { end } = pair.stranger();
    pair.sim.advance(30_000);
    expect(end.ended).toBe('closed');
  });

  test.each([2, 3, 4])('TP-17 class %i shares a network connection up to the limit, and keeps data apart', (chosen) => {
    const pair = makePair({ class: chosen, multiplexing: 3 });
    const ends = [0, 1, 2, 3].map(() => pair.open());
    ends[0].caller.send(disconnect());
    ends.forEach(({ caller }, position) => caller.send(data(`0${position}`)));
    expect(ends.map(({ called }) => tsdus(called).map((tsdu) => tsdu[0]))).toEqual([[], [1], [2], [3]]);
    expect(pair.sent('alpha', 'CR').map(({ circuit }) => pair.network.circuits.indexOf(circuit))).toEqual([0, 0, 0, 1]);
  });

  test('TP-17 nothing is multiplexed in classes 0 and 1, or before the CC if they are alternatives', () => {
    const circuits = (options, start) => {
      const pair = makePair(options);
      for (let count = 0; count < 2; count++) pair[start]();
      return pair.network.circuits.length;
    };
    expect([circuits({ class: 0 }, 'open'), circuits({ class: 1 }, 'open')]).toEqual([2, 2]);
    expect([circuits({ alternatives: [0] }, 'ring'), circuits({ alternatives: [2] }, 'ring')]).toEqual([2, 1]);
  });

  test('TP-17 a user that does not read holds back no other, and priority decides who uses a busy network', () => {
    const pair = makePair({ window: 8192, sim: { window: 1000 } });
    const [low, high, stalled] = [9, 1, 0].map((priority) => pair.open({ quality: { priority } }));
    stalled.called.hold(true);
    for (let count = 0; count < 50; count++) stalled.caller.send(data(new Uint8Array(500)));
    const [circuit] = pair.network.circuits;
    circuit.ends[0].onPrimitive = () => undefined;
    circuit.ends[0].hold(true);
    low.caller.send(data(new Uint8Array(2000)));
    low.caller.send(data('09'));
    high.caller.send(data('01'));
    const order = [];
    circuit.ends[0].onPrimitive = ({ userData }) => order.push(userData.at(-1));
    circuit.ends[0].hold(false);
    expect(order).toEqual([1, 9]);
  });

  test('TP-4 the AKs of several connections share an NSDU, and an AK goes in front of a DT', () => {
    const pair = makePair();
    const ends = [pair.open(), pair.open()];
    const { sim, network } = pair;
    const nsdus = (host) => network.log.filter(({ from }) => from.startsWith(host)).map(({ primitive }) => primitive);
    network.faults = { delay: 1 };
    for (const { caller } of ends) caller.send(data('41'));
    sim.advance(5);
    expect(names(tpdusOf(nsdus('beta').at(-1).userData))).toEqual(['AK', 'AK']);

    ends[0].caller.send(data('42'));
    sim.after(1, () => ends[0].called.send(data('43')));
    sim.advance(5);
    expect(names(tpdusOf(nsdus('beta').at(-1).userData))).toEqual(['AK', 'DT']);
    expect(tsdus(ends[0].caller)).toEqual([bytes('43')]);
  });
});

describe('release', () => {
  test('TP-9 class 0 releases by disconnecting the network connection', () => {
    const { caller, called, sent, network } = openPair({ class: 0 });
    caller.send(disconnect());
    expect(names(sent('alpha'))).toEqual(['CR']);
    expect(network.alive).toEqual([]);
    expect(ending(called)).toBeDefined();
  });

  test.each([1, 2, 3, 4])('TP-9 class %i releases by DR and DC, with user data', (chosen) => {
    const pair = openPair({ class: chosen });
    pair.called.send(disconnect({ userData: new Uint8Array(64) }));
    expect(ending(pair.caller)).toMatchObject({ reason: 128, userData: new Uint8Array(64) });
    const [request, confirm] = [pair.sent('beta').at(-1), pair.sent('alpha').at(-1)];
    expect(confirm).toMatchObject({ name: 'DC', destination: request.source, source: request.destination });
    expect([pair.connection('alpha'), pair.connection('beta')]).toEqual([undefined, undefined]);
  });

  test.each([1, 2, 3, 4])('TP-9 in class %i two DRs that collide need no DC', (chosen) => {
    const pair = openPair({ class: chosen });
    pair.network.faults = { delay: 10 };
    pair.caller.send(disconnect());
    pair.called.send(disconnect());
    pair.sim.advance(10);
    expect([pair.connection('alpha'), pair.connection('beta')]).toEqual([undefined, undefined]);
    expect([...pair.sent('alpha', 'DC'), ...pair.sent('beta', 'DC')]).toEqual([]);
  });

  test.each([1, 2, 3])('TP-9 before the CC, class %i waits for it and then sends DR', (chosen) => {
    const pair = makePair({ class: chosen });
    const { caller, called } = pair.ring();
    caller.send(disconnect());
    expect(names(pair.sent('alpha'))).toEqual(['CR']);
    called.send(accept());
    expect(names(pair.sent('alpha'))).toEqual(['CR', 'DR']);
    expect(ending(called).reason).toBe(128);
  });

  test('TP-9 before the CC, class 4 sends a DR to reference 0, and gets a DC from reference 0', () => {
    const pair = makePair({ over: 'connectionless', sim: { partitions: 7 } });
    const { caller, called } = pair.ring();
    caller.send(disconnect());
    expect(pair.sent('alpha', 'DR')).toMatchObject([{ destination: 0 }]);
    expect(pair.sent('beta')).toMatchObject([{ name: 'DC', source: 0 }]);
    expect(ending(called)).toBeDefined();
  });

  test('TP-9 a class 4 call that was withdrawn is released again in the class that its CC selects', () => {
    const pair = makePair({ class: 4, beta: { accept: [2] } });
    pair.lose('DR');
    const { caller, called } = pair.ring();
    caller.send(disconnect());
    called.send(accept());
    expect(pair.sent('alpha', 'DR')[1]).toMatchObject({ destination: pair.sent('beta')[0].source, checksum: false });
    expect(ending(called).reason).toBe(128);
  });

  test.each(ALL)('TP-9 class %i delivers what it has accepted before it releases', (chosen) => {
    const { sim, network, caller, called } = openPair({ class: chosen, window: 4096, sim: { window: 2000 } });
    network.faults = { delay: 5, loss: chosen === 4 ? 0.2 : 0 };
    called.hold(true);
    for (let count = 0; count < 40; count++) caller.send(data(new Uint8Array(1000)));
    caller.send(disconnect());
    sim.advance(50_000);
    called.hold(false);
    sim.runUntil(() => ending(called));
    expect(tsdus(called)).toHaveLength(40);
  });

  test('TP-9 a release does not wait for ever, nor at all for the data of a user that has died', () => {
    for (const [end, patience] of [
      [(caller) => caller.send(disconnect()), 60_000],
      [(caller) => caller.close(), 0],
    ]) {
      const { sim, caller, called } = openPair({ class: 4, window: 4096, sim: { window: 2000 } });
      called.hold(true);
      for (let count = 0; count < 40; count++) caller.send(data(new Uint8Array(1000)));
      end(caller);
      sim.runUntil(() => ending(called));
      expect([sim.now, ending(called).reason]).toEqual([patience, 0]);
    }
  });

  test.each([
    [0, 'reset'],
    [0, 'disconnect'],
    [2, 'reset'],
    [2, 'disconnect'],
  ])('TP-10 in class %i a network %s ends the connection for both users', (chosen, failure) => {
    const { network, caller, called, sent } = openPair({ class: chosen });
    network.circuits[0][failure]();
    expect([caller.ended, called.ended]).toEqual(['closed', 'closed']);
    expect([ending(caller).reason, ending(called).reason]).toEqual([0, 0]);
    expect(sent('alpha', 'DR')).toEqual([]);
    expect(network.alive).toHaveLength(chosen === 2 && failure === 'reset' ? 1 : 0);
  });

  test.each(['alpha', 'beta'])('when %s crashes over datagrams, the far user is told at once', (host) => {
    const pair = makePair({ over: 'connectionless', sim: { partitions: 5 } });
    const calls = [pair.open(), pair.ring()];
    pair.lose('DR', 2);
    pair.nodes[host].crash();
    for (const { caller, called } of calls) expect(ending(host === 'alpha' ? called : caller).reason).toBe(0);
  });

  test.each([
    ['TS1', 'CC', (pair) => pair.ring().called.send(accept())],
    ['TS2', 'DC', (pair) => pair.open().caller.send(disconnect())],
  ])('TP-21 when %s expires without a %s, the network connection is disconnected', (_timer, lost, start) => {
    const pair = makePair({ ts1: 3000, ts2: 3000, extended: false });
    const other = pair.open();
    pair.lose(lost);
    start(pair);
    pair.sim.advance(2999);
    expect(pair.network.alive).toHaveLength(1);
    pair.sim.advance(1);
    expect(pair.network.alive).toEqual([]);
    expect(ending(other.caller)).toBeDefined();
    expect(pair.leftovers()).toEqual([]);
  });

  test.each([
    [1, 40_001],
    [2, 0],
    [3, 40_001],
    [4, 32_101],
  ])('TP-19 class %i keeps a reference frozen for %i ms', (chosen, period) => {
    const pair = makePair({ class: chosen, sim: { partitions: 8192, handOffEvery: 0 } });
    const references = new Set(Array.from({ length: 8 }, () => pair.open()).map(({ caller }) => caller));
    for (const caller of references) caller.send(disconnect());
    if (period > 0) {
      pair.sim.advance(period - 1);
      expect(ending(pair.ring().caller).reason).toBe(135);
      pair.sim.advance(1);
    }
    expect(pair.open().confirm.name).toBe('T-CONNECT.confirm');
  });
});

describe('association', () => {
  test('TP-11 a stray CC gets a DR, a stray DR a DC unless it is a refusal, and anything else is ignored', () => {
    const { say } = makePair().stranger();
    expect(say('06 d0 00 05 00 09 20')).toMatchObject([{ name: 'DR', destination: 9 }]);
    expect(say('06 80 00 05 00 09 80')).toMatchObject([{ name: 'DC', destination: 9, source: 5 }]);
    for (const stray of ['06 80 00 05 00 00 80', '04 f0 00 05 80 41', '04 61 00 05 00', '05 c0 00 05 00 09']) {
      expect(say(stray)).toEqual([]);
    }
  });

  test('TP-11 a mismatched source reference is answered, and leaves the connection alone', () => {
    const pair = openPair();
    const source = pair.connection('alpha').peerReference ^ 0x100;
    pair.lose(({ destination }) => destination === source, Infinity);
    pair.inject('alpha', { name: 'DR', source, reason: 0 });
    pair.inject('alpha', { name: 'CC', source, credit: 0, protocolClass: 2 });
    pair.inject('alpha', { name: 'DC', source });
    expect(pair.sent('alpha').slice(-2)).toMatchObject([
      { name: 'DC', destination: source },
      { name: 'DR', destination: source },
    ]);
    expect(pair.connection('alpha').state).toBe('open');
  });

  test.each([2, 3, 4])("TP-11 another peer's network connection cannot reach a class %i connection", (chosen) => {
    const pair = openPair({ class: chosen });
    const { reference: destination, peerReference: source } = pair.connection('beta');
    const request = { name: 'DR', destination, source, reason: 0, checksum: chosen === 4 };
    expect(names(pair.stranger().say(request))).toEqual(['DC']);
    expect(ending(pair.called)).toBeUndefined();
  });

  test('TP-11 an undecodable NSDU disconnects its network connection, from which class 3 recovers', () => {
    const pair = openPair({ class: 3 });
    pair.inject('beta', '01 ff');
    pair.caller.send(data('41'));
    expect(pair.network.circuits.map(({ alive }) => alive)).toEqual([false, true]);
    expect(tsdus(pair.called)).toEqual([bytes('41')]);
  });
});

describe('protocol errors', () => {
  test('TP-20 class 0 quotes the invalid TPDU up to the error, and the peer that gets the ER disconnects', () => {
    const pair = openPair({ class: 0 });
    pair.inject('beta', '02 30 80');
    expect(pair.sent('beta').at(-1)).toMatchObject({ name: 'ER', cause: 2, invalidTpdu: bytes('02 30') });
    expect([ending(pair.called).reason, ending(pair.caller).reason]).toEqual([133, 133]);
    expect(pair.sent('alpha', 'ER')).toEqual([]);
    expect(pair.network.alive).toEqual([]);
  });

  test.each([
    [0, { name: 'DR', source: 1, reason: 0 }],
    [0, { name: 'AK', number: 0, credit: 0 }],
    [0, { name: 'DT', format: 'short', number: 0, userData: new Uint8Array(2046) }],
    [1, { name: 'DT', format: 'short', number: 2 }],
    [2, { name: 'DT', number: 1 }],
    [2, { name: 'DT', number: 0, format: 'normal' }],
    [2, { name: 'RJ', number: 0, credit: 0 }],
    [2, { name: 'AK', number: 1, credit: 600 }],
    [2, { name: 'ED', number: 0, userData: EMPTY }],
    [3, { name: 'AK', number: 0, credit: 1 }],
    [4, { name: 'RJ', number: 0, credit: 0 }],
  ])('TP-20 in class %i this gets one ER, and DR or a disconnect after TS2: %j', (chosen, tpdu) => {
    const pair = openPair({ class: chosen, ts2: 1000 });
    pair.lose('ER');
    pair.inject('beta', tpdu);
    pair.inject('beta', { name: 'EA', number: 0, format: chosen === 4 ? 'normal' : 'extended' });
    pair.caller.send(data('41'));
    expect(pair.sent('beta', 'ER')).toHaveLength(1);
    expect(names(pair.called.received)).toEqual(['T-DISCONNECT.indication']);
    pair.sim.advance(999);
    expect(ending(pair.caller)).toBeUndefined();
    pair.sim.advance(1);
    expect(ending(pair.caller).reason).toBe(chosen === 0 ? 0 : 133);
    expect(pair.leftovers()).toEqual([]);
  });

  test('TP-20 an error harms no other connection, and a long header is quoted in part', () => {
    const pair = makePair({ tpduSize: 128 });
    const [other, broken] = [pair.open(), pair.open()];
    const reference = pair.connection('beta').reference.toString(16).padStart(4, '0');
    pair.inject('beta', `f0 80 ${reference} 00 01 00 e0 e6 ${toHex(new Uint8Array(230))} 99 00`);
    expect(pair.sent('beta', 'ER')).toMatchObject([{ cause: 1, invalidTpdu: { length: 117 } }]);
    expect(ending(broken.caller).reason).toBe(133);
    other.caller.send(data('41'));
    expect(tsdus(other.called)).toHaveLength(1);
  });
});
