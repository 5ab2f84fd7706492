import { bytes, toHex } from '@septet/core';
import { sessionService } from '@septet/primitives/session';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { failure, virtualTerminalLayer } from './index.ts';
import { call, callRaw, open, openRaw, parametersOf, primitive, profile, text } from './testing/pair.ts';

test('VT-12 a connection is CNQ in S-CONNECT on subset E, and the caller holds the tokens', () => {
  const { alpha, beta, issued } = call({ callingUser: 'ada', fixed: { subsets: ['a'], profile: profile(1, 80) } });
  expect(issued()).toMatchObject([{ subset: 'e', userData: bytes('01 03 07 02 80 80 01 01 00 50') }]);
  expect(beta.take()).toMatchObject([{ calledHost: 'beta', calledUser: 'terminal', callingUser: 'ada' }]);
  beta.issue('CONNECT.response');
  expect(issued()).toMatchObject([{ result: 'accept', userData: bytes('02 03 04 02 80 80 01') }]);
  expect(alpha.heard()).toEqual(['ENVIRONMENT.indication', 'CONNECT.confirm']);
  expect([alpha.entity().state, beta.entity().state]).toEqual(['transferA', 'transferB']);
});

test('VT-12 the called user can refuse, and so does its entity where there is no such user', () => {
  const { alpha, beta, nodes } = call();
  beta.issue('CONNECT.response', { diagnostic: failure('non-standard reason', 'closed') });
  expect(alpha.take()).toMatchObject([{ explanation: 'beta refused the connection: closed' }]);
  expect(nodes.flatMap(({ states }) => states)).toEqual([]);
  const absent = call({ calledUser: 'form' });
  absent.sim.advance(60_000);
  expect(absent.alpha.take()[0].explanation).toMatch(/no such application/);
});

test.each([
  ['a screen over the limit', '01 03 08 02 80 80 01 01 80 04 01', '02 01 05 30 04 22 43 01'],
  ['a store over the limit', '01 03 0c 02 80 24 01 04 e0 04 00 04 00 00 02', '02 01 05 30 04 22 45 01'],
  ['a user-defined profile', '01 03 06 02 80 80 01 40 00', '02 01 04 30 04 21 03'],
  ['another version', '01 03 04 02 40 80 01', '02 01 04 30 04 21 03'],
])('VT-31 the entity refuses %s without troubling its user', (_, request, answer) => {
  const { alpha, beta } = callRaw(request);
  expect(beta).toBeUndefined();
  expect(alpha.take()).toMatchObject([{ result: 'reject', userData: bytes(answer) }]);
});

test('VT-31 a request over the limit is refused locally, with the limit', () => {
  expect(call({ fixed: { subsets: [], profile: profile(1, 1025) } }).alpha.refusals()).toMatch(/the limit is 1024/);
  expect(call({ fixed: { subsets: ['c'], profile: profile(4, 80, 24, 300) } }).beta).toBeDefined();
});

test('VT-28 a call on another session subset is refused', () => {
  expect(callRaw('01 03 04 02 80 80 01', { subset: 'c' }).alpha.take()).toMatchObject([{ result: 'reject' }]);
});

test.each([
  [36, undefined, true],
  [37, undefined, false],
  [32, bytes('01 02'), true],
  [33, bytes('01 02'), false],
])('VT-30 connecting with %i octets of user data and conventions %o: %s', (length, specialConventions, fits) => {
  const data = { transparentData: new Uint8Array(length).fill(7), specialConventions };
  const { alpha, beta } = call({ ...data, fixed: { subsets: ['c'], profile: profile(4, 300, 300, 1) } });
  if (fits) expect(beta.take()).toMatchObject([data]);
  else expect(alpha.refusals()).toMatch(/there is room for/);
});

test('VT-30 negotiation carries special information and user data both ways', () => {
  const { alpha, beta } = open('c');
  const data = { specialInformation: bytes('01'), transparentData: new Uint8Array(48) };
  alpha.issue('PERFORM-NEGOTIATION.request', data);
  beta.issue('PERFORM-NEGOTIATION.response', data);
  expect([beta.take()[0], alpha.take()[1]]).toMatchObject([data, data]);
});

test.each([
  ['a', false, false, false],
  ['b', true, false, false],
  ['c', true, true, false],
  ['d', true, true, true],
])('VT-9 subset %s: delivery control %s, negotiation %s, enclosures %s', (subset, withholds, negotiates, encloses) => {
  const allows = (name, parameters) => {
    const { alpha } = open(subset, profile(1, 80));
    alpha.issue(name, parameters);
    return alpha.refusals() === '';
  };
  const { alpha, beta } = open(subset, profile(1, 80));
  alpha.write(text('a'));
  expect(beta.heard().length === 0).toBe(withholds);
  expect(allows('PERFORM-NEGOTIATION.request', {})).toBe(negotiates);
  expect(allows('CHANGE-ENCLOSURE.request', { destination: 'null' })).toBe(encloses);
});

test('VT-9 the responder chooses among the subsets proposed, and D without a profile starts in the null enclosure', () => {
  const { alpha, beta } = call({ fixed: { subsets: ['b', 'd'] } });
  beta.issue('CONNECT.response', { subset: 'c' });
  expect(beta.refusals()).toMatch(/C was not proposed/);
  beta.issue('CONNECT.response');
  expect([alpha.take()[1].subset, alpha.entity().state]).toEqual(['d', 'nullA']);
});

test('VT-11 each profile gives its environment', () => {
  const settingsFor = (chosen) => {
    const { alpha, beta } = call({ fixed: { subsets: [], profile: chosen } });
    beta.issue('CONNECT.response');
    const { store, environment } = alpha.entity();
    return { ...store.settings, devices: [...store.settings.devices.keys()], subset: environment.subset };
  };
  const forwards = (bound, forward = Infinity) => ({ bound, forward, backward: 0, absolute: 'none' });
  const free = (bound) => ({ bound, forward: Infinity, backward: Infinity, absolute: 'any', window: Infinity });
  const plain = { subset: 'a', erasure: false, sets: ['IRV'], devices: ['DISPLAY'] };
  const emphases = ['invisible', 'normal', 'high'];
  expect(settingsFor(profile(1, 72))).toMatchObject({
    ...plain,
    dimensions: [forwards(72), { ...forwards(Infinity, 1), window: 0 }],
  });
  expect(settingsFor(profile(2, 80, 24, 1))).toMatchObject({
    ...plain,
    dimensions: [forwards(80), forwards(24), forwards(Infinity, 1)],
    emphases: ['normal', 'high'],
    devices: ['DISPLAY', 'PRINTER'],
  });
  expect(settingsFor(profile(3, 80, 24, 0))).toMatchObject({
    ...plain,
    emphases,
    dimensions: [{ absolute: 'any' }, { absolute: 'any' }],
  });
  const p4 = settingsFor(profile(4, 80, 24, 3));
  expect(p4).toMatchObject({
    ...plain,
    subset: 'c',
    erasure: true,
    emphases,
    dimensions: [free(80), free(24), free(3)],
  });
  expect(p4.colours).toHaveLength(8);
});

test('VT-13 a release can be refused, after which the connection goes on', () => {
  const { alpha, beta, nodes, messages } = open('b', profile(1, 80));
  alpha.issue('RELEASE.request', { transparentData: new Uint8Array(30) });
  expect(alpha.refusals()).toMatch(/over the limit/);
  alpha.issue('RELEASE.request');
  beta.issue('RELEASE.response', { diagnostic: failure('non-standard reason') });
  alpha.write(text('a'));
  alpha.issue('RELEASE.request', { transparentData: bytes('07') });
  beta.issue('RELEASE.response');
  expect(messages()).toEqual(['03', '04 01 02 30 01', '42 61', '03 02 01 07', '04']);
  expect(beta.heard()).toEqual(['RELEASE.indication', 'DATA.indication', 'RELEASE.indication']);
  expect(alpha.take().map(({ diagnostic }) => diagnostic?.severity)).toEqual(['failure', undefined]);
  expect(nodes.flatMap(({ states }) => states)).toEqual([]);
});

test('VT-14 either user can disconnect, and what was withheld is dropped', () => {
  const { alpha, beta } = open('b', profile(1, 80));
  alpha.write(text('a'));
  alpha.issue('DISCONNECT.request', { transparentData: bytes('01 02 03') });
  expect(beta.take()).toEqual([{ name: 'VT-DISCONNECT.indication', transparentData: bytes('01 02 03') }]);
});

test('VT-14 the loss of a user or of the session is an abort', () => {
  const lostUser = open('a');
  lostUser.beta.close();
  expect(lostUser.alpha.take()).toMatchObject([
    { name: 'VT-ABORT.indication', explanation: expect.stringContaining('lost the program') },
  ]);
  const lostSession = open('a');
  lostSession.inject('alpha', 'ff ff');
  expect(lostSession.alpha.heard()).toEqual(['ABORT.indication']);
});

test('VT-29 NDQ from a peer without the tokens gets DNQ B0 0C 42', () => {
  const sim = new Simulator();
  const below = sim.provider('alpha/session', sessionService);
  const config = { host: 'alpha', applications: [], maxDataSize: 100 };
  sim.add('alpha/vt', virtualTerminalLayer, { config, over: 'alpha/session' });
  const user = sim.user('alpha/vt').connect(primitive('CONNECT.request'));
  const [session] = below.accepted;
  session.send({ name: 'S-CONNECT.confirm', result: 'accept', userData: bytes('02') });
  session.send({ name: 'S-DATA.indication', userData: bytes('42 41') });
  expect(session.take().at(-1)).toEqual({ name: 'S-DISCONNECT.request', userData: bytes('b0 0c 42') });
  expect(user.take().at(-1)).toMatchObject({ name: 'VT-ABORT.indication', diagnostic: { reason: 12 } });
});

test.each([
  ['CEQ in subset C', '0a 09 01 01', 'DATA', 'b0 0c 0a'],
  ['an offer outside negotiation', '19', 'DATA', 'b0 0c 19'],
  ['an answer to nothing', '09', 'TYPED-DATA', 'b0 0c 09'],
  ['NDQ as typed data', '42 41', 'TYPED-DATA', 'b0 08 42'],
])('VT-29 %s is a violation', (_, message, carrier, answer) => {
  const { alpha, send } = openRaw();
  send(message, carrier);
  expect(toHex(alpha.take().at(-1).userData, ' ')).toBe(answer);
});

test('VT-29 a request out of turn is a local error, and harms nothing', () => {
  const { alpha, beta, issued } = open('c', profile(1, 80));
  beta.write(text('a'));
  beta.issue('RELEASE.request');
  beta.issue('PERFORM-NEGOTIATION.request', { parameters: parametersOf({ '12': 'yes' }) });
  expect(beta.rejections).toEqual(Array(3).fill(expect.stringContaining('not allowed in state TF01B')));
  expect([issued(), alpha.heard()]).toEqual([[], []]);
});
