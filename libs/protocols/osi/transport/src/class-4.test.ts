import { bytes, equalOctets } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { transportConfig } from './index.ts';
import { accept, call, data, disconnect, ending, expedited, makePair, names, openPair, tsdus } from './testing/pair.ts';

const over = 'connectionless';
/** The standard's plain procedure: a fixed T1, and N transmissions. */
const plain = { over, adaptive: false, t1: 1000, persistence: 0 };
const repeat = (count, step) => Array.from({ length: count }, (_, position) => step(position));
const times = (tpdus) => tpdus.map(({ time }) => time);
const numbers = (tpdus) => tpdus.map(({ number }) => number);
const fromBeta = (name) => (tpdu, from) => tpdu.name === name && from.startsWith('beta');

describe('timers', () => {
  test('TP-27 T1, R, L and I follow from E, M, A, N and W', () => {
    const given = { transitDelay: 300, acknowledgeTime: 200, nsduLifetime: 5000, windowTime: 5000, persistence: 0 };
    const t1 = 300 + 300 + 200 + 80;
    const persistence = t1 * 8 + 80;
    expect(transportConfig(over, given)).toMatchObject({
      t1,
      referenceTime: 5000 + 5000 + persistence + 200,
      inactivityTime: 2 * 8 * 5000,
    });
  });

  test('TP-27 a lost DT is sent again when T1 expires', () => {
    const pair = openPair(plain);
    pair.lose('DT');
    pair.caller.send(data('48 69'));
    pair.sim.advance(999);
    expect(tsdus(pair.called)).toEqual([]);
    pair.sim.advance(1);
    expect(tsdus(pair.called)).toEqual([bytes('48 69')]);
    expect(pair.nodes.alpha.counters.retransmissions).toBe(1);
  });

  test.each([
    ['CR', 'alpha', (pair) => pair.users.alpha.connect(call())],
    ['CC', 'beta', (pair) => (pair.ring().called.send(accept()), pair.lose('CR', Infinity))],
    ['DT', 'alpha', (pair) => pair.open().caller.send(data('41'))],
    ['ED', 'alpha', (pair) => pair.open({ expedited: true }).caller.send(expedited('41'))],
    ['DR', 'alpha', (pair) => pair.open().caller.send(disconnect())],
  ])('TP-27 a %s is transmitted N times, and then the connection is given up', (name, host, start) => {
    const pair = makePair({ ...plain, transmissions: 3 });
    pair.lose(name, Infinity);
    start(pair);
    expect(pair.leftovers()).toEqual([]);
    expect(times(pair.sent(host, name))).toEqual([0, 1000, 2000]);
  });

  test('TP-27 by default it gives up only after 30 s without progress', () => {
    const { sim, network, caller, sent } = openPair({ over });
    network.faults = { cut: true };
    repeat(50, () => caller.send(data('41')));
    sim.runUntil(() => ending(caller));
    expect(sim.now).toBeGreaterThanOrEqual(30_000);
    expect(sim.now).toBeLessThanOrEqual(35_000);
    expect(sent('alpha', 'DT').length).toBeLessThan(50 + 15);
  });

  test('TP-27 T1 follows a round trip that grows, at the cost of few retransmissions', () => {
    const { sim, network, nodes, caller, called } = openPair({ over });
    for (const delay of [1, 1500]) {
      network.faults = { delay };
      repeat(10, () => {
        repeat(30, () => caller.send(data('41')));
        sim.advance(4000);
      });
    }
    expect(tsdus(called)).toHaveLength(600);
    expect(nodes.alpha.counters.retransmissions).toBeLessThan(600 / 30);
  });

  test('TP-29 AKs at intervals of at most W keep an idle connection open', () => {
    const { sim, caller, called, sent } = openPair({ over, windowTime: 5000 });
    sim.advance(500_000);
    const at = times(sent('beta', 'AK'));
    expect(Math.max(...at.slice(1).map((time, position) => time - at[position]))).toBeLessThanOrEqual(5000);
    expect(at.length).toBeLessThan(125);
    expect([...caller.received, ...called.received]).toEqual([]);
  });

  test('TP-29 silence for I ends the connection at both ends', () => {
    const { sim, network, caller, called } = openPair({ over, windowTime: 5000 });
    network.faults = { cut: true };
    sim.advance(79_999);
    expect(ending(caller)).toBeUndefined();
    sim.advance(1);
    expect([caller, called].map((user) => ending(user).explanation)).toEqual(
      repeat(2, () => expect.stringMatching(/80 s/)),
    );
  });
});

describe('establishment', () => {
  test('TP-28 the responder sends data only after the third TPDU, which a repeated CC brings again', () => {
    const pair = makePair(plain);
    pair.lose('AK');
    const { caller, called } = pair.open();
    called.send(data('41'));
    pair.sim.advance(1000);
    expect(pair.sent('beta').map(({ name, time }) => `${name} ${time}`)).toEqual([
      'CC 0',
      'CC 1000',
      'AK 1000',
      'DT 1000',
    ]);
    expect(names(caller.received)).toEqual(['T-DATA.indication']);
  });

  test('TP-28 a duplicate CR is ignored, except while the CC is unacknowledged', () => {
    const pair = makePair(plain);
    const { called } = pair.ring();
    const duplicate = () => (
      pair.inject('beta', pair.network.log[0].primitive.userData),
      pair.sent('beta', 'CC').length
    );
    expect(duplicate()).toBe(0);
    pair.lose('CC');
    called.send(accept());
    expect([duplicate(), duplicate()]).toEqual([2, 2]);
    expect(pair.users.beta.accepted).toHaveLength(1);
  });

  test('TP-19 a CC for a frozen reference gets a DR', () => {
    const pair = openPair(plain);
    pair.caller.send(disconnect());
    pair.inject('alpha', pair.network.log[1].primitive.userData);
    expect(pair.sent('alpha', 'DR')).toHaveLength(2);
  });

  test('TP-28 a network connection that is lost, before or after the CC, is replaced by the initiator', () => {
    const pair = makePair({ class: 4 });
    const { sim, network } = pair;
    const { caller, called } = pair.ring();
    network.circuits[0].disconnect();
    called.send(accept());
    pair.lose('AK', 3);
    network.circuits[1].disconnect();
    called.send(data('41'));
    sim.advance(3000);
    expect(names(caller.received)).toEqual(['T-CONNECT.confirm', 'T-DATA.indication']);
    expect(network.circuits).toHaveLength(3);
  });

  test('TP-22 splits after the CC, uses each network connection in turn, and outlives one of them', () => {
    const pair = makePair({ class: 4, splitting: 3 });
    const { sim, network } = pair;
    const { caller, called } = pair.ring();
    expect(network.circuits).toHaveLength(1);
    called.send(accept());
    network.faults = { delay: 5, reordering: 0.5 };
    for (const user of [caller, called]) repeat(9, (position) => user.send(data(`0${position}`)));
    for (const host of ['alpha', 'beta']) {
      expect(new Set(pair.sent(host, 'DT').map(({ circuit }) => circuit)).size).toBe(3);
    }
    network.circuits[0].disconnect();
    sim.advance(5000);
    for (const user of [caller, called]) expect(tsdus(user).map(([octet]) => octet)).toEqual(repeat(9, Number));
    expect(network.alive).toHaveLength(3);
  });
});

describe('the checksum', () => {
  test('TP-18 is on every TPDU, and one that is damaged or has none is discarded', () => {
    const pair = openPair(plain);
    pair.inject('beta', { name: 'DT', number: 0, endOfTsdu: true, checksum: false });
    pair.network.faults = { corruption: 1 };
    pair.caller.send(data('41'));
    expect(pair.nodes.beta.counters['drop: checksum']).toBe(2);
    pair.network.faults = {};
    pair.sim.advance(1000);
    expect(tsdus(pair.called)).toEqual([bytes('41')]);
    expect([...pair.sent('alpha'), ...pair.sent('beta')].every(({ checksum }) => checksum)).toBe(true);
  });

  test('TP-18 is on the CR alone if its non-use is agreed', () => {
    const { caller, called, sent } = openPair({ over, checksum: false });
    caller.send(data('41'));
    caller.send(disconnect());
    expect(names([...sent('alpha'), ...sent('beta')].filter(({ checksum }) => checksum))).toEqual(['CR']);
    expect(names(called.received)).toEqual(['T-DATA.indication', 'T-DISCONNECT.indication']);
  });
});

test('TP-30 no new DT is sent while an ED is unacknowledged, and a repeated ED is delivered once', () => {
  const pair = openPair(plain);
  pair.lose('EA');
  for (const primitive of [expedited('01'), expedited('02'), data('41')]) pair.caller.send(primitive);
  pair.sim.advance(1000);
  expect(numbers(pair.sent('alpha', 'ED'))).toEqual([0, 0, 1]);
  expect(times(pair.sent('alpha', 'DT'))).toEqual([1000]);
  expect(pair.called.received.map(({ userData }) => userData[0])).toEqual([1, 2, 0x41]);
});

describe('in a conversation', () => {
  /** Beta has answered one question at once, and now has the next. */
  function conversing() {
    const pair = openPair(plain);
    pair.caller.send(data('01'));
    pair.called.send(data('02'));
    pair.sim.advance(100);
    pair.network.log = [];
    pair.caller.send(data('03'));
    return pair;
  }

  test('the AK leaves in the same NSDU as the answer', () => {
    const { sim, called, network, sent } = conversing();
    sim.advance(5);
    called.send(data('04'));
    sim.advance(500);
    expect(names(sent('beta'))).toEqual(['AK', 'DT']);
    expect(network.log.filter(({ from }) => from.startsWith('beta'))).toHaveLength(1);
  });

  test('without an answer the AK leaves within half of A, and the next is not held', () => {
    const { sim, caller, sent } = conversing();
    sim.advance(50);
    caller.send(data('05'));
    expect(times(sent('beta', 'AK'))).toEqual([110, 150]);
  });

  test.each([
    ['a run of DTs', (pair) => repeat(4, () => pair.caller.send(data('05')))],
    ['a long DT', (pair) => pair.caller.send(data(new Uint8Array(2000)))],
    ['a gap', (pair) => pair.inject('beta', { name: 'DT', number: 3, endOfTsdu: true })],
    ['a duplicate', (pair) => pair.inject('beta', { name: 'DT', number: 1, endOfTsdu: true })],
  ])('%s is acknowledged at once', (_event, act) => {
    const pair = conversing();
    expect(pair.sent('beta')).toEqual([]);
    act(pair);
    expect(pair.sent('beta', 'AK')[0].time).toBe(100);
  });
});

describe('resequencing', () => {
  test('TP-31 DTs are delivered in order, a duplicate is acknowledged, and one beyond the window is not kept', () => {
    const pair = openPair({ ...plain, extended: false });
    pair.lose('AK', Infinity);
    const arrive = (number) =>
      pair.inject('beta', { name: 'DT', number, endOfTsdu: true, userData: Uint8Array.of(number) });
    for (const number of [2, 15, 1, 2]) arrive(number);
    expect(tsdus(pair.called)).toEqual([]);
    repeat(15, arrive);
    expect(tsdus(pair.called).map(([octet]) => octet)).toEqual(repeat(15, Number));
    pair.network.log = [];
    arrive(3);
    expect(numbers(pair.sent('beta', 'AK'))).toEqual([15]);
  });

  test('TP-31 a number of the normal format is not used again while its last DT may be about', () => {
    const { sim, caller, sent } = openPair({ over, extended: false, nsduLifetime: 3000, sim: { handOffEvery: 0 } });
    repeat(300, () => caller.send(data('41')));
    sim.advance(60_000);
    expect(times(sent('alpha', 'DT').filter(({ number }) => number === 0))).toEqual([0, 6020, 12_040]);
  });
});

describe('credit', () => {
  function sender() {
    const pair = openPair(plain);
    pair.lose('DT', Infinity);
    pair.lose('AK', Infinity);
    const acknowledge = (number, credit, more) => pair.inject('alpha', { name: 'AK', number, credit, ...more });
    return { ...pair, acknowledge, transmitted: () => numbers(pair.sent('alpha', 'DT')) };
  }

  /** Beta's user has not read for a while, so beta has taken its credit back. */
  function closedWindow() {
    const pair = openPair({ ...plain, windowTime: 60_000, sim: { window: 100 } });
    pair.called.hold(true);
    pair.caller.send(data(new Uint8Array(200)));
    pair.sim.advance(10_000);
    pair.caller.send(data('41'));
    return pair;
  }

  test('TP-32 an AK is in sequence by its number, then its subsequence, then its credit', () => {
    const { caller, acknowledge, transmitted } = sender();
    acknowledge(0, 1, { subsequence: 1 });
    repeat(9, () => caller.send(data('41')));
    acknowledge(0, 9);
    expect(transmitted()).toEqual([0]);
    acknowledge(0, 2, { subsequence: 1 });
    acknowledge(1, 2);
    acknowledge(0, 9, { subsequence: 2 });
    acknowledge(1, 1);
    expect(transmitted()).toEqual([0, 1, 2]);
  });

  test('TP-32 a DT that a reduction has left outside the window is not retransmitted until it opens', () => {
    const { sim, caller, acknowledge, transmitted } = sender();
    caller.send(data('41'));
    acknowledge(0, 0, { subsequence: 1 });
    sim.advance(60_000);
    expect(transmitted()).toEqual([0]);
    acknowledge(0, 1, { subsequence: 1 });
    sim.advance(1000);
    expect(transmitted()).toEqual([0, 0]);
  });

  test('TP-32 a reduction has a subsequence number, until the lower edge moves', () => {
    const { called, sent } = closedWindow();
    expect(sent('beta', 'AK').at(-1)).toMatchObject({ number: 1, credit: 0, subsequence: 1 });
    expect(tsdus(called)).toHaveLength(1);
    called.hold(false);
    expect(sent('beta', 'AK').at(-1).number).toBe(2);
    expect(sent('beta', 'AK').at(-1).subsequence).toBeUndefined();
  });

  test('TP-33 the AK that opens a closed window is retransmitted until it is confirmed', () => {
    const pair = closedWindow();
    pair.network.log = [];
    pair.lose(fromBeta('AK'), 2);
    pair.called.hold(false);
    pair.sim.advance(6000);
    expect(times(pair.sent('alpha', 'DT'))).toEqual([12_000]);
    expect(Math.max(...times(pair.sent('beta', 'AK')))).toBe(12_000);
  });

  test('TP-33 it is transmitted N times, and then at intervals of W', () => {
    const pair = closedWindow();
    pair.network.log = [];
    pair.lose('AK', Infinity);
    pair.called.hold(false);
    pair.sim.advance(55_000);
    expect(times(pair.sent('beta', 'AK'))).toEqual(repeat(8, (position) => 10_000 + position * 1000));
    pair.sim.advance(12_000);
    expect(pair.sent('beta', 'AK')).toHaveLength(9);
  });

  test('TP-34 a duplicate AK, and one that opens the window, are confirmed; a confirmation is not', () => {
    const { network, acknowledge, sent } = sender();
    const confirmations = (...parameters) => {
      network.log = [];
      acknowledge(...parameters);
      return sent('alpha', 'AK').map(({ confirmation }) => confirmation);
    };
    expect(confirmations(0, 0, { subsequence: 3 })).toEqual([]);
    expect(confirmations(0, 0, { subsequence: 3 })).toEqual([{ lowerEdge: 0, subsequence: 3, credit: 0 }]);
    expect(confirmations(0, 5, { subsequence: 3 })).toEqual([{ lowerEdge: 0, subsequence: 3, credit: 5 }]);
    expect(confirmations(0, 5, { subsequence: 3, confirmation: { lowerEdge: 0, subsequence: 0, credit: 1 } })).toEqual(
      [],
    );
  });
});

describe('a large transfer', () => {
  const block = Uint8Array.from({ length: 50_000 }, (_, at) => at % 251);

  /** Sends 5 MB with a round trip of 10 ms. Faults strike each Ethernet frame of a datagram. */
  function transfer(faults, prepare = () => undefined) {
    const pair = openPair({ over, sim: { handOffEvery: 0, window: 512 * 1024 } });
    const { sim, network, caller, called, nodes } = pair;
    network.faults = { ...faults, loss: 0, delay: 5 };
    network.intercept = (primitive) =>
      sim.random() < (1 - (faults.loss ?? 0)) ** Math.ceil(primitive.userData.length / 1456) ? [primitive] : [];
    prepare(pair);
    repeat(100, () => caller.send(data(block)));
    sim.runUntil(() => called.received.length === 100);
    expect(tsdus(called).every((tsdu) => equalOctets(tsdu, block))).toBe(true);
    const repeated = nodes.alpha.counters.retransmissions ?? 0;
    return {
      seconds: sim.now / 1000,
      repeated,
      total: pair.sent('alpha', 'DT').length,
      answers: pair.sent('beta').length,
    };
  }

  test('without faults takes few round trips and few AKs, and repeats nothing', () => {
    const { seconds, repeated, total, answers } = transfer({});
    expect(seconds).toBeLessThan(0.12);
    expect(repeated).toBe(0);
    expect(answers).toBeLessThan(total / 10);
  });

  test('at 5% loss, with duplication, reordering and corruption, takes seconds and repeats little', () => {
    const { seconds, repeated, total } = transfer({
      loss: 0.05,
      duplication: 0.02,
      reordering: 0.05,
      corruption: 0.01,
    });
    expect(seconds).toBeLessThan(8);
    expect(repeated).toBeLessThan(total / 6);
  });

  test('repairs the loss of a whole window in few round trips', () => {
    const { seconds } = transfer({}, ({ sim, network }) => {
      sim.after(45, () => (network.faults.cut = true));
      sim.after(60, () => (network.faults.cut = false));
    });
    expect(seconds).toBeLessThan(1);
  });
});
