import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { call, open } from './testing/pair.ts';

const ABORT = '! 40 20 19 03 80 00 06';
const [PREPARE_MC, PREPARE_RS, PREPARE_RA] = ['12', '1a', '1b'].map((item) => `! 50 20 ca ${item}`);
const abandon = { type: 'abandon' };
const restart = (serialNumber) => ({ type: 'restart', serialNumber });
const serials = (user) => user.take().map(({ serialNumber }) => serialNumber);
const containing = (...phrases) => phrases.map((phrase) => expect.stringContaining(phrase));

/** A connection on which alpha has set the points 0 to `count` - 1. */
function marked(count, request = {}) {
  const pair = open(request);
  for (let done = 0; done < count; done++) pair.alpha.issue('SYNC.request');
  pair.beta.take();
  pair.wire();
  return pair;
}

test("SES-18 marks of both kinds and directions count up from the acceptor's serial number", () => {
  const { alpha, beta } = open({ initialSerialNumber: 1 }, { response: { initialSerialNumber: 7 } });
  alpha.issue('SYNC.request');
  alpha.issue('END-DU.request');
  beta.issue('END-DU.response');
  expect([serials(beta), serials(alpha)]).toEqual([[7, 8], [8]]);
  alpha.issue('TOKENS-GIVE.request', { tokens: ['synchronize'] });
  beta.issue('SYNC.request');
  expect(serials(alpha)).toEqual([9]);
});

test('SES-18 the serial number stops at 65535', () => {
  const { alpha, beta, inject, wire } = open({ initialSerialNumber: 65534 });
  alpha.issue('SYNC.request');
  alpha.issue('SYNC.request');
  expect([serials(beta), alpha.rejections]).toEqual([[65534], containing('run out')]);
  inject('beta', '00 01');
  expect(wire()).toEqual(['00 01', ABORT]);
});

test('SES-19 data flows on after a normal mark, and waits for the confirmation of an urgent one', () => {
  const { alpha, beta, wire } = open({ blocking: false });
  for (const type of ['normal', 'urgent']) {
    alpha.issue('SYNC.request', { type });
    alpha.issue('DATA.request');
  }
  for (const serialNumber of [0, 1]) {
    beta.issue('SYNC.response', { serialNumber });
    alpha.issue('DATA.request');
  }
  expect(wire()).toEqual(['00 01', '00 00', '00 02', '20 20 12 02 00 00', '20 20 12 02 00 01', '00 00']);
  expect(alpha.rejections).toEqual(containing('STA 12', 'STA 12'));
  expect(beta.take().flatMap(({ type }) => type ?? [])).toEqual(['normal', 'urgent']);
});

test('SES-20 a confirmation covers the earlier marks, and only a later one can follow', () => {
  const { alpha, beta } = marked(4);
  for (const serialNumber of [2, 2, 1, 4, 3]) beta.issue('SYNC.response', { serialNumber });
  alpha.issue('SYNC.response', { serialNumber: 3 });
  expect(serials(alpha)).toEqual([2, 3]);
  expect([beta.rejections.length, alpha.rejections.length]).toEqual([3, 1]);
});

test.each([[['01', '01']], [['01', '00']], [['02']]])(
  'SES-20 the confirmations %j of two marks are an error',
  (numbers) => {
    const { inject, wire } = marked(2);
    inject('alpha', ...numbers.map((number) => `20 20 12 02 00 ${number}`));
    expect(wire()).toEqual([ABORT]);
  },
);

test('SES-21 the end of a dialogue unit holds its requester, and closes the unit to restarts and confirmations', () => {
  const { alpha, beta, wire } = marked(5);
  alpha.issue('END-DU.request');
  alpha.issue('DATA.request');
  beta.issue('DATA.request');
  beta.issue('END-DU.response');
  expect(wire()).toEqual(['00 03', '00 30 10 00', PREPARE_MC, '20 20 12 02 00 05']);
  expect(alpha.heard()).toEqual(['DATA.indication', 'END-DU.confirm']);
  beta.issue('SYNC.response', { serialNumber: 4 });
  for (const user of [alpha, beta]) user.issue('RESYNC.request', restart(5));
  expect(alpha.rejections).toEqual(containing('STA 4', 'must be from 6 to 6'));
  expect(beta.rejections).toEqual(containing('awaits confirmation', 'must be from 6 to 6'));
});

test('SES-21 release beats a mark D that crosses it, and the void mark still counts', () => {
  const { alpha, beta, crossing } = open({ tokens: { terminate: 'acceptor' } });
  crossing(() => (alpha.issue('END-DU.request'), beta.issue('RELEASE.request')));
  alpha.issue('RELEASE.response', { result: 'reject' });
  alpha.issue('SYNC.request');
  expect(beta.take()).toMatchObject([{ result: 'reject', nextSerialNumber: 1 }, { serialNumber: 1 }]);
});

test('SES-22 PREPARE purges the normal flow in both directions until its message comes', () => {
  const { beta, inject, wire } = open();
  inject('beta', '00 10 41', PREPARE_RS, '00 00 42', '00 30 11 ff', '00 01', '20 20 cf 20', '40 20 cc 00');
  beta.issue('DATA.request');
  expect([beta.heard(), beta.rejections, wire()]).toEqual([[], [], []]);
  inject('beta', '50 20 1a 05 00 01 00 00 80');
  expect(beta.heard()).toEqual(['RESYNC.indication']);
});

test.each([
  ['END-DU', [PREPARE_MC, PREPARE_RS, '20 20 12 02 00 00']],
  ['RESYNC', [PREPARE_RA, PREPARE_RS, '50 20 1b 05 00 00 00 00 00']],
])('SES-22 a PREPARE that overtakes the answer to S-%s is stored, and recalled after the confirm', (service, spdus) => {
  const { alpha, inject } = open();
  alpha.issue(`${service}.request`);
  inject('alpha', ...spdus, '00 00 41', '50 20 1a 05 00 01 00 00 00');
  expect(alpha.heard()).toEqual([`${service}.confirm`, 'RESYNC.indication']);
});

test('SES-22 the confirmation of mark D without PREPARE is an error', () => {
  const { alpha, inject, wire } = open();
  alpha.issue('END-DU.request');
  inject('alpha', '20 20 12 02 00 00');
  expect(wire().at(-1)).toBe(ABORT);
});

test('SES-23 a restart goes back to a serial number and moves tokens', () => {
  const { alpha, beta, wire } = marked(8);
  alpha.issue('RESYNC.request', restart(9));
  alpha.issue('RESYNC.request', { ...restart(5), tokens: { synchronize: 'acceptor' } });
  beta.issue('RESYNC.response');
  expect(alpha.rejections).toEqual(containing('must be from 0 to 8'));
  expect(wire()).toEqual([PREPARE_RS, '50 20 1a 05 00 05 10 00 00', PREPARE_RA, '50 20 1b 05 00 05 10 00 00']);
  beta.issue('SYNC.request');
  expect(alpha.take()).toMatchObject([{ serialNumber: 5, tokens: { synchronize: 'acceptor' } }, { serialNumber: 5 }]);
});

test('SES-23 abandon with 7 in RS and 9 in RA goes on from 9, and purges what was on its way', () => {
  const { alpha, beta, wire, crossing } = marked(7);
  crossing(() => {
    beta.issue('RESYNC.request', { ...abandon, tokens: { terminate: 'acceptorChooses' } });
    for (const name of ['SYNC.request', 'DATA.request', 'SYNC.request']) alpha.issue(name);
  });
  alpha.issue('RESYNC.response', { tokens: { terminate: 'initiator' } });
  expect(wire().filter((spdu) => spdu.startsWith('50'))).toEqual([
    '50 20 1a 05 00 07 16 00 80',
    '50 20 1b 05 00 09 14 00 00',
  ]);
  alpha.issue('SYNC.request');
  expect([serials(alpha), serials(beta)]).toEqual([[9], [9, 9]]);
});

test('SES-23 requests that cross the indication are dropped, and do not count after the resynchronization', () => {
  const { alpha, beta } = open();
  beta.issue('RESYNC.request');
  for (const service of ['DATA', 'SYNC', 'END-DU', 'RELEASE']) alpha.issue(`${service}.request`);
  alpha.issue('TOKENS-GIVE.request', { tokens: ['synchronize'] });
  alpha.issue('RESYNC.response');
  alpha.issue('SYNC.request');
  expect(alpha.rejections).toEqual([]);
  expect(beta.take()).toMatchObject([{ name: 'S-RESYNC.confirm' }, { name: 'S-SYNC.indication', serialNumber: 0 }]);
});

test.each(['00 04 00 00 00', '00 05 10 00 00'])(
  'SES-23 an acknowledgement %s of another restart is an error',
  (item) => {
    const { alpha, inject, wire } = marked(8);
    alpha.issue('RESYNC.request', restart(5));
    inject('alpha', PREPARE_RA, `50 20 1b 05 ${item}`);
    expect(wire().at(-1)).toBe(ABORT);
  },
);

test.each([
  [abandon, abandon, 'alpha', 8],
  [abandon, restart(1), 'alpha', 8],
  [restart(1), abandon, 'beta', 8],
  [restart(2), restart(3), 'alpha', 2],
  [restart(3), restart(2), 'beta', 2],
  [restart(2), restart(2), 'alpha', 2],
])("SES-24 when alpha's %j crosses beta's %j, %s wins", (ofAlpha, ofBeta, name, serialNumber) => {
  const { alpha, beta, crossing } = marked(8);
  crossing(() => (alpha.issue('RESYNC.request', ofAlpha), beta.issue('RESYNC.request', ofBeta)));
  const [winner, loser] = name === 'alpha' ? [alpha, beta] : [beta, alpha];
  loser.issue('RESYNC.response');
  expect(loser.take()).toMatchObject([{ name: 'S-RESYNC.indication', serialNumber }]);
  expect(winner.take()).toMatchObject([{ name: 'S-RESYNC.confirm', serialNumber }]);
});

test('SES-24 a counter-proposal counts only if it prevails', () => {
  const { alpha, beta } = marked(8);
  alpha.issue('RESYNC.request', restart(5));
  for (const serialNumber of [6, 5, 4]) beta.issue('RESYNC.request', restart(serialNumber));
  alpha.issue('RESYNC.response');
  expect([serials(alpha), serials(beta), beta.rejections]).toEqual([[4], [5, 4], []]);
});

test('SES-24 a counter-proposal whose PREPARE overtakes the request that it replaces is indicated alone', () => {
  const { alpha, inject } = marked(8);
  alpha.issue('RESYNC.request', restart(5));
  inject('alpha', PREPARE_RS, PREPARE_RS, '50 20 1a 05 00 06 00 00 00', '50 20 1a 05 00 04 00 00 00');
  expect(serials(alpha)).toEqual([4]);
});

test('SES-25 a PREPARE that overtakes ACCEPT waits for it', () => {
  const { alpha, beta, inject } = call();
  inject('alpha', PREPARE_RS);
  beta.issue('CONNECT.response');
  inject('alpha', '50 20 1a 05 00 00 00 00 80');
  expect(alpha.heard()).toEqual(['CONNECT.confirm', 'RESYNC.indication']);
});

test.each([
  ['SYNC', { type: 'urgent' }],
  ['END-DU', {}],
  ['RELEASE', {}],
])('SES-25 a resynchronization voids the S-%s that crosses it', (service, parameters) => {
  const { alpha, beta, crossing } = open();
  crossing(() => (alpha.issue(`${service}.request`, parameters), beta.issue('RESYNC.request')));
  alpha.issue('RESYNC.response');
  alpha.issue('DATA.request');
  expect([alpha.heard(), beta.heard()]).toEqual([['RESYNC.indication'], ['RESYNC.confirm', 'DATA.indication']]);
});

test('SES-25 the sender of an unconfirmed mark D may abandon but not restart', () => {
  const { alpha, beta } = open();
  alpha.issue('END-DU.request');
  for (const request of [restart(0), abandon]) alpha.issue('RESYNC.request', request);
  expect(alpha.rejections).toEqual(containing('only abandon'));
  expect(beta.heard()).toEqual(['END-DU.indication', 'RESYNC.indication']);
});

test('SES-25 NOT FINISHED is confirmed even after the PREPARE that followed it', () => {
  const { alpha, inject } = open();
  alpha.issue('RELEASE.request');
  inject('alpha', PREPARE_RS, '40 20 82 41', '50 20 1a 05 00 00 00 00 80');
  expect(alpha.take()).toMatchObject([{ result: 'reject', userData: bytes('41') }, { name: 'S-RESYNC.indication' }]);
});
