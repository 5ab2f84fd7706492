import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { t70Layer } from '../index.ts';
import { called, calling, connected, disconnect, names, response, text, tsdu, zeros } from '../testing/bench.ts';

const RELEASE = 'N-DISCONNECT.request';
const TCR = '06 e0 00 00 00 05 00';
const networkReset = { name: 'N-RESET.indication', originator: 'provider', reason: 0 };

test('T70-1 T70-10 each primitive of the calling side has its network primitive, and release is implicit', () => {
  const { user, peer, call, tcr, node } = calling({ blockSize: 1024 }, { expedited: true });
  expect(call).toMatchObject({ name: 'N-CONNECT.request', calledAddress: 'b' });
  expect(tcr).toBe('09 e0 00 00 00 01 00 c0 01 0a');
  peer.say('09 d0 00 01 00 02 00 c0 01 0a');
  peer.say('02 f0 80 48 69');
  expect(user.take()).toMatchObject([
    { name: 'T-CONNECT.confirm', expedited: false },
    { name: 'T-DATA.indication', userData: text('Hi') },
  ]);
  user.send({ name: 'T-EXPEDITED-DATA.request', userData: text('!') });
  expect(user.rejections).toHaveLength(1);
  user.send(tsdu(text('Hi')));
  user.send(disconnect());
  expect(peer.heard()).toEqual(['02 f0 80 48 69', RELEASE]);
  expect(node.states).toEqual([]);
});

test('T70-10 the end of the network connection is the end of the transport connection', () => {
  const { user, peer } = connected();
  peer.end.send({ name: 'N-DISCONNECT.indication', originator: 'user', reason: 0 });
  expect(user.take()).toMatchObject([{ name: 'T-DISCONNECT.indication', reason: 128 }]);
});

test.each([
  ['T70-3 any credit and class earn class 0', {}, '06 e7 00 00 00 05 42', '06 d0 00 05 00 01 00'],
  ['T70-4 a supported size is repeated', {}, '09 e0 00 00 00 05 00 c0 01 09', '09 d0 00 05 00 01 00 c0 01 09'],
  [
    'T70-4 an unsupported size earns a smaller one',
    { blockSize: 256 },
    '09 e0 00 00 00 05 00 c0 01 0d',
    '09 d0 00 05 00 01 00 c0 01 08',
  ],
  [
    'T70-9 bad parameters of a TCR are ignored',
    {},
    '0f e0 00 00 00 05 00 99 01 00 c0 02 00 00 c2 09',
    '06 d0 00 05 00 01 00',
  ],
  ['T70-7 a stand-alone terminal names no extension', {}, '09 e0 00 00 00 05 00 c2 01 37', '06 d0 00 05 00 01 00'],
  ['T70-7 a multi-terminal names its first terminal', { extensions: ['7', '8'] }, TCR, '09 d0 00 05 00 01 00 c2 01 37'],
  [
    'T70-7 bit 8 of an extension is ignored',
    { extensions: ['7', '8'] },
    '09 e0 00 00 00 05 00 c2 01 b8',
    '09 d0 00 05 00 01 00 c2 01 38',
  ],
])('%s', (_what, options, tcr, tca) => {
  const { peer, users } = called(options);
  peer.say(tcr);
  users.accepted[0].send(response);
  expect(peer.heard()).toEqual([tca]);
});

test.each([
  ['T70-3 a TCA for another reference', '06 d0 00 09 00 02 00'],
  ['T70-4 a TCA with a larger size', '09 d0 00 01 00 02 00 c0 01 09'],
  ['T70-10 a TBR', '08 70 00 01 02 c1 02 02 30'],
  ['T70-10 data before the TCA', '02 f0 80 41'],
])('%s ends the attempt', (_what, block) => {
  const { peer, user } = calling({ blockSize: 256 });
  expect(peer.say(block)).toEqual([RELEASE]);
  expect(names(user.take())).toEqual(['T-DISCONNECT.indication']);
});

test('T70-5 a TCC carries the cause and information, and leaves the network connection for another TCR', () => {
  const { peer, users } = called();
  peer.say(TCR);
  users.accepted[0].send(disconnect(1, bytes('aa')));
  expect(peer.heard()).toEqual(['09 80 00 05 00 00 01 e0 01 aa']);
  peer.say(TCR);
  users.accepted[1].send(response);
  expect(peer.heard()).toEqual(['06 d0 00 05 00 01 00']);
});

test('T70-5 a caller tries an occupied terminal a bounded number of times', () => {
  const { peer, user, tcr } = calling({ retries: 2 });
  const answers = [1, 2, 3].flatMap(() => peer.say('09 80 00 01 00 00 01 e0 01 aa'));
  expect(answers).toEqual([tcr, tcr, RELEASE]);
  expect(user.take()).toMatchObject([
    { reason: 1, userData: bytes('aa'), explanation: expect.stringMatching('occupied') },
  ]);
});

test('T70-6 T70-12 a TCR collision earns a TBR, and T0.3 then releases', () => {
  const { sim, peer, user } = calling();
  expect(peer.say(TCR)).toEqual(['08 70 00 00 02 c1 02 06 e0']);
  expect(peer.say('06 d0 00 01 00 02 00')).toEqual([]);
  sim.advance(5999);
  expect(user.received).toEqual([]);
  sim.advance(1);
  expect([peer.heard(), names(user.take())]).toEqual([[RELEASE], ['T-DISCONNECT.indication']]);
});

test('T70-7 an unknown extension is refused, and an occupied one goes to the mailbox', () => {
  const { peer, users } = called({ extensions: ['7'], mailbox: '0' });
  expect(peer.say('09 e0 00 00 00 01 00 c2 01 39')).toEqual(['06 80 00 01 00 00 03']);
  peer.say('09 e0 00 00 00 01 00 c2 01 37');
  users.accepted[0].send(disconnect(1));
  users.accepted[1].send(response);
  expect(users.accepted.map(({ received }) => received[0].calledTsap)).toEqual([text('7'), text('0')]);
  expect(peer.heard()).toEqual(['09 d0 00 01 00 01 00 c2 01 30']);
});

test.each([
  ['accept', 'T-CONNECT.confirm'],
  ['disconnect', 'T-DISCONNECT.indication'],
])('T70-7 a caller may %s when another extension answers', (otherExtension, outcome) => {
  const { peer, user } = calling({ otherExtension }, { calledTsap: text('7') });
  peer.say('09 d0 00 01 00 02 00 c2 01 30');
  expect(names(user.take())).toEqual([outcome]);
});

test('T70-4 T70-8 without a size in the TCA, a TSDU goes in blocks of 128 with the end mark on the last', () => {
  const { peer, user } = connected();
  user.send(tsdu(new Uint8Array(251)));
  expect(peer.heard()).toEqual([`02 f0 00 ${zeros(125)}`, `02 f0 00 ${zeros(125)}`, '02 f0 80 00']);
});

test('T70-8 short blocks are joined, and the last may be empty', () => {
  const { peer, user } = connected();
  for (const block of ['02 f0 00 48', '02 f0 00 69', '02 f0 80']) peer.say(block);
  expect(user.take()).toEqual([{ name: 'T-DATA.indication', userData: text('Hi') }]);
});

test('a TSDU beyond the limit ends the connection', () => {
  const { peer } = connected({ maxTsdu: 200 });
  expect([1, 2].flatMap(() => peer.say(`02 f0 00 ${zeros(125)}`))).toEqual([RELEASE]);
});

test.each([
  ['02 30 80', '08 70 00 01 02 c1 02 02 30'],
  [`02 f0 80 ${zeros(126)}`, '09 70 00 01 02 c1 03 02 f0 80'],
  ['02 f0 80', '09 70 00 01 02 c1 03 02 f0 80'],
  ['03 f0 80 00', '07 70 00 01 02 c1 01 03'],
  ['06 80 00 01 00 00 00', '08 70 00 01 02 c1 02 06 80'],
])('T70-9 an invalid block in the data phase earns its TBR (%#)', (block, tbr) => {
  const { peer, user } = connected();
  peer.say('02 f0 80 41');
  expect(peer.say(block)).toEqual([tbr]);
  user.send(tsdu(text('Hi')));
  expect(peer.heard()).toEqual([]);
});

test('T70-9 an invalid TBR is not answered with another, nor is a malformed TCR', () => {
  expect(connected().peer.say('04 70 00 01 00')).toEqual([RELEASE]);
  expect(called().peer.say('09 e0 00 00 00 05 00 c0 01 06')).toEqual([RELEASE]);
});

test('T70-11 with recovery, a reset, a TBR and an invalid block are exceptions, and the connection goes on', () => {
  const { peer, user } = connected({ recovery: true });
  peer.say('02 f0 00 ff');
  peer.end.send(networkReset);
  expect(peer.say('08 70 00 01 02 c1 02 02 30')).toEqual(['N-RESET.response']);
  expect(peer.say('02 30 80')).toHaveLength(1);
  peer.say('02 f0 80 41');
  expect(names(user.received)).toEqual([...Array(3).fill('T-EXCEPTION.indication'), 'T-DATA.indication']);
  expect(user.received[3].userData).toEqual(bytes('41'));
});

test('T70-11 without recovery, a reset or a TBR ends the connection', () => {
  const { peer, user } = connected();
  peer.end.send(networkReset);
  expect([peer.heard(), names(user.take())]).toEqual([[RELEASE], ['T-DISCONNECT.indication']]);
  expect(connected().peer.say('08 70 00 01 02 c1 02 02 30')).toEqual([RELEASE]);
});

test.each([
  ['T1.1', calling],
  ['T0.2', called],
])('T70-12 %s is 45 s', (_timer, side) => {
  const { sim, peer } = side();
  sim.advance(44_999);
  expect(peer.heard()).toEqual([]);
  sim.advance(1);
  expect(peer.heard()).toEqual([RELEASE]);
});

test('T70-12 the timers can be set only within their ranges', () => {
  const valid = (options) => t70Layer.options.safeParse(options).success;
  expect([{ t02: 15_000 }, { t11: 75_000 }, { t03: 2000 }, { t03: 10_000 }].map(valid)).not.toContain(false);
  expect([{ t02: 14_999 }, { t11: 75_001 }, { t03: 1999 }, { t03: 10_001 }].map(valid)).not.toContain(true);
});
