// Fault rules on the virtual clock: what each action does, and which PDUs it does it to.
import { dissect, EMPTY, payloadOf } from '@septet/core';
import { PrimitiveCodec } from '@septet/primitives';
import { sessionService } from '@septet/primitives/session';
import { describe, expect, test } from 'vitest';
import { openSession } from '../../libs/protocols/rpcnet/testing/units.ts';
import { layers, openLab, openTransport } from './rules-lab.ts';

const DT = { protocol: 'cotp', pdu: 'DT' };
const RPCNET = { without: ['rfa-client', 'rfa-server', 'rpcnet-spool', 'rpcnet-terminal'] };
const ALPHA = { ...DT, from: 'alpha' };

describe.each([
  ['as alpha sends it', { from: 'alpha' }],
  ['on the LAN', { on: 'lan', from: 'alpha' }],
  ['on its way from the LAN to beta', { on: 'lan', to: 'beta' }],
  ['inside a CLNP PDU', { on: 'alpha/clnp' }],
])('a rule that acts %s', (_, where) => {
  test('drops exactly the third DT, which is sent again', () => {
    const { add, connect, arrived, numbers, rules } = openTransport('osi-lan');
    add({ action: 'drop', ...DT, nth: 3, ...where });
    expect(connect().transfer(5)).toHaveLength(5);
    expect(numbers(arrived)).toEqual([0, 1, 3, 4, 2]);
    expect(rules.list()).toMatchObject([{ state: 'spent', seen: 3, struck: 1 }]);
  });

  test.each([
    [undefined, [0, 0, 1, 2, 2]],
    [true, [0, 0, 1, 1, 2]],
  ])('counts retransmissions only if asked (%s)', (retransmissions, expected) => {
    const { add, connect, sent, numbers } = openTransport('osi-lan');
    add({ action: 'drop', ...DT, nth: '1,3', retransmissions, ...where });
    const { transfer } = connect();
    for (let turn = 0; turn < 3; turn++) transfer(1);
    expect(numbers(sent)).toEqual(expected);
  });

  test('finds a DT that CLNP has cut into segments, once', () => {
    const { add, connect, rules } = openTransport('osi-lan', {
      edit: ['class: 4', 'class: 4\n        tpduSize: 8192'],
    });
    add({ action: 'delay', by: '1ms', ...DT, ...where });
    connect().transfer(4, 6000);
    expect(rules.list()[0].seen).toBe(4);
  });
});

test('"to" acts where the PDU arrives', () => {
  const { add, connect, sent, arrived, numbers } = openTransport('osi-lan');
  add({ action: 'drop', protocol: 'transport', pdu: 'dt', to: 'beta', nth: 2 });
  connect().transfer(3);
  expect([numbers(sent), numbers(arrived)]).toEqual([
    [0, 1, 2, 1],
    [0, 1, 2, 1],
  ]);
});

test('one count runs over all connections and partitions, and outlives a crash', () => {
  const { add, connect, sent, numbers, node, rules } = openTransport('osi-lan', { partitions: 6 });
  add({ action: 'drop', ...ALPHA, nth: 3 });
  connect().transfer(1);
  connect().transfer(1);
  node('alpha/transport').crash();
  connect().transfer(2);
  expect(numbers(sent)).toEqual([0, 0, 0, 1, 0]);
  expect(rules.list()[0]).toMatchObject({ seen: 3, struck: 1 });
});

test('a rule without a count strikes retransmissions too, until it is cleared', () => {
  const { add, connect, sim, sent, arrived, numbers, rules } = openTransport('osi-lan');
  const { near, far } = connect();
  add({ action: 'drop', ...ALPHA, where: { number: 1 } });
  for (let turn = 0; turn < 3; turn++) near.send({ name: 'T-DATA.request', userData: Uint8Array.of(turn) });
  sim.runUntil(() => numbers(sent).filter((number) => number === 1).length === 3);
  expect(numbers(arrived)).not.toContain(1);
  rules.clear();
  sim.runUntil(() => far.received.length === 3);
});

test('an AK that shares its NSDU with the DT is not lost with it', () => {
  const { add, connect, sim, sent, arrived } = openTransport('osi-lan', { latency: 0 });
  const { near, far } = connect();
  add({ action: 'drop', ...ALPHA, nth: 2 });
  near.onPrimitive = () => near.send({ name: 'T-DATA.request', userData: Uint8Array.of(2) });
  for (const count of [1, 2]) {
    far.send({ name: 'T-DATA.request', userData: Uint8Array.of(1) });
    sim.runUntil(() => far.received.length === count);
  }
  const second = sent.findIndex(({ summary }) => summary.includes('DT 1'));
  expect(sent[second].summary).toMatch(/^AK 2 credit [0-9]+, DT 1 EOT$/);
  expect(arrived[second].summary).toBe(sent[second].summary.split(',')[0]);
});

test.each([
  [{ action: 'duplicate', nth: 2 }, [0, 1, 1, 2, 3, 4]],
  [{ action: 'reorder', nth: 2 }, [0, 2, 1, 3, 4]],
  [{ action: 'reorder', nth: 1, behind: 3 }, [1, 2, 3, 0, 4]],
  [{ action: 'reorder', nth: 5, by: '20ms' }, [0, 1, 2, 3, 4]],
  [{ action: 'delay', nth: '2-3', by: '30ms' }, [0, 3, 4, 1, 2]],
  [{ action: 'drop', every: 2 }, [0, 2, 4, 1, 3]],
  [{ action: 'drop', nth: 1, where: { 'end of TSDU': 'yes' } }, [1, 2, 3, 4, 0]],
  [{ action: 'drop', nth: 1, where: { 'end of TSDU': 'no' } }, [0, 1, 2, 3, 4]],
  [{ action: 'drop', nth: '4-' }, [0, 1, 2, 3, 4]],
])('%j gives the DTs %j', (rule, expected) => {
  const { add, connect, arrived, numbers } = openTransport('osi-lan');
  add({ ...rule, ...ALPHA });
  connect().transfer(5);
  expect(numbers(arrived).slice(0, expected.length)).toEqual(expected);
});

test.each([
  [{ field: 'number' }, 'DT 0 EOT'],
  [{ field: 'number', bits: 2 }, 'DT 2 EOT'],
  [{ field: 'End-of-TSDU' }, 'DT 1'],
  [{ field: 'number', mask: '0x10' }, 'DT 17 EOT'],
  [{ field: 'checksum' }, 'DT 1 EOT'],
])('corrupting %j gives %s with a wrong checksum, and class 4 recovers', (rule, summary) => {
  const { add, connect, sent, arrived } = openTransport('osi-lan', {
    edit: ['class: 4', 'class: 4\n        extended: false'],
  });
  add({ action: 'corrupt', ...ALPHA, nth: 2, ...rule });
  expect(connect().transfer(3)).toHaveLength(3);
  expect(arrived.filter(({ error }) => error)).toMatchObject([{ summary, error: 'the checksum is wrong' }]);
  expect(sent.filter(({ error }) => error)).toEqual([]);
});

test('a chance and a jitter depend only on their seed', () => {
  const run = (seed, simulation) => {
    const { add, connect, arrived, numbers } = openTransport('osi-lan', { seed: simulation, latency: 0 });
    add({ action: 'delay', ...ALPHA, chance: '50%', jitter: '40ms', seed });
    connect().transfer(12);
    return numbers(arrived);
  };
  expect(run(7, 1)).toEqual(run(7, 2));
  expect(run(7, 1)).not.toEqual(run(8, 1));
});

test('a timed cut begins and ends by itself', () => {
  const { connect, sim, rules } = openTransport('osi-lan', {
    more: 'faults:\n  - { action: cut, after: 1s, for: 2s }\n',
  });
  const { transfer } = connect();
  transfer(1);
  expect(rules.list()).toMatchObject([
    { id: 1, state: 'waiting', description: 'cut off every frame on lan after 1 s for 2 s' },
  ]);
  sim.advance(1000);
  transfer(1);
  expect(sim.now).toBeGreaterThanOrEqual(3000);
  expect(rules.list()[0].state).toBe('spent');
});

describe('over X.25', () => {
  test('a bit rate sets the time of a transfer, holds its source back, and ends when it is cleared', () => {
    const { add, connect, sim, rules } = openTransport('osi-x25');
    const { transfer, near, far } = connect();
    add({ action: 'throttle', on: 'alpha/transport', bitRate: '80k' });
    const start = sim.now;
    transfer(10, 1000);
    expect(sim.now - start).toBeGreaterThan(1000);
    expect(sim.now - start).toBeLessThan(1050);

    let offered = 0;
    for (; !near.congested && offered < 1000; offered++, sim.advance(1))
      near.send({ name: 'T-DATA.request', userData: new Uint8Array(8000) });
    expect(offered).toBeLessThan(100);
    rules.clear();
    sim.runUntil(() => far.received.length === offered, 1000);
  });

  test('a DT that is lost on the line is recovered by LAPB, and is not counted when LAPB repeats it', () => {
    const { add, connect, sent, numbers, node, rules } = openTransport('osi-x25');
    const { transfer } = connect();
    add({ action: 'drop', ...ALPHA, on: 'alpha-line', nth: '1,6' });
    transfer(5, 8000);
    expect(rules.list()[0]).toMatchObject({ seen: 5, struck: 1 });
    expect(numbers(sent)).toEqual([0, 1, 2, 3, 4]);
    expect(node('alpha/lapb').counters.retransmissions).toBeGreaterThan(0);
  });

  test('a late PDU keeps its place on a connection, and the release follows it', () => {
    const { add, connect, sim, node } = openTransport('osi-x25');
    const { near, far } = connect();
    add({ action: 'delay', ...ALPHA, nth: 1, by: '500ms' });
    add({ action: 'delay', protocol: 'cotp', pdu: 'DR', to: 'beta', by: '500ms' });
    for (const octet of [1, 2]) near.send({ name: 'T-DATA.request', userData: Uint8Array.of(octet) });
    sim.advance(499);
    expect(far.received).toEqual([]);
    sim.advance(10);
    near.send({ name: 'T-DISCONNECT.request', userData: EMPTY });
    sim.advance(499);
    expect(far.received.map(({ userData }) => userData[0])).toEqual([1, 2]);
    sim.advance(600_000);
    expect(far.received.at(-1).name).toBe('T-DISCONNECT.indication');
    expect(node('beta/transport').resources.channels).toBe(0);
  });
});

test('a session that ends at once still sends the SPDU that a rule has delayed', () => {
  const { add, sim, node } = openLab('osi-lan', { without: ['presentation'] });
  const listener = sim.user('beta/session');
  const codec = PrimitiveCodec.of(sessionService);
  const sessionCall = codec.decode(codec.encode({ name: 'S-CONNECT.request', calledHost: 'beta' }));
  add({ action: 'delay', protocol: 'session', from: 'alpha', by: '300ms' });
  const near = sim.user('alpha/session').connect(sessionCall);
  sim.runUntil(() => listener.accepted[0]?.received.length > 0);
  expect(sim.now).toBeGreaterThan(300);
  near.close();
  sim.advance(299);
  expect(listener.accepted[0].received).toHaveLength(1);
  sim.advance(600_000);
  expect(listener.accepted[0].received[1].name).toMatch(/ABORT/);
  expect(node('alpha/session').states).toEqual([]);
});

test.each([
  ['in the Session Handler, the receiver is told of it', {}, [true, false, true]],
  ['on the line, the link sends it again', { on: 'a-b' }, [true, true, true]],
])('when RPCNET loses the second SEND %s', (_, where, intact) => {
  const lab = openLab('rpcnet', RPCNET);
  lab.sim.advance(30_000);
  const { sender, receiver } = openSession(lab);
  lab.add({ action: 'drop', protocol: 'rpcnet-sh', pdu: 'SEND', from: 'a', nth: 2, ...where });
  // The link doubles this octet, so the rule must undo that to see the PDU.
  const units = [1, 2, 3].map((number) => Uint8Array.of(0x10, number));
  for (const userData of units) sender.call('SEND', { userData });
  const received = units.map(() => receiver.call('RECEIVE'));
  expect(received.map(({ outcome }) => outcome === 'normal')).toEqual(intact);
  expect(received[2].userData).toEqual(units[2]);
  expect(lab.rules.list()).toMatchObject([{ seen: 2, struck: 1 }]);
});

test.each([
  [2, ['HELLO']],
  [3, []],
])('with %i bits of its address wrong, one pager gets %j', (bits, expected) => {
  const { add, sim } = openLab('pocsag', { edit: ['corruption: 0.05%', 'corruption: 0'] });
  const [pager, monitor] = ['pager-a', 'monitor'].map((host) => sim.user(`${host}/pocsag-pager`));
  add({ action: 'corrupt', protocol: 'pocsag', field: 'address', bits, on: 'air', to: 'pager-a' });
  sim
    .user('base/pocsag-transmitter')
    .connect({ name: 'PAGE.request', address: 1234567, text: 'HELLO', numeric: false });
  sim.advance(10_000);
  expect(pager.received.map(({ text }) => text)).toEqual(expected);
  expect(monitor.received).toHaveLength(1);
});

test('every shipped dissector lists its types and fields', () => {
  const lacking = layers.filter(({ dissector }) => dissector && !(dissector.types?.length && dissector.fields?.length));
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test.each(['osi-lan', 'osi-x25', 'rpcnet'])('those lists hold all that is sent in %s', (example) => {
  const lab = example === 'rpcnet' ? openLab(example, RPCNET) : openTransport(example);
  const namesIn = (fields) => fields.flatMap(({ name, children = [] }) => [name, ...namesIn(children)]);
  let checked = 0;
  lab.sim.onEmission = ({ node, port, primitive }) => {
    const planned = lab.plan.services.find(({ host, name }) => `${host}/${name}` === node);
    const { dissector, needs } = layers.find(({ name }) => name === planned?.layer) ?? {};
    const below = planned?.ports.find(({ name, side }) => name === port && side === 'lower');
    const service = needs?.flatMap(({ services }) => services).find(({ name }) => name === below?.service);
    const pdu = dissector && service && payloadOf(service, primitive);
    if (!pdu?.length) return;
    const { type, fields } = dissect(dissector, pdu);
    expect(dissector.types).toContain(type);
    expect([...dissector.fields, ...dissector.types]).toEqual(expect.arrayContaining(namesIn(fields)));
    checked++;
  };
  lab.sim.advance(10_000);
  if (lab.connect) lab.connect().transfer(2, 5000);
  else openSession(lab);
  expect(checked).toBeGreaterThan(10);
});
