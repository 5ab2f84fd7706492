import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { call, callRaw, failed, open, openRaw, presentationNetwork, primitive, proposing } from './testing/pair.ts';

test('PRE-3 a connection opens with every parameter at its default, and leaves nothing behind', () => {
  const { alpha, beta, nodes, sessions } = call();
  beta.issue('CONNECT.response');
  alpha.issue('DATA.request', { formattedData: bytes('48 69') });
  alpha.issue('RELEASE.request');
  beta.issue('RELEASE.response');
  expect(alpha.heard()).toEqual(['CONNECT.confirm', 'RELEASE.confirm']);
  expect(beta.heard()).toEqual(['CONNECT.indication', 'DATA.indication', 'RELEASE.indication']);
  expect([...nodes, ...sessions].flatMap((node) => node.states)).toEqual([]);
});

test('PRE-3 names and session parameters travel in S-CONNECT, and the rest in its user data', () => {
  const session = { subset: 'd', tokens: { data: 'acceptorChooses' }, maxSsduToAcceptor: 82 };
  const { alpha, beta, issued } = call({ calledUser: 'störe', callingUser: 'me', compression: true, session });
  expect(issued()).toMatchObject([
    { subset: 'd', calledAddress: bytes('73 74 c3 b6 72 65'), userData: bytes('01 03 03 01 80 80 40 01 01') },
  ]);
  expect(beta.take()).toMatchObject([{ calledUser: 'störe', callingUser: 'me', callingHost: 'alpha', session }]);
  beta.issue('CONNECT.response', { transparentData: bytes('07'), session: { tokens: { data: 'acceptor' } } });
  expect(alpha.take()).toMatchObject([{ transparentData: bytes('07'), session: { tokens: { data: 'acceptor' } } }]);
});

test('PRE-3 a failure rejects the session connection too, and is explained', () => {
  const { alpha, beta, issued } = call();
  const diagnostic = failed(1, { text: 'closed today' });
  beta.issue('CONNECT.response', { diagnostic, transparentData: bytes('09') });
  expect(issued().at(-1).result).toBe('reject');
  const explanation = 'beta refused the presentation connection: closed today';
  expect(alpha.take()).toMatchObject([{ diagnostic, transparentData: bytes('09'), explanation }]);
});

test.each([
  [['alpha', 'beta'], 'nothing listens under that name'],
  [['alpha'], 'nothing listens at the called address'],
])('PRE-3 a call that nobody takes says so (layers on %s)', (hosts, words) => {
  const alpha = presentationNetwork({ hosts }).sim.user('alpha/presentation').connect(primitive('CONNECT.request'));
  expect(alpha.take()).toMatchObject([{ diagnostic: { reason: 1 }, explanation: expect.stringContaining(words) }]);
});

test('PRE-4 the acceptor may lower the subset and compression, and never raise them', () => {
  const lowered = call({ compression: true });
  lowered.beta.issue('CONNECT.response', { subset: 'dpA', compression: false });
  expect(lowered.messages().at(-1)).toBe('02 03 03 01 80 00');
  expect(lowered.alpha.take()).toMatchObject([{ subset: 'dpA', compression: false }]);

  const { beta } = call({ subset: 'dpA' });
  beta.issue('CONNECT.response', { subset: 'dpB' });
  beta.issue('CONNECT.response', { compression: true });
  expect(beta.rejections).toEqual([
    expect.stringContaining('DP-B was not'),
    expect.stringContaining('compression was not'),
  ]);
});

test('PRE-4 a layer indicates only what it supports', () => {
  const { beta } = call({ compression: true }, { beta: { renegotiation: false, compression: false } });
  expect(beta.take()).toMatchObject([{ subset: 'dpA', compression: false }]);
});

test.each([
  ['no protocol definition', '01', '30 02 21 03'],
  ['another version', '01 03 03 01 40 80', '30 04 21 03'],
  ['another service', '01 03 03 02 80 80', '30 04 21 03'],
  ['an illegal compression', '01 03 03 01 80 80 40 01 02', '30 03 21 40'],
  ['a repeated parameter', '01 40 01 01 40 01 01', '30 05 21 40'],
  ['a parameter of another message', '01 0a 00', '30 06 21 0a'],
  ['an unknown parameter', '01 33 00', '30 07 21 33'],
  ['a repeated convention', '01 03 03 01 80 80 16 01 07 16 01 07', '30 13 21 16'],
])('PRE-5 a connect request with %s is rejected with its reason and parameter', (_, request, diagnostic) => {
  const { beta, messages } = callRaw(request);
  expect(beta).toBeUndefined();
  expect(messages()).toEqual([`02 01 04 ${diagnostic} 03 03 01 80 00`]);
});

test('PRE-5 a warning reaches the caller with all three kinds of supplement', () => {
  const supplements = [{ text: 'x'.repeat(31) }, { parameterType: 64 }, { messageType: 1 }];
  const diagnostic = { severity: 'warning', reason: 1, supplements };
  const { alpha, beta } = call();
  beta.issue('CONNECT.response', { diagnostic: failed(1, { text: 'x'.repeat(32) }) });
  beta.issue('CONNECT.response', { diagnostic });
  expect(beta.rejections).toEqual([expect.stringContaining('the limit is 31')]);
  expect(alpha.take()).toMatchObject([{ name: 'P-CONNECT.confirm', diagnostic }]);
});

test('PRE-3 only session subsets C and D, with SSDUs of 82 octets, will do', () => {
  for (const session of [{ subset: 'a' }, { maxSsduToAcceptor: 81 }]) {
    expect(call({ session }).alpha.rejections).toHaveLength(1);
    expect(callRaw('01 03 03 01 80 80', session).messages()).toEqual(['02 01 02 30 04 03 03 01 80 00']);
  }
});

test('PRE-6 a release can be refused on session subset C, but not on D', () => {
  const { alpha, beta, messages } = open();
  alpha.issue('RELEASE.request', { transparentData: bytes('01') });
  beta.issue('RELEASE.response', { diagnostic: failed(0) });
  alpha.issue('DATA.request');
  expect(messages()).toEqual(['03 02 01 01', '04 01 02 30 00', '40']);
  expect(alpha.take()).toMatchObject([{ name: 'P-RELEASE.confirm', diagnostic: failed(0) }]);

  const onD = open({ session: { subset: 'd' } });
  onD.beta.issue('RELEASE.request');
  onD.alpha.issue('RELEASE.request');
  onD.beta.issue('RELEASE.response', { diagnostic: failed(0) });
  expect(onD.beta.rejections).toEqual([
    expect.stringContaining('data token'),
    expect.stringContaining('cannot be refused'),
  ]);
});

test.each([
  ['RELEASE', 24],
  ['DISCONNECT', 3],
])('PRE-6 %s takes %i octets and no more', (service, limit) => {
  const { alpha, beta } = open();
  for (const length of [limit + 1, limit])
    alpha.issue(`${service}.request`, { transparentData: new Uint8Array(length) });
  expect(alpha.rejections).toHaveLength(1);
  expect(beta.take()).toMatchObject([{ transparentData: new Uint8Array(limit) }]);
});

test('PRE-3 a connect takes 45 octets, and as many conventions as fit the session layer', () => {
  const transparentData = new Uint8Array(45);
  expect(call({ transparentData }).beta.take()).toMatchObject([{ transparentData }]);
  expect(call({ transparentData: new Uint8Array(46) }).alpha.rejections).toHaveLength(1);
  const specialConventions = ['01 01', '02 02', '03 03'].map(bytes);
  expect(call({ transparentData, specialConventions }).alpha.rejections).toEqual([
    expect.stringContaining('limit is 64'),
  ]);
});

test('PRE-7 P-DISCONNECT has no type, and loses its first bit', () => {
  const { alpha, beta, messages } = open();
  alpha.issue('DISCONNECT.request', { transparentData: bytes('ff 01 02') });
  expect(messages()).toEqual(['7f 01 02']);
  expect(beta.take()).toEqual([{ name: 'P-DISCONNECT.indication', transparentData: bytes('7f 01 02') }]);
});

test('PRE-7 a special diagnostic is a P-ABORT', () => {
  const { alpha, beta } = openRaw();
  alpha.issue('DISCONNECT.request', { userData: bytes('b0 0c 09') });
  const explanation = 'the presentation layer on alpha aborted: protocol sequence violation (message type 9)';
  expect(beta.take()).toEqual([
    { name: 'P-ABORT.indication', diagnostic: failed(12, { messageType: 9 }), explanation },
  ]);
});

test.each([
  ['its user', ({ alpha }) => alpha.close(), 'the presentation layer on alpha lost the service or program above it'],
  ['its presentation layer', ({ nodes }) => nodes[0].crash(), 'the session layer on alpha lost the service'],
  ['its session layer', ({ sessions }) => sessions[0].crash(), 'the transport connection to alpha was lost'],
  [
    'nothing, but ours the session layer',
    ({ sessions }) => sessions[1].crash(),
    'session service of this host stopped',
  ],
])('PRE-7 when the other host loses %s, the user gets an abort that says so', (_, lose, words) => {
  const pair = open();
  lose(pair);
  expect(pair.beta.take()).toMatchObject([{ name: 'P-ABORT.indication', explanation: expect.stringContaining(words) }]);
});

test.each([
  ['an answer to nothing', '09', 'b0 0c 09'],
  ['an unassigned type', '47', 'b0 0c 47'],
  ['a connect request', '01 03 03 01 80 80', 'b0 0c 01'],
  ['compression that was not agreed', '41 85 41', 'b0 0c 41'],
  ['a length beyond its end', '46 05 00', 'b0 03 46'],
])('PRE-23 %s aborts the connection at both ends', (_, message, abort) => {
  const { alpha, beta } = openRaw();
  alpha.issue('DATA.request', { userData: bytes(message) });
  expect(alpha.take()).toEqual([{ name: 'S-DISCONNECT.indication', userData: bytes(abort) }]);
  expect(beta.heard()).toEqual(['ABORT.indication']);
});

test('PRE-23 DP-A has no negotiation, and session subset D no synchronization', () => {
  const { alpha, beta } = open({ subset: 'dpA', session: { subset: 'd' } });
  alpha.issue('PERFORM-NEGOTIATION.request', proposing({ bit: [0] }));
  for (const name of ['SYNC.request', 'END-DU.request', 'RESYNC.request', 'RELEASE.response']) alpha.issue(name);
  alpha.issue('DATA.request');
  expect(alpha.rejections).toHaveLength(5);
  expect(beta.heard()).toEqual(['DATA.indication']);

  const raw = openRaw('01 03 03 01 80 00');
  raw.alpha.issue('DATA.request', { userData: bytes('08 0a 03 03 01 80') });
  expect(raw.alpha.take()).toMatchObject([{ userData: bytes('b0 0c 08') }]);
});
