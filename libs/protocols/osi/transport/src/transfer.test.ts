import { bytes, EMPTY, split } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { data, disconnect, ending, expedited, makePair, names, openPair, received, tsdus } from './testing/pair.ts';

const counting = (length) => Uint8Array.from({ length }, (_, at) => at);
const repeat = (count, step) => Array.from({ length: count }, (_, position) => step(position));

test.each([
  [{ class: 0 }, 125],
  [{ class: 1 }, 125],
  [{ class: 2, extended: false }, 123],
  [{ class: 3 }, 120],
  [{ class: 4, extended: false }, 119],
  [{ class: 4 }, 116],
])('TP-3 at 128 octets, %j puts %i in a DT, and reassembles the TSDU', (options, room) => {
  const { caller, called, sent } = openPair({ ...options, tpduSize: 128 });
  const units = [counting(2 * room + 1), EMPTY, counting(room)];
  for (const unit of units) caller.send(data(unit));
  const segments = sent('alpha', 'DT').map(({ userData, endOfTsdu }) => `${userData.length}${endOfTsdu ? '.' : ''}`);
  expect(segments).toEqual([`${room}`, `${room}`, '1.', '0.', `${room}.`]);
  expect(tsdus(called)).toEqual(units);
});

test('TP-3 a TSDU may come in any number of pieces, up to the limit on its size', () => {
  const pair = openPair({ class: 0, maxTsdu: 1000, sim: { handOffEvery: 0 } });
  const piece = (userData, endOfTsdu) => pair.inject('beta', { name: 'DT', format: 'short', userData, endOfTsdu });
  for (const octet of split(counting(1000), 1)) piece(octet, false);
  piece(EMPTY, true);
  expect(tsdus(pair.called)).toEqual([counting(1000)]);
  repeat(2, () => piece(counting(501), false));
  expect(ending(pair.called).explanation).toMatch(/over 1000 octets/);
});

test('TP-3 each DT carries the cause of its TSDU, even when it has had to wait', () => {
  const { sim, network, caller, called } = openPair({ class: 4, window: 1000 });
  const causes = repeat(5, (position) => ({ traceId: 't', spanId: `${position}`, secret: false }));
  const seen = [];
  called.onPrimitive = (_primitive, cause) => seen.push(cause);
  network.faults = { delay: 5, loss: 0.2 };
  for (const cause of causes) caller.send(data(counting(3000)), cause);
  sim.runUntil(() => seen.length === 5);
  expect(seen).toEqual(causes);
});

test.each([0, 1, 2, 3, 4])(
  'TP-1 in class %i a user that stops reading stops the sender, and loses nothing',
  (chosen) => {
    const { sim, caller, called } = openPair({ class: chosen, window: 50_000, sim: { handOffEvery: 0 } });
    called.hold(true);
    let sent = 0;
    for (; !caller.congested && sent < 1000; sent++) caller.send(data(new Uint8Array(2000)));
    sim.advance(600_000);
    expect(caller.congested).toBe(true);
    expect(tsdus(called).length).toBeLessThan(150);
    called.hold(false);
    expect(tsdus(called)).toHaveLength(sent);
    expect(caller.congested).toBe(false);
  },
);

test('TP-1 a user that ignores back pressure loses its connection', () => {
  const { caller, called } = openPair({ sim: { handOffEvery: 0 } });
  const tsdu = new Uint8Array(2 ** 20);
  called.hold(true);
  repeat(70, () => caller.send(data(tsdu)));
  expect(ending(caller).explanation).toMatch(/no credit/);
});

describe('numbering', () => {
  test.each([1, 2, 3])('TP-12 class %i counts modulo 128 in the normal format', (chosen) => {
    const { caller, called, sent } = openPair({ class: chosen, extended: false, sim: { handOffEvery: 0 } });
    repeat(300, () => caller.send(data('41')));
    expect(sent('alpha', 'DT').map(({ number }) => number)).toEqual(repeat(300, (position) => position % 128));
    expect(tsdus(called)).toHaveLength(300);
  });

  test.each([2, 3, 4])('TP-12 class %i counts modulo 2^31 in the extended format', (chosen) => {
    const pair = openPair({ class: chosen });
    const start = 2 ** 31 - 2;
    const edges = { upperEdge: start + 10, highestEdge: start + 10 };
    Object.assign(pair.connection('alpha').sender, { lowerEdge: start, next: start, cursor: start, ...edges });
    Object.assign(pair.connection('beta').receiver, { expected: start, ...edges });
    repeat(4, () => pair.caller.send(data('41')));
    expect(pair.sent('alpha', 'DT').map(({ number }) => number)).toEqual([start, start + 1, 0, 1]);
    expect(tsdus(pair.called)).toHaveLength(4);
  });
});

describe('expedited data', () => {
  test.each([1, 2, 3, 4])('TP-13 class %i has one ED unacknowledged at a time', (chosen) => {
    const { sim, network, caller, called, sent } = openPair({ class: chosen });
    network.faults = { delay: 10 };
    for (const octets of ['01', counting(16)]) caller.send(expedited(octets));
    sim.advance(100);
    expect(sent('alpha', 'ED').map(({ time }) => time)).toEqual([0, 20]);
    expect(sent('beta', 'EA')).toMatchObject([{ via: 'N-DATA.request' }, {}]);
    expect(received(called, 'T-EXPEDITED-DATA.indication').map(({ userData }) => userData.length)).toEqual([1, 16]);
  });

  test.each([2, 3, 4])('TP-13 in class %i it passes a closed window', (chosen) => {
    const { caller, called } = openPair({ class: chosen, window: 4096, sim: { window: 1000 } });
    called.hold(true);
    repeat(30, () => caller.send(data(new Uint8Array(1000))));
    caller.send(expedited('01'));
    expect(called.received.at(-1).name).toBe('T-EXPEDITED-DATA.indication');
    expect(tsdus(called).length).toBeLessThan(30);
  });

  test('TP-13 class 1 can send ED and EA as network expedited data', () => {
    const { caller, called, sent } = openPair({ class: 1, networkExpedited: true });
    caller.send(expedited('01'));
    const vias = [...sent('alpha', 'ED'), ...sent('beta', 'EA')].map(({ via }) => via);
    expect(vias).toEqual(['N-EXPEDITED-DATA.request', 'N-EXPEDITED-DATA.request']);
    expect(names(called.received)).toEqual(['T-EXPEDITED-DATA.indication']);
  });
});

test('TP-23 class 0 has only TSAPs and size in its CR and CC, no expedited data, and no other TPDU than DT', () => {
  const pair = makePair({ class: 0, implementation: 'aa' });
  const { caller, confirm } = pair.open({ calledTsap: bytes('01'), expedited: true, quality: { priority: 1 } });
  repeat(2, () => caller.send(data('41')));
  const lengths = pair.network.log.map(({ primitive }) => primitive.userData?.length).filter(Boolean);
  expect(lengths).toEqual([13, 13, 4, 4]);
  expect(pair.sent('alpha', 'DT').map(({ number }) => number)).toEqual([0, 0]);
  expect(confirm.expedited).toBe(false);
});

test('TP-24 class 1 has no credit in CR and CC, 1111 in AK, and a DT without a reference', () => {
  const { caller, sent, network } = openPair({ class: 1 });
  caller.send(data('41'));
  expect(sent('alpha')).toMatchObject([{ credit: 0 }, { name: 'AK', number: 0, credit: 15 }, { format: 'short' }]);
  const reference = sent('alpha')[0].source;
  expect(network.log.at(-1).primitive.userData).toEqual(Uint8Array.of(4, 0x6f, reference >> 8, reference, 1));
});

describe('class 2', () => {
  test('TP-25 sends no more than its credit', () => {
    const pair = openPair({ extended: false, tpduSize: 128, window: 3 * 128 });
    pair.lose('AK', 3);
    repeat(6, () => pair.caller.send(data('41')));
    expect(pair.sent('alpha', 'DT')).toHaveLength(3);
    pair.lose('AK', Infinity);
    pair.inject('alpha', { name: 'AK', number: 1, credit: 4 });
    expect(pair.sent('alpha', 'DT')).toHaveLength(5);
  });

  test('TP-25 takes a DT beyond its credit for a protocol error', () => {
    const pair = openPair({ tpduSize: 128, window: 128, sim: { window: 10 } });
    pair.lose('AK');
    pair.called.hold(true);
    repeat(2, (number) => pair.inject('beta', { name: 'DT', number, endOfTsdu: true }));
    expect(ending(pair.called).explanation).toMatch(/had no credit/);
  });

  test('TP-25 without flow control has no AK, and uses flow control after all for expedited data', () => {
    const { caller, called, sent } = openPair({ flowControl: false }, {});
    repeat(20, () => caller.send(data('41')));
    expect(tsdus(called)).toHaveLength(20);
    expect(sent('beta')).toMatchObject([{ name: 'CC', noFlowControl: true, extended: false }]);
    expect(openPair({ flowControl: false }).sent('alpha')[0].noFlowControl).toBe(false);
  });
});

describe('class 3', () => {
  test('TP-26 an RJ reduces the credit and has DTs sent again, whose duplicates are discarded', () => {
    const pair = openPair({ class: 3 });
    pair.lose('AK', Infinity);
    repeat(4, (position) => pair.caller.send(data(`0${position}`)));
    pair.inject('alpha', { name: 'RJ', number: 1, credit: 2 });
    expect(pair.sent('alpha', 'DT').map(({ number }) => number)).toEqual([0, 1, 2, 3, 1, 2]);
    pair.inject('alpha', { name: 'AK', number: 4, credit: 1 });
    pair.caller.send(data('04'));
    expect(tsdus(pair.called).map(([octet]) => octet)).toEqual([0, 1, 2, 3, 4]);
  });

  test('TP-26 takes credit back by RJ when large DTs follow small ones to a user that does not read', () => {
    const { sim, network, caller, called, sent } = openPair({ class: 3, window: 10_000, sim: { window: 4000 } });
    repeat(50, () => caller.send(data('41')));
    network.faults = { delay: 1 };
    called.hold(true);
    repeat(30, () => caller.send(data(new Uint8Array(2000))));
    sim.advance(100);
    expect(sent('beta', 'RJ')).toMatchObject([{ credit: 0 }]);
    called.hold(false);
    sim.advance(100);
    expect(tsdus(called)).toHaveLength(80);
  });
});

describe('over TCP', () => {
  test('class 0 carries connect data and a short ED without EA, and 65531 octets where no size is given', () => {
    const pair = makePair({ over: 'tcp', tpduSize: 65_531 });
    const { caller, indication } = pair.open({ expedited: true, userData: bytes('c0') });
    repeat(2, () => caller.send(expedited('01')));
    caller.send(data(new Uint8Array(65_529)));
    expect(indication).toMatchObject({ expedited: true, userData: bytes('c0') });
    expect(pair.sent('alpha')[0].tpduSize).toBeUndefined();
    expect(pair.network.log.slice(-4).map(({ primitive }) => primitive.userData.length)).toEqual([4, 4, 65_531, 4]);
    expect(names(pair.sent('beta'))).toEqual(['CC']);
  });

  test('class 2 has no flow control or multiplexing, and its DR says that it follows all data', () => {
    const pair = makePair({ over: 'tcp', class: 2 });
    const [{ caller }] = [pair.open(), pair.open()];
    caller.send(disconnect());
    expect(pair.sent('alpha')).toMatchObject([{ noFlowControl: true }, {}, { additionalInformation: bytes('80') }]);
    expect(pair.network.circuits.map(({ alive }) => alive)).toEqual([false, true]);
  });

  test('class 2 acknowledges expedited data if asked to, and recombines it from a second TCP connection', () => {
    const pair = makePair({ over: 'tcp', class: 2, sim: { partitions: 7 } });
    const [first, second] = [pair.stranger('192.0.2.1:5000'), pair.stranger('192.0.2.1:5001')];
    first.say('09 e0 00 00 00 01 21 c6 01 69');
    const [called] = pair.users.beta.accepted;
    called.send({ name: 'T-CONNECT.response', expedited: true, userData: EMPTY });
    const [{ additionalOptions, source }] = first.heard();
    expect(additionalOptions).toBe(0x21);
    second.say({ name: 'ED', format: 'normal', destination: source, number: 0, userData: bytes('01') });
    second.end.close();
    expect(names(first.heard())).toEqual(['EA']);
    expect(called.received.at(-1).name).toBe('T-EXPEDITED-DATA.indication');
  });

  test('class 0 spreads over the partitions', () => {
    const pair = makePair({ over: 'tcp', sim: { partitions: 3 } });
    repeat(6, () => pair.open());
    expect(pair.nodes.beta.states.map(({ connections }) => connections.size)).toEqual([2, 2, 2]);
  });
});

test.each([2, 3])(
  'in class %i, one AK covers the long DTs of 10 ms, and a short DT is answered at once',
  (protocolClass) => {
    const pair = makePair({ class: protocolClass });
    const { caller } = pair.open();
    const answersTo = (sizes) => {
      const before = pair.sent('beta', 'AK').length;
      for (const size of sizes) {
        caller.send(data(new Uint8Array(size)));
        pair.sim.advance(2);
      }
      return pair.sent('beta', 'AK').length - before;
    };
    expect(answersTo([2000, 100, 100])).toBeGreaterThanOrEqual(2);
    expect(answersTo([2000, 2000, 2000, 2000])).toBe(0);
    expect(answersTo([2000, 2000])).toBe(1);
  },
);
