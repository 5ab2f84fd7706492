import { bytes, EMPTY } from '@septet/core';
import { expect, test } from 'vitest';
import { call, open, primitive, sessionNetwork } from './testing/pair.ts';
import { CONNECT } from './testing/samples.ts';

const ABORT = '! 40 20 19 03 80 00 06';
const octets = (length) => new Uint8Array(length);
const containing = (...phrases) => phrases.map((phrase) => expect.stringContaining(phrase));

/** What beta answers to a CONNECT that alpha never sent. */
function answerTo(connect) {
  const network = sessionNetwork();
  network.mirror.intercept = (sent, from) =>
    from.startsWith('alpha') && sent.name === 'T-DATA.request' ? [{ ...sent, userData: bytes(connect) }] : [sent];
  network.sim.user('beta/session');
  network.sim.user('alpha/session').connect(primitive('CONNECT.request'));
  return network.wire().at(-1);
}

test('SES-1 the initiator opens a transport connection with expedited data and no user data, for each session', () => {
  const { sim, mirror } = call({ userData: bytes('41') });
  const [request, response] = mirror.log.map((crossing) => crossing.primitive);
  expect(request).toMatchObject({ name: 'T-CONNECT.request', calledAddress: 'beta', expedited: true, userData: EMPTY });
  expect(response).toMatchObject({ name: 'T-CONNECT.response', expedited: true, userData: EMPTY });
  sim.user('alpha/session').connect(primitive('CONNECT.request'));
  expect(mirror.connections).toHaveLength(2);
});

test('SES-1 a transport connection without expedited data is given up, with the reason', () => {
  const { sim, mirror, nodes } = sessionNetwork();
  mirror.intercept = (sent) => [{ ...sent, expedited: false }];
  const alpha = sim.user('alpha/session').connect(primitive('CONNECT.request'));
  expect(alpha.take().map(({ explanation }) => explanation)).toEqual(containing('has no expedited data'));
  expect(nodes.flatMap(({ states }) => states)).toEqual([]);
});

test('SES-4 CONNECT has the octets that the standard gives', () => {
  const alpha = { spduSize: 1024, maxSpduSize: 1024, blocking: false, deblocking: false };
  expect(call({ initialSerialNumber: 1 }, { alpha }).wire()).toEqual([CONNECT]);
});

test('SES-4 addresses, the identifier and user data reach the acceptor, who may change two of them', () => {
  const request = { calledAddress: bytes('0b'), callingAddress: bytes('0a'), connectionIdentifier: bytes('01') };
  const { alpha, beta } = call({ ...request, userData: bytes('41') });
  expect(beta.take()).toMatchObject([{ ...request, calledHost: 'beta', callingHost: 'alpha', userData: bytes('41') }]);
  const response = { respondingAddress: bytes('0c'), connectionIdentifier: bytes('01 02'), userData: bytes('42') };
  beta.issue('CONNECT.response', response);
  expect(alpha.take()).toMatchObject([{ result: 'accept', ...response }]);
});

test('SES-4 the called address chooses among the users of a host', () => {
  const { sim } = sessionNetwork();
  const [general, special] = [sim.user('beta/session'), sim.user('beta/session', { selectors: ['vt'] })];
  sim.user('alpha/session').connect(primitive('CONNECT.request', { calledAddress: bytes('76 74') }));
  expect([general.accepted.length, special.accepted.length]).toEqual([0, 1]);
});

test.each([
  ['userData', octets(64), octets(65)],
  ['calledAddress', octets(16), octets(17)],
  ['callingAddress', octets(16), octets(17)],
  ['connectionIdentifier', octets(16), octets(17)],
  ['initialSerialNumber', 65535, 65536],
  ['maxSsduToAcceptor', 65535, 65536],
])('SES-4 %s is taken up to its limit, and refused beyond', (parameter, most, more) => {
  expect(call({ [parameter]: most }).beta.take()).toMatchObject([{ [parameter]: most }]);
  const { alpha, nodes } = call({ [parameter]: more });
  expect(alpha.rejections).toHaveLength(1);
  expect(nodes[0].states).toEqual([]);
});

test('SES-5 the called user rejects, with its data', () => {
  const { alpha, beta, wire } = call();
  beta.issue('CONNECT.response', { result: 'reject', userData: bytes('41') });
  expect(wire().at(-1)).toBe('30 20 cd 13 15 03 80 00 05 41');
  expect(alpha.take()).toMatchObject([{ result: 'reject', reason: 'rejectedByUser', userData: bytes('41') }]);
});

test.each([
  ['subsetNotSupported', {}, { subsets: ['A'] }, '13 15 03 80 00 02'],
  ['unacceptableParameters', {}, { maxSpduSize: 1024 }, '13 15 03 80 00 03'],
  ['unacceptableParameters', {}, { deblocking: false }, '13 15 03 80 00 03'],
  ['unacceptableParameters', { subset: 'b', quarantineSize: 129 }, { maxQuarantineSize: 128 }, '12 15 03 80 00 03'],
])('SES-5 the provider refuses with %s when %j meets %j', (reason, request, options, refusal) => {
  const { alpha, beta, wire } = call(request, { beta: options });
  expect(beta).toBeUndefined();
  expect(wire().at(-1)).toBe(`30 20 cd ${refusal}`);
  expect(alpha.take()).toMatchObject([
    { result: 'reject', reason, explanation: expect.stringContaining('beta refused') },
  ]);
});

test('SES-5 the provider refuses an unknown version or subset, missing tokens, SPDUs of 35 and a vacant address', () => {
  const changes = [
    ['cd 13', 'cd 23', '01'],
    ['cd 13', 'cd 16', '02'],
    ['13 15 00', '13 14 00', '03'],
    ['04 00 04 00', '00 23 04 00', '03'],
  ];
  for (const [from, to, reason] of changes) {
    expect(answerTo(CONNECT.replace(from, to))).toBe(`30 20 cd 13 15 03 80 00 ${reason}`);
  }
  const vacant = sessionNetwork().sim.user('alpha/session').connect(primitive('CONNECT.request'));
  expect(vacant.take()).toMatchObject([{ result: 'reject', reason: 'addressInvalid' }]);

  const { alpha, inject } = call();
  inject('alpha', '30 20 cd 13 15 03 80 00 00');
  expect(alpha.take()).toMatchObject([{ result: 'reject', reason: 'notSpecified' }]);
});

test.each([
  ['a', ['EXPEDITED']],
  ['b', ['EXPEDITED', 'QUARANTINE-CANCEL', 'PLEASE']],
  ['c', ['PLEASE', 'SYNC', 'END-DU', 'RESYNC']],
  ['d', ['PLEASE']],
  ['e', ['PLEASE', 'SYNC', 'TYPED-DATA']],
])('SES-6 subset %s has %j, and no other optional service', (subset, services) => {
  const all = ['EXPEDITED', 'QUARANTINE-CANCEL', 'PLEASE', 'SYNC', 'END-DU', 'RESYNC', 'TYPED-DATA'];
  const taken = all.filter((service) => {
    const { alpha } = open({ subset });
    alpha.issue(`${service}.request`, service === 'PLEASE' ? { tokens: [subset === 'd' ? 'data' : 'terminate'] } : {});
    return alpha.rejections.length === 0;
  });
  expect(taken).toEqual(services);
});

test.each([
  ['a', '20 20 cf 20'],
  ['b', '00 01'],
  ['c', '! 10 00'],
  ['c', '01 00'],
  ['c', '60 00'],
  ['d', '! 50 20 ca 1a'],
  ['e', '00 03'],
])('SES-6 in subset %s the message %s is a protocol error', (subset, spdu) => {
  const { inject, wire } = open({ subset });
  inject('beta', spdu);
  expect(wire()).toEqual([ABORT]);
});

test('SES-7 each direction has the SPDU size that its sender asked for, within what its receiver can take', () => {
  const { alpha, beta, wire } = open({ subset: 'a' }, { alpha: { spduSize: 36, maxSpduSize: 50 } });
  for (const user of [alpha, beta]) user.issue('DATA.request', { userData: octets(60) });
  expect(wire().map((spdu) => bytes(spdu).length)).toEqual([36, 28, 50, 14]);
});

test('SES-7 the SSDU sizes are passed on as they are, and each sender is held to its own', () => {
  const { alpha, beta, inject, wire } = call({ maxSsduToAcceptor: 10, maxSsduToInitiator: 5 });
  expect(beta.take()).toMatchObject([{ maxSsduToAcceptor: 10, maxSsduToInitiator: 5 }]);
  beta.issue('CONNECT.response', { maxSsduToAcceptor: 7, maxSsduToInitiator: 20 });
  expect(alpha.take()).toMatchObject([{ maxSsduToAcceptor: 7, maxSsduToInitiator: 20 }]);
  for (const length of [10, 11]) alpha.issue('DATA.request', { userData: octets(length) });
  for (const length of [20, 21]) beta.issue('DATA.request', { userData: octets(length) });
  expect([...alpha.rejections, ...beta.rejections]).toEqual(containing('limit is 10', 'limit is 20'));
  inject('beta', `00 00 ${'00'.repeat(11)}`);
  expect(wire().at(-1)).toBe(ABORT);
});

test('SES-7 an SPDU over the agreed size, and an ACCEPT that asks too much, are protocol errors', () => {
  const opened = open({}, { alpha: { spduSize: 36 } });
  opened.inject('beta', '00'.repeat(37));
  expect(opened.wire()).toEqual([ABORT]);

  const called = call({}, { alpha: { spduSize: 1024, maxSpduSize: 1023, blocking: false } });
  called.inject('alpha', CONNECT.replace('13 13 13', '13 14 13'));
  expect(called.alpha.take().map(({ explanation }) => explanation)).toEqual(containing('the SPDU size is 1024'));
});

test('SES-8 the acceptor places only the tokens that were left to its choice', () => {
  const { alpha, beta } = call({
    tokens: { data: 'acceptorChooses', endDu: 'acceptor', terminate: 'acceptorChooses' },
  });
  beta.issue('CONNECT.response', { tokens: { synchronize: 'acceptor' } });
  beta.issue('CONNECT.response', { tokens: { data: 'acceptorChooses' } });
  beta.issue('CONNECT.response', { tokens: { data: 'acceptor' } });
  expect(beta.rejections).toEqual(containing('not left to the acceptor', 'must be given a side'));
  const tokens = { data: 'acceptor', synchronize: 'initiator', endDu: 'acceptor', terminate: 'initiator' };
  expect(alpha.take()[0].tokens).toEqual(tokens);
  expect(call({ subset: 'd', tokens: { terminate: 'initiator' } }).alpha.rejections).toEqual(
    containing('no terminate'),
  );
});

test.each([
  ['data', ['DATA', 'SYNC', 'END-DU', 'RELEASE']],
  ['synchronize', ['SYNC', 'END-DU']],
  ['endDu', ['END-DU']],
  ['terminate', ['RELEASE']],
])('SES-8 a user without the %s token cannot ask for %j', (token, services) => {
  const refused = ['DATA', 'SYNC', 'END-DU', 'RELEASE'].filter((service) => {
    const { alpha } = open({ tokens: { data: 'initiator', [token]: 'acceptor' } });
    alpha.issue(`${service}.request`);
    return alpha.rejections.length > 0;
  });
  expect(refused).toEqual(services);
});

test('SES-26 FINISH is answered by DISCONNECT, and data that crosses it is delivered', () => {
  const { alpha, beta, wire } = open({ subset: 'a' });
  alpha.issue('RELEASE.request');
  alpha.issue('DATA.request');
  beta.issue('DATA.request', { userData: bytes('41') });
  beta.issue('RELEASE.response');
  expect(wire()).toEqual(['40 20 cc 00', '00 00 41', '40 20 cb 80']);
  expect(alpha.rejections).toEqual(containing('STA 3'));
  expect(alpha.heard()).toEqual(['DATA.indication', 'RELEASE.confirm']);
});

test.each(['a', 'd'])('SES-26 when two FINISH messages cross in subset %s, the initiator wins', (subset) => {
  const { alpha, beta, crossing } = open({ subset });
  crossing(() => [alpha, beta].forEach((user) => user.issue('RELEASE.request')));
  beta.issue('RELEASE.response', { result: 'reject' });
  beta.issue('RELEASE.response');
  expect(beta.rejections).toEqual(containing('cannot be refused'));
  expect([alpha.heard(), beta.heard()]).toEqual([['RELEASE.confirm'], ['RELEASE.indication']]);
});

test.each(['b', 'c', 'e'])('SES-27 NOT FINISHED keeps a connection of subset %s open', (subset) => {
  const { alpha, beta, wire } = open({ subset });
  alpha.issue('RELEASE.request');
  beta.issue('RELEASE.response', { result: 'reject', userData: bytes('41') });
  expect(wire().at(-1)).toBe('40 20 82 41');
  expect(alpha.take()).toMatchObject([{ result: 'reject', userData: bytes('41') }]);
  alpha.issue('DATA.request');
  expect(beta.heard()).toEqual(['RELEASE.indication', 'DATA.indication']);
});

test.each([
  ['RELEASE', 'c', 32],
  ['DISCONNECT', 'c', 3],
  ['EXPEDITED', 'a', 6],
  ['SYNC', 'c', 6],
  ['END-DU', 'c', 6],
  ['RESYNC', 'c', 6],
  ['PLEASE', 'd', 1],
])('S-%s carries its user data up to the limit, and refuses more', (service, subset, limit) => {
  const { alpha, beta } = open({ subset });
  const tokens = service === 'PLEASE' ? ['data'] : undefined;
  for (const length of [limit + 1, limit]) alpha.issue(`${service}.request`, { tokens, userData: octets(length) });
  expect(alpha.rejections).toEqual(containing(`the limit is ${limit}`));
  expect(beta.take()).toMatchObject([{ userData: octets(limit) }]);
});

test('SES-28 S-DISCONNECT is an expedited ABORT with user data, even before the connection is accepted', () => {
  const { alpha, beta, wire } = call();
  alpha.issue('DISCONNECT.request', { userData: bytes('01 02 03') });
  expect(wire().at(-1)).toBe('! 40 20 19 01 80 01 02 03');
  expect(beta.take().at(-1)).toEqual({ name: 'S-DISCONNECT.indication', userData: bytes('01 02 03') });
});

test('SES-28 a lost user is a provider abort at the far end', () => {
  const { alpha, beta, wire } = open();
  alpha.close();
  expect(wire()).toEqual(['! 40 20 19 03 80 00 00']);
  const explanation = 'the session layer on alpha lost the service or program above it';
  expect(beta.take()).toEqual([{ name: 'S-ABORT.indication', reason: 'notSpecified', explanation }]);
});

test('SES-28 aborts that cross end both connections at once', () => {
  const { alpha, beta, nodes, crossing } = open();
  crossing(() => [alpha, beta].forEach((user) => user.issue('DISCONNECT.request')));
  expect(nodes.flatMap(({ states }) => states)).toEqual([]);
});

test.each([
  ['malformed', '70 00'],
  ['out of turn', '40 20 cb 80'],
  ['on the wrong flow', '50 20 ca 1a'],
  ['not announced by PREPARE', '50 20 1a 05 00 00 00 00 00'],
])('SES-29 a message that is %s aborts both ends with reason 6', (_, spdu) => {
  const { alpha, beta, inject, wire, nodes } = open();
  inject('beta', spdu);
  expect(wire()).toEqual([ABORT]);
  expect([...alpha.take(), ...beta.take()].map(({ reason }) => reason)).toEqual(['protocolError', 'protocolError']);
  expect(nodes[1].warnings).toEqual(containing('session protocol error from alpha'));
});

test('SES-30 the receiver of DISCONNECT releases the transport connection, or else its sender does in time', () => {
  for (const [lost, releaser, time] of [
    [false, 'alpha/transport', 0],
    [true, 'beta/transport', 30_000],
  ]) {
    const { sim, mirror, alpha, beta, nodes } = open();
    alpha.issue('RELEASE.request');
    if (lost) mirror.dropNext(() => true);
    beta.issue('RELEASE.response');
    sim.advance(30_000);
    expect(mirror.log.at(-1)).toMatchObject({ from: releaser, time, primitive: { name: 'T-DISCONNECT.request' } });
    expect(nodes.flatMap(({ states }) => states)).toEqual([]);
  }
});

test('SES-30 a transport failure is an abort that passes on its explanation', () => {
  const { mirror, alpha } = open();
  mirror.connections[0].caller.send({
    name: 'T-DISCONNECT.indication',
    reason: 0,
    userData: EMPTY,
    explanation: 'no answer',
  });
  const explanation = 'the transport connection to beta was lost: no answer';
  expect(alpha.take()).toEqual([{ name: 'S-ABORT.indication', reason: 'notSpecified', explanation }]);
});
