import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { network, open, text } from './testing/stack.ts';

const SESSION = 'iso-session';
const sized = (tsduSize) => ({ [SESSION]: { tsduSize } });

test('a connection, data and a release have the octets of X.225', () => {
  const { alpha, beta, opening, wire, left, indication } = open(SESSION, { userData: text('A') });
  expect(opening).toEqual([
    '0d170506130100160102140200023302000134020001c10141',
    '0e1005061301001601021402000234020001',
  ]);
  expect(indication).toMatchObject({ callingHost: 'alpha', calledTsap: bytes('0001'), dialogue: 'duplex' });
  alpha.issue('S-DATA.request', { userData: text('B') });
  alpha.issue('S-RELEASE.request');
  beta.issue('S-DATA.request', { userData: text('C') });
  beta.issue('S-RELEASE.response', { userData: text('D') });
  expect(wire()).toEqual(['0100010042', '0900', '0100010043', '0a03c10144']);
  expect(beta.heard()).toEqual(['S-DATA.indication', 'S-RELEASE.indication']);
  expect(alpha.heard()).toEqual(['S-DATA.indication', 'S-RELEASE.confirm']);
  expect(left()).toEqual([]);
});

test('user data over 512 octets goes in the extended parameter, and over 10240 is refused', () => {
  const { opening, indication, call } = open(SESSION, { userData: new Uint8Array(513) });
  expect(opening[0]).toMatch(/^0dff0219.*c2ff0201/);
  expect(indication.userData).toHaveLength(513);
  expect(call({ userData: new Uint8Array(10_241) }).alpha.last().explanation).toMatch('may have 10240 octets');
});

test.each([
  [100, 0, 100],
  [200, 80, 80],
  [0, 80, 1004],
])('a caller that asks for TSDUs of %i, and a called end for %i, send %i', (calling, called, longest) => {
  const pair = open(SESSION, {}, { alpha: sized(calling), beta: sized(called) });
  const userData = Uint8Array.from({ length: 1000 }, (_, index) => index);
  for (const [from, to] of [
    [pair.alpha, pair.beta],
    [pair.beta, pair.alpha],
  ]) {
    from.issue('S-DATA.request', { userData });
    expect(to.take()).toEqual([{ name: 'S-DATA.indication', userData }]);
    expect(Math.max(...pair.wire().map((tsdu) => tsdu.length / 2))).toBe(longest);
  }
});

test('an ACCEPT, a FINISH and an ABORT are segmented too', () => {
  const userData = Uint8Array.from({ length: 600 }, (_, index) => index);
  const { alpha, beta, opening, confirm, wire } = open(SESSION, {}, { alpha: sized(80), response: { userData } });
  alpha.issue('S-RELEASE.request', { userData });
  expect(beta.last()).toEqual({ name: 'S-RELEASE.indication', userData });
  beta.issue('S-U-ABORT.request', { userData });
  expect([confirm.userData, alpha.last()]).toEqual([userData, { name: 'S-U-ABORT.indication', userData }]);
  expect(Math.max(...[...opening, ...wire()].map((tsdu) => tsdu.length / 2))).toBeLessThanOrEqual(80);
});

test('segments beyond the limit of an SSDU abort the connection', () => {
  const { beta, inject } = open(SESSION, {}, { beta: { [SESSION]: { maxSsduSize: 10_240 } } });
  inject('beta', `01000103190101${'00'.repeat(6000)}`, `01000103190100${'00'.repeat(6000)}`);
  expect(beta.last()).toMatchObject({ name: 'S-P-ABORT.indication', explanation: expect.stringMatching('10240') });
});

test('in half-duplex only the holder of the token sends or releases', () => {
  const request = { dialogue: 'either', dataToken: 'acceptorChooses' };
  const response = { dialogue: 'halfDuplex', dataToken: 'acceptor' };
  const { alpha, beta, confirm, wire } = open(SESSION, request, { response });
  expect(confirm).toMatchObject(response);
  alpha.issue('S-DATA.request', { userData: text('A') });
  alpha.issue('S-RELEASE.request');
  expect(alpha.rejections).toHaveLength(2);
  alpha.issue('S-TOKEN-PLEASE.request');
  beta.issue('S-TOKEN-GIVE.request');
  alpha.issue('S-DATA.request', { userData: text('A') });
  expect(wire()).toEqual(['0203100101', '0103100101', '0100010041']);
  expect(beta.heard()).toEqual(['S-TOKEN-PLEASE.indication', 'S-DATA.indication']);
});

test('a token that is joined to data arrives after it', () => {
  const { beta, inject } = open(SESSION, { dialogue: 'halfDuplex' });
  inject('beta', '0103100101 0100 41');
  expect(beta.heard()).toEqual(['S-DATA.indication', 'S-TOKEN-GIVE.indication']);
});

test.each([
  ['data without the token', '0100010041', 'without the data token'],
  ['a second CONNECT', '0d00', 'it sent CN in STA713'],
  ['a synchronization point', '0100 31032a0131', 'MIP minor sync point'],
  ['a last segment alone', '0100010319010241', 'out of order'],
  ['a cut length', '09ff01', 'octets are needed'],
])('%s is a protocol error', (_, tsdu, words) => {
  const { alpha, beta, inject, wire, left } = open(SESSION, { dialogue: 'halfDuplex' });
  inject('alpha', tsdu);
  expect(wire()).toEqual(['1903110105']);
  expect(alpha.last().explanation).toContain(words);
  expect(beta.last().explanation).toBe('the session layer of alpha aborted: protocol error');
  expect(left()).toEqual([]);
});

test.each([
  ['the user', {}, 2],
  ['nobody listening', { listening: false }, 130],
  ['another selector', { beta: { [SESSION]: { strict: true, selector: '0002' } } }, 129],
])('a refusal for %s has its reason', (_, options, reason) => {
  const { call, left } = network(SESSION, options);
  const { alpha, beta } = call();
  beta?.issue('S-CONNECT.response', { result: 'reject' });
  expect(alpha.last()).toMatchObject({ name: 'S-CONNECT.confirm', result: 'reject', reason });
  expect(left()).toEqual([]);
});

test.each([
  ['version 3', '0d09 0503160104 14020002', '0c06110101320184'],
  ['no way to send data', '0d09 0503160102 14020040', '0c06110101320186'],
  ['more user data to come', '0d0c 0503160102 14020002 3c0101', '0c06110101320186'],
])('a CONNECT with %s is refused', (_, connect, refuse) => {
  expect(network(SESSION).stranger(connect)()).toEqual([refuse]);
});

test('a bare CONNECT gets version 1 and half-duplex', () => {
  const { stranger, called } = network(SESSION);
  const answers = stranger('0d00');
  called().issue('S-CONNECT.response');
  expect(answers()).toEqual(['0e0c050613010016010114020001']);
});

test('a call that is never answered fails when the timer expires', () => {
  const { sim, call, left } = network(SESSION);
  const { alpha, beta } = call();
  sim.advance(29_999);
  expect(alpha.received).toEqual([]);
  sim.advance(1);
  expect(alpha.last()).toMatchObject({ result: 'reject', explanation: 'beta did not answer the call within 30 s' });
  expect([beta.last().name, left()]).toEqual(['S-P-ABORT.indication', []]);
});

test('a transport connection that never brings a CONNECT is closed', () => {
  const { sim, stranger, left } = network(SESSION);
  stranger();
  expect(left()).toHaveLength(1);
  sim.advance(30_000);
  expect(left()).toEqual([]);
});
