import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { simulate } from '../../testing/topology.ts';
import { frameBits } from './layer.ts';
import { lapbMachine } from './leased.ts';
import { configOf, data, leased, leasedPlan, names, request } from './testing/bench.ts';

const T1 = 393.75;

test('X25-2 the defaults are those of TR/16', () => {
  expect(frameBits(131, 8)).toBe(1080);
  const [a, b] = leasedPlan().services.filter(({ layer }) => layer === 'lapb');
  expect(a.config).toMatchObject({ role: 'dte', k: 3, maxInformation: 131, t1: T1 });
  expect(a.config.n2).toBeGreaterThanOrEqual(10);
  expect(b.config.role).toBe('dce');
  expect(configOf(leasedPlan({ rate: 2400 }), 'lapb').t1).toBe(4 * T1);
  expect(() => leasedPlan({ k: 8 })).toThrow('k is at most 7');
  expect(() => leasedPlan({ role: 'dte' })).toThrow('Both ends of the line are the DTE');
});

test('X25-2 a DTE sends commands to B, and repeats SABM N2 times', () => {
  const { sim, peer, user } = leased({ n2: 10 }, false);
  sim.advance(10 * T1 - 1);
  expect(peer.heard()).toEqual(Array(10).fill('01 3f'));
  expect(user.take()).toEqual([]);
  sim.advance(1);
  expect(names(user.take())).toEqual(['DL-DISCONNECT.indication']);
});

test('X25-2 only k frames are outstanding, and REJ repeats them', () => {
  const { peer, user } = leased();
  for (const hex of ['a0', 'a1', 'a2', 'a3']) user.send(data(hex));
  expect(peer.heard()).toEqual(['01 00 a0', '01 02 a1', '01 04 a2']);
  expect(peer.say('01 29')).toEqual(['01 02 a1', '01 04 a2', '01 06 a3']);
});

test('X25-2 when T1 expires it polls, and goes back to what the answer names', () => {
  const { sim, peer, user } = leased();
  user.send(data('a0'));
  user.send(data('a1'));
  peer.heard();
  sim.advance(T1);
  expect(peer.heard()).toEqual(['01 11']);
  expect(peer.say('01 31')).toEqual(['01 02 a1']);
  expect(peer.say('01 41')).toEqual([]);
  sim.advance(3_600_000);
  expect(peer.heard()).toEqual([]);
});

test('an operator is told of a link that was lost, although it is up again', () => {
  const { sim, peer, node, user } = leased({ n2: 2 });
  user.send(data('a0'));
  sim.advance(10 * T1);
  sim.user('a/lapb').connect(request);
  peer.say('01 73');
  expect(lapbMachine.links(node.states[0])).toMatchObject([{ up: true, failures: 1 }]);
});

test('a gap earns one REJ, and frames in order one RR', () => {
  const { peer, user } = leased();
  expect(peer.say('03 00 a0')).toEqual(['03 21']);
  expect(peer.say('03 04 a2')).toEqual(['03 29']);
  expect(peer.say('03 06 a3')).toEqual([]);
  expect(peer.say('03 12 a1')).toEqual(['03 51']);
  expect(user.take().map(({ userData }) => userData[0])).toEqual([0xa0, 0xa1]);
});

test('a user that stops reading makes the link say RNR, and REJ for what it missed', () => {
  const { peer, user } = leased({ k: 7 });
  user.hold(true);
  const answers = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((n) => peer.say(`03 0${(n * 2).toString(16)} ${'00'.repeat(128)}`));
  expect(answers.at(-1)).toBe('03 e5');
  user.hold(false);
  expect(peer.heard()).toEqual(['03 e9']);
});

test('a busy peer is polled for as long as it answers, and holds the user back', () => {
  const { sim, peer, user } = leased({ n2: 2 });
  peer.say('01 05');
  for (let count = 0; count < 1000 && !user.congested; count++) user.send(data('a0'));
  expect(user.congested).toBe(true);
  for (let poll = 0; poll < 5; poll++) {
    sim.advance(T1);
    expect(peer.heard()).toEqual(['01 11']);
    expect(peer.say('01 15')).toEqual([]);
  }
  expect(peer.say('01 01')).toHaveLength(3);
});

test.each([2400, 4800, 9600])('X25-1 at %i bit/s a frame takes its bits, and T1 runs from its beginning', (rate) => {
  const { sim, peer, user } = leased({ rate, t1: 2000 });
  user.send(data('00'.repeat(131)));
  sim.advance((1088 * 1000) / rate - 0.01);
  expect(peer.heard()).toEqual([]);
  sim.advance(1);
  expect(peer.heard()).toHaveLength(1);
  sim.advance(2000 - (1088 * 1000) / rate + 42_000 / rate);
  expect(peer.heard()).toEqual(['01 11']);
});

test('X25-12 a network that repeats DISC or SABM is tolerated', () => {
  const { sim, peer, user } = leased({}, false);
  peer.heard();
  for (let count = 0; count < 3; count++) expect(peer.say('03 53')).toEqual(['03 1f']);
  sim.advance(T1);
  expect(peer.heard()).toEqual(['01 3f']);
  for (let count = 0; count < 3; count++) expect(peer.say('03 3f')).toEqual(['03 73']);
  expect(names(user.take())).toEqual(['DL-CONNECT.confirm']);
});

test.each(['01 87', '01 87 00 00 00', '01 97 00 00 04 ff'])('X25-12 the FRMR %s resets the link', (frmr) => {
  const { peer, user } = leased();
  expect(peer.say(frmr)).toEqual(['01 3f']);
  peer.say('01 73');
  expect(names(user.take())).toEqual(['DL-RESET.indication']);
  user.send(data('a0'));
  user.send({ name: 'DL-RESET.response' });
  user.send(data('a1'));
  expect(peer.heard()).toEqual(['01 00 a1']);
});

test.each([
  ['03 3f', 'DL-RESET.indication'],
  ['03 53', 'DL-DISCONNECT.indication'],
])('X25-12 our FRMR may be answered by %s', (answer, indication) => {
  const { peer, user } = leased();
  expect(peer.say(`03 00 ${'00'.repeat(132)}`)).toEqual(['03 87 00 00 04']);
  expect(peer.say(answer)).toEqual(['03 73']);
  expect(names(user.take())).toEqual([indication]);
});

test('an operator can see and reset the link', () => {
  const { node, peer } = leased();
  expect(node.command({ name: 'status' })).toEqual({ state: 'connected', role: 'dte', waiting: 0 });
  node.command({ name: 'reset' });
  expect(peer.heard()).toEqual(['01 3f']);
  expect(() => node.command({ name: 'reset' })).toThrow('not up');
});

test.each([
  [{ k: 7 }, { loss: 0.1, corruption: 0.1 }],
  [{ k: 7, rate: 9600 }, { loss: 0.1 }],
  [
    { modulo: 128, k: 30 },
    { loss: 0.05, duplication: 0.05, delay: 3 },
  ],
])('with %o over %o, data arrives once and in order both ways, before the release', (options, faults) => {
  for (let seed = 1; seed <= 5; seed++) {
    const { sim } = simulate(leasedPlan(options, faults), { seed, latency: 2, handOffEvery: 97, without: ['x25'] });
    const ends = ['a', 'b'].map((host) => sim.user(`${host}/lapb`).connect(request));
    sim.runUntil(() => ends.every((end) => end.received.length > 0));
    const units = Array.from({ length: 150 }, (_, index) => index.toString(16).padStart(4, '0'));
    for (const unit of units) for (const end of ends) end.send(data(unit));
    sim.runUntil(() => ends[0].received.length > units.length);
    ends[0].send({ name: 'DL-DISCONNECT.request' });
    sim.runUntil(() => ends[1].ended);
    for (const end of ends)
      expect(end.received.flatMap(({ userData }) => (userData ? [userData] : []))).toEqual(units.map(bytes));
  }
});

test('while the user answers, its I frames carry the acknowledgements; when it stops, an RR follows after T2', () => {
  const { sim, peer, user } = leased({ k: 7 });
  expect(peer.say('03 00 b0')).toEqual(['03 21']);
  user.send(data('a0'));
  expect(peer.heard()).toEqual(['01 20 a0']);
  expect(peer.say('03 22 b1')).toEqual([]);
  user.send(data('a1'));
  expect(peer.heard()).toEqual(['01 42 a1']);

  expect(peer.say('03 44 b2')).toEqual([]);
  sim.advance(10);
  expect(peer.heard()).toEqual(['03 61']);
  expect(peer.say('03 46 b3')).toEqual(['03 81']);
});

test('an answer that the window holds back does not hold the acknowledgement back too', () => {
  const { peer, user } = leased({ k: 4 });
  peer.say('03 00 b0');
  for (const hex of ['a0', 'a1', 'a2', 'a3', 'a4']) user.send(data(hex));
  expect(peer.heard()).toHaveLength(4);
  expect(peer.say('03 02 b1')).toEqual(['03 41']);
});
