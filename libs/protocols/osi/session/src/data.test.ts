import { bytes, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { call, open, primitive } from './testing/pair.ts';

const ABORT = '! 40 20 19 03 80 00 06';
const alternate = { tokens: { data: 'initiator' } };
const waiting = { alpha: { blockingDelay: 5 } };
const send = (user, ...ssdus) => ssdus.forEach((ssdu) => user.issue('DATA.request', { userData: bytes(ssdu) }));
const ssdus = (user) =>
  user.take().flatMap(({ name, userData }) => (name === 'S-DATA.indication' ? [toHex(userData)] : []));
const counting = (length) => Uint8Array.from({ length }, (_, index) => index % 251);
const causeOf = (spanId) => ({ traceId: 't', spanId, secret: false });

test('SES-9 without a data token both users send, and an SSDU may be empty', () => {
  const { alpha, beta, wire } = open({ subset: 'a' });
  send(alpha, '41', '');
  send(beta, '42');
  expect(wire()).toEqual(['00 00 41', '00 00', '00 00 42']);
  expect([ssdus(alpha), ssdus(beta)]).toEqual([['42'], ['41', '']]);
});

test('SES-9 with a data token they take turns', () => {
  const { alpha, beta, inject, wire } = open({ subset: 'd' });
  send(beta, '41');
  alpha.issue('TOKENS-GIVE.request', { tokens: ['data'] });
  send(beta, '42');
  expect(beta.rejections).toEqual([expect.stringContaining('lacks the data token')]);
  expect(ssdus(alpha)).toEqual(['42']);
  inject('beta', '00 00 43');
  expect(wire().at(-1)).toBe(ABORT);
});

test('SES-10 70 octets at an SPDU size of 36 go as 34, 34 and 2', () => {
  const { alpha, beta, wire } = open({ subset: 'a' }, { alpha: { spduSize: 36 } });
  alpha.issue('DATA.request', { userData: counting(70) });
  expect(wire().map((spdu) => [spdu.slice(0, 5), bytes(spdu).length - 2])).toEqual([
    ['00 10', 34],
    ['00 10', 34],
    ['00 00', 2],
  ]);
  expect(beta.take()).toEqual([{ name: 'S-DATA.indication', userData: counting(70) }]);
});

test('SES-10 an SSDU of the largest size crosses, and one octet more is refused by either end', () => {
  const limit = { maxSsduSize: 200_000 };
  const { alpha, beta } = open({}, { alpha: limit });
  for (const length of [200_001, 200_000]) alpha.issue('DATA.request', { userData: counting(length) });
  expect(alpha.rejections).toHaveLength(1);
  expect(Buffer.compare(beta.take()[0].userData, counting(200_000))).toBe(0);
  beta.issue('DATA.request', { userData: counting(200_001) });
  expect(alpha.take()).toMatchObject([{ explanation: expect.stringContaining('an SSDU is over 200000 octets') }]);
});

test('SES-10 endless empty segments are a protocol error', () => {
  const { inject, wire } = open({}, { beta: { maxSsduSize: 128 } });
  inject('beta', ...Array(9).fill('00 10'));
  expect(wire()).toEqual([ABORT]);
});

test('SES-11 one SPDU gives data, then the mark, then the tokens', () => {
  const { alpha, beta, inject, wire } = open(alternate, waiting);
  send(alpha, '41');
  alpha.issue('SYNC.request');
  expect(wire()).toEqual(['00 31 10 01 41']);
  beta.take();
  inject('beta', '02 23 11 03 10 00 07 42');
  expect(beta.take()).toEqual([
    { name: 'S-DATA.indication', userData: bytes('42') },
    { name: 'S-END-DU.indication', serialNumber: 1, userData: bytes('07') },
    { name: 'S-TOKENS-GIVE.indication', tokens: ['data', 'synchronize'] },
  ]);
});

test.each(['00 01', '20 20 cf 20', '40 20 cc 00'])('SES-11 %s ends the SSDU before it, and adds none', (delimiter) => {
  const { beta, inject } = open();
  inject('beta', '00 10 41', '00 10 42', delimiter);
  expect(ssdus(beta)).toEqual(['4142']);
});

test('SES-12 expedited data needs no token, and passes quarantined data', () => {
  const { alpha, beta, wire } = open({ subset: 'b', quarantineSize: 128, ...alternate });
  send(alpha, '41');
  for (const user of [alpha, beta]) user.issue('EXPEDITED.request', { userData: bytes('21') });
  expect(wire().slice(1)).toEqual(['! 10 00 21', '! 10 00 21']);
  expect([alpha.heard(), beta.heard()]).toEqual([['EXPEDITED.indication'], ['EXPEDITED.indication']]);
});

test('SES-12 expedited data that overtakes ACCEPT waits for it', () => {
  const { alpha, beta, inject } = call({ subset: 'a' });
  inject('alpha', '! 10 00 21');
  expect(alpha.heard()).toEqual([]);
  beta.issue('CONNECT.response');
  expect(alpha.heard()).toEqual(['CONNECT.confirm', 'EXPEDITED.indication']);
});

test('SES-13 each user states its quarantine size, and sees what the far provider can hold', () => {
  const options = { alpha: { maxQuarantineSize: 256 }, beta: { maxQuarantineSize: 512 } };
  const { alpha, beta } = call({ subset: 'b', quarantineSize: 100 }, options);
  expect(beta.take()).toMatchObject([{ quarantineSize: 256 }]);
  for (const quarantineSize of [257, 256]) beta.issue('CONNECT.response', { quarantineSize });
  expect(beta.rejections).toHaveLength(1);
  expect(alpha.take()).toMatchObject([{ quarantineSize: 512 }]);
  send(alpha, '00'.repeat(128), '00');
  expect(alpha.rejections).toEqual([expect.stringContaining('agreed size of 128')]);
});

test.each([
  ['QUARANTINE-DELIVER', '01 00', undefined],
  ['TOKENS-GIVE', '01 20 11 02 04 00', ['terminate']],
  ['PLEASE', '20 20 ce 20', ['terminate']],
  ['RELEASE', '40 20 cc 00', undefined],
])('SES-13 quarantined SSDUs are held until S-%s', (service, spdu, tokens) => {
  const { alpha, beta, wire } = open({ subset: 'b', quarantineSize: 128 });
  send(alpha, '41', '42');
  expect(beta.heard()).toEqual([]);
  alpha.issue(`${service}.request`, { tokens });
  expect(wire().at(-1)).toBe(spdu);
  expect(ssdus(beta)).toEqual(['41', '42']);
});

test('SES-13 a peer that overfills its quarantine unit is aborted', () => {
  const { inject, wire } = open({ subset: 'b', quarantineSize: 128 });
  inject('beta', `00 00 ${'00'.repeat(128)}`, '00 00');
  expect(wire()).toEqual([ABORT]);
});

test('SES-14 CANCEL discards the current quarantine unit only', () => {
  const { alpha, beta, wire } = open({ subset: 'b', quarantineSize: 128 });
  for (const [ssdu, service] of [
    ['41', 'DELIVER'],
    ['42', 'CANCEL'],
    ['43', 'DELIVER'],
  ]) {
    send(alpha, ssdu);
    alpha.issue(`QUARANTINE-${service}.request`);
  }
  expect(wire()).toContain('20 20 81');
  expect(ssdus(beta)).toEqual(['41', '43']);
});

test('SES-15 SSDUs share an SPDU until the delay is over, and a user item goes unwrapped', () => {
  const { sim, alpha, beta, wire } = open({}, waiting);
  send(alpha, '41', '', '40 01 42', '40 01', '90');
  sim.advance(4);
  expect(wire()).toEqual([]);
  sim.advance(1);
  expect(wire()).toEqual(['00 30 10 01 41 10 00 40 01 42 10 02 40 01 90']);
  expect(ssdus(beta)).toEqual(['41', '', '400142', '4001', '90']);
});

test('SES-15 by default, SSDUs that arrive together share an SPDU and none waits', () => {
  const { sim, alpha, wire } = open();
  sim.after(0, () => send(alpha, '41', '42'));
  sim.settle();
  expect(wire()).toEqual(['00 30 10 01 41 10 01 42']);
});

test('SES-15 a push sends the block at once, and the user can turn blocking off', () => {
  const pushed = open({}, waiting);
  send(pushed.alpha, '41');
  pushed.alpha.issue('PUSH.request');
  expect(pushed.wire()).toEqual(['00 30 10 01 41']);

  const plain = open({ blocking: false }, waiting);
  send(plain.alpha, '41');
  plain.inject('beta', '00 30 10 01 41');
  expect(plain.wire()).toEqual(['00 00 41', ABORT]);
});

test('SES-15 an item spans SPDUs, and a remainder that looks like an extension item is data', () => {
  const { alpha, beta, wire } = open({}, { alpha: { spduSize: 36, blockingDelay: 5 } });
  const long = `${'00'.repeat(29)}11021000`;
  send(alpha, '41', long, '42');
  alpha.issue('SYNC.request', { userData: bytes('07') });
  expect(wire()).toEqual([
    `00 30 10 01 41 10 21${' 00'.repeat(29)}`,
    '00 30 11 02 10 00 10 01 42',
    '00 21 11 03 00 00 07',
  ]);
  expect(ssdus(beta)).toEqual(['41', long, '42']);
});

test('SES-15 an SSDU over 32767 octets is not blocked, and keeps its place', () => {
  const { sim, alpha, beta, wire } = open({}, waiting);
  for (const length of [32767, 32768, 1]) alpha.issue('DATA.request', { userData: new Uint8Array(length) });
  sim.advance(5);
  expect(wire().map((spdu) => spdu.slice(0, 14))).toEqual(['00 30 10 ff ff', '00 00 00 00 00', '00 30 10 01 00']);
  expect(beta.take().map(({ userData }) => userData.length)).toEqual([32767, 32768, 1]);
});

test.each([
  ['a mark in the middle of an item', ['00 31 10 05 41']],
  ['a plain SSDU in the middle of an item', ['00 30 10 05 41', '00 00 42']],
  ["an item of the protocol's own", ['00 30 12 00']],
  ['a split length', ['00 30 10 80']],
])('SES-15 %s is a protocol error', (_, spdus) => {
  const { inject, wire } = open();
  inject('beta', ...spdus);
  expect(wire()).toEqual([ABORT]);
});

test('SES-16 tokens go by DATA TRANSFER from the side that may send data, and by GIVE TOKENS from the other', () => {
  const { alpha, beta, wire } = open(alternate);
  const tokens = ['synchronize', 'endDu'];
  for (const user of [alpha, beta]) user.issue('TOKENS-GIVE.request', { tokens });
  alpha.issue('TOKENS-GIVE.request', { tokens: ['data'] });
  expect(wire()).toEqual(['00 20 11 02 11 00', '20 20 cf 50', '02 00']);
  expect(beta.take().map((given) => given.tokens)).toEqual([tokens, ['data']]);
  expect(alpha.take()).toEqual([{ name: 'S-TOKENS-GIVE.indication', tokens }]);
});

test('SES-16 only its holder can give a token', () => {
  const { beta, inject, wire } = open();
  for (const tokens of [['terminate'], ['data'], []]) beta.issue('TOKENS-GIVE.request', { tokens });
  expect(beta.rejections).toHaveLength(3);
  inject('alpha', '20 20 cf 20');
  expect(wire()).toEqual([ABORT]);
});

test('SES-17 a plea moves no token, and is indicated even if it crosses the token', () => {
  const { alpha, beta, wire, crossing } = open({ subset: 'd' });
  beta.issue('PLEASE.request', { tokens: ['data'], userData: bytes('09') });
  expect(wire()).toEqual(['20 20 ce 80 09']);
  crossing(() => {
    alpha.issue('TOKENS-GIVE.request', { tokens: ['data'] });
    beta.issue('PLEASE.request', { tokens: ['data'] });
  });
  expect([alpha.heard(), alpha.rejections]).toEqual([['PLEASE.indication', 'PLEASE.indication'], []]);
});

test('subset E sends typed data without the token, in segments, and while an urgent mark is unconfirmed', () => {
  const { alpha, beta, wire } = open({ subset: 'e' }, { beta: { spduSize: 36 } });
  alpha.issue('SYNC.request', { type: 'urgent' });
  alpha.issue('TYPED-DATA.request', { userData: bytes('41') });
  beta.issue('TYPED-DATA.request', { userData: counting(35) });
  expect(wire().map((spdu) => spdu.slice(0, 8))).toEqual(['00 02', '60 00 41', '60 10 00', '60 00 22']);
  expect(alpha.take()).toEqual([{ name: 'S-TYPED-DATA.indication', userData: counting(35) }]);
});

test.each([
  ['blocked', {}],
  ['quarantined', { subset: 'b', quarantineSize: 128 }],
])('an SSDU that is %s keeps its place in the trace', (_, request) => {
  const { sim, alpha, beta } = open(request, waiting);
  const causes = [];
  beta.onPrimitive = (_primitive, cause) => causes.push(cause);
  alpha.send(primitive('DATA.request'), causeOf('data'));
  sim.advance(5);
  alpha.send(primitive('RELEASE.request'), causeOf('release'));
  expect(causes).toEqual([causeOf('data'), causeOf('release')]);
});
