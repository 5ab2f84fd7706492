import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { simulate } from '../../testing/topology.ts';
import { frameBits } from './layer.ts';
import { called, calling, configOf, data, names, request, switchedPlan } from './testing/bench.ts';

test('T70-15 the caller is A, and sets the link up with SABM and the P bit', () => {
  const { peer, user } = calling({}, false);
  expect(peer.end.take()).toEqual([{ name: 'PH-DATA.request', frame: bytes('01 3f eb df') }]);
  peer.inject(bytes('01 73 83 57'));
  expect(names(user.take())).toEqual(['DL-CONNECT.confirm']);
});

test('T70-15 the called terminal is B, and answers once its user has', () => {
  const { peer, users } = called();
  expect(peer.say('01 3f')).toEqual([]);
  expect(users.accepted[0].take()).toEqual([
    { name: 'DL-CONNECT.indication', calledAddress: 'a', callingAddress: 'b' },
  ]);
  users.accepted[0].send({ name: 'DL-CONNECT.response' });
  users.accepted[0].send(data('41'));
  expect(peer.heard()).toEqual(['01 73', '03 00 41']);
});

test('T70-15 N1, k and the timers have the values of rules o) to t)', () => {
  const n1 = (options) => frameBits(configOf(switchedPlan(options), 'x75').maxInformation, options.modulo);
  const sizes = [128, 256, 512, 1024, 2048];
  expect(sizes.map((blockSize) => n1({ blockSize, modulo: 8 }))).toEqual([1080, 2104, 4152, 8248, 16440]);
  expect(sizes.map((blockSize) => n1({ blockSize, modulo: 128 }))).toEqual([1096, 2120, 4168, 8264, 16456]);
  expect([8, 128].map((modulo) => configOf(switchedPlan({ modulo }), 'x75').k)).toEqual([7, 80]);
  for (const options of [{ t1: 2499 }, { t1: 7001 }, { t3: 29_999 }, { t3: 60_001 }, { t1: 2500, n2: 23 }]) {
    expect(() => switchedPlan(options)).toThrow();
  }
});

test.each([
  [128, 128, 128],
  [128, 8, 8],
  [8, 128, 8],
])('T70-15 a caller of modulo %i and a called terminal of modulo %i use %i', (caller, answerer, modulo) => {
  const { sim, node } = simulate(switchedPlan({ modulo: caller }, { modulo: answerer }), { latency: 1 });
  const far = sim.user('b/x75');
  const near = sim.user('a/x75').connect(request);
  sim.advance(100);
  far.accepted[0].send({ name: 'DL-CONNECT.response' });
  sim.advance(100);
  expect(node('b/x75').states[0].link.modulo).toBe(modulo);
  for (let count = 0; count < 200; count++) near.send(data('41'));
  near.send({ name: 'DL-DISCONNECT.request' });
  sim.advance(1000);
  expect(far.accepted[0].received).toHaveLength(202);
  expect(far.accepted[0].received.at(-1)).toMatchObject({ name: 'DL-DISCONNECT.indication', released: true });
  expect(['a/x75', 'b/x75', 'net'].map((name) => node(name).resources)).toEqual(
    Array(3).fill({ channels: 0, timers: 0 }),
  );
});

test('T70-15 rules a) and b): an empty I frame is valid, and unexpected responses are ignored', () => {
  const { peer, user } = calling();
  expect(peer.say('03 00')).toEqual(['03 21']);
  for (const response of ['01 11', '01 73', '01 1f', '01 0f']) expect(peer.say(response)).toEqual([]);
  expect(peer.say('03 06 41')).toEqual(['03 29']);
  expect(user.take()).toEqual([]);
  user.send(data(''));
  expect(user.rejections).toHaveLength(1);
});

test('T70-15 rule o): T1 runs from the end of the frame', () => {
  const { sim, peer, user } = calling({ rate: 2400 }, false);
  sim.advance(100);
  peer.say('01 73');
  user.send(data('00'.repeat(295)));
  sim.advance(1000 + 2999);
  expect(peer.heard()).toHaveLength(1);
  sim.advance(20);
  expect(peer.heard()).toEqual(['01 11']);
});

test('T70-15 rule k): after N2 polls without a final bit the call is cleared', () => {
  const { sim, peer, user } = calling();
  user.send(data('41'));
  for (let poll = 0; poll <= 20; poll++) {
    peer.say('03 01');
    expect(user.received).toEqual([]);
    sim.advance(3000);
  }
  expect(user.take()).toMatchObject([{ explanation: 'The other end did not answer 20 attempts.' }]);
  expect(peer.end.ended).toBe('closed');
});

test('T70-15 rule e): T3 of silence is reported, but a quiet peer that answers is kept', () => {
  const { sim, peer, user } = calling({ t3: 30_000 });
  sim.advance(15_000);
  expect(peer.heard()).toEqual(['01 11']);
  peer.say('01 11');
  sim.advance(29_999);
  expect(user.received).toEqual([]);
  sim.advance(1);
  expect(user.take()).toMatchObject([{ explanation: 'The line was idle for T3.' }]);
});

test('a caller that never sets the link up loses its circuit after T3', () => {
  const { sim, peer } = called();
  sim.advance(60_000);
  expect(names(peer.end.take()).at(-1)).toBe('PH-DISCONNECT.request');
});

test('T70-16 invalid frames are ignored', () => {
  const { peer, node } = calling();
  peer.inject(bytes('03 53 00 00'));
  expect([peer.say('05 53'), peer.say('03')]).toEqual([[], []]);
  expect(node.counters['drop: invalid frame']).toBe(3);
});

test.each([
  ['W', '03 0d', '03 87 0d 00 01'],
  ['W', '01 00 41', '03 87 00 10 01'],
  ['X', '03 11 41', '03 97 11 00 03'],
  ['Y', `03 00 ${'00'.repeat(132)}`, '03 87 00 00 04'],
  ['Z', '01 41', '03 87 41 10 08'],
])('T70-16 a frame of type %s is rejected', (_type, frame, frmr) => {
  expect(calling({ blockSize: 128 }).peer.say(frame)).toEqual([frmr]);
});

test('T70-16 rules l) and n): FRMR answers each command, and is repeated N2 times', () => {
  const { sim, peer, user } = calling({ t1: 2500, n2: 24 });
  peer.say('01 41');
  expect(peer.say('03 11')).toEqual(['03 97 41 10 08']);
  expect(peer.say('01 01')).toEqual([]);
  sim.advance(59_999);
  expect(peer.heard()).toEqual(Array(23).fill('03 87 41 10 08'));
  sim.advance(1);
  expect(names(user.take())).toEqual(['DL-DISCONNECT.indication']);
});

test('T70-16 in the extended mode a FRMR has five octets', () => {
  expect(calling({ modulo: 128 }).peer.say('01 01 04')).toEqual(['03 87 01 04 00 01 08']);
});
