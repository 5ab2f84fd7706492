import { bytes, toHex } from '@septet/core';
import { encodeSpdu } from '@septet/iso/session';
import { expect, test } from 'vitest';
import { ABORT, ACCEPT, CONNECT, DATA, DISCONNECT, FINISH, LOOSE_CONNECT, REFUSE } from '../layers/testing/samples.ts';
import { open } from '../layers/testing/stack.ts';
import { conversation, decode, S7 } from './testing/build.ts';

const above = (pdus) => pdus.filter(({ protocol }) => protocol !== 'tpkt' && protocol !== 'cotp');
const lines = (pdus) => above(pdus).map(({ frame, protocol, type }) => `${frame} ${protocol} ${type}`);
const summaries = (pdus) => above(pdus).map(({ summary }) => summary);

test('an association is followed from its contexts to its release', () => {
  expect(lines(decode(conversation([CONNECT, `<${ACCEPT}`, DATA, FINISH, `<${DISCONNECT}`])))).toEqual([
    ...['1 ses CN', '1 pres CP', '1 acse AARQ', '1 mms initiate-RequestPDU'],
    ...['2 ses AC', '2 pres CPA', '2 acse AARE', '2 mms initiate-ResponsePDU'],
    ...['3 ses DT', '3 pres TD', '3 mms confirmed-RequestPDU'],
    ...['4 ses FN', '4 pres TD', '4 acse RLRQ', '5 ses DN', '5 pres TD', '5 acse RLRE'],
  ]);
});

test('indefinite and long lengths decode', () => {
  expect(summaries(decode(conversation([LOOSE_CONNECT])))).toEqual(summaries(decode(conversation([CONNECT]))));
});

test('a refusal and an abort give their causes', () => {
  expect(summaries(decode(conversation([CONNECT, `<${REFUSE}`, ABORT]))).slice(4)).toEqual([
    'RF refuse: rejected by the called user',
    'CPR reject: reason not specified',
    'ABRT abort by the provider: authentication failure',
    ...['AB abort: by the user', 'ARU abort by the user', 'ABRT abort by the user'],
  ]);
});

test('each connection has contexts of its own', () => {
  const other = CONNECT.replace('28ca220201', '28ca220901');
  const [first, second] = [conversation([CONNECT, DATA]), conversation([other, DATA], { port: 5001 })];
  const pdus = decode([first[0], second[0], first[1], second[1]]);
  expect(lines(pdus).filter((line) => /^[34].* mms/.test(line))).toEqual(['3 mms confirmed-RequestPDU']);
  expect(pdus.filter(({ protocol }) => protocol === 'ses').map(({ connection }) => connection.number)).toEqual([
    1, 2, 1, 2,
  ]);
});

test('without the start of a connection nothing is assumed above presentation, unless the user says', () => {
  const frames = conversation([DATA, FINISH]);
  expect(lines(decode(frames))).toEqual(['1 ses DT', '1 pres TD', '2 ses FN', '2 pres TD']);
  expect(lines(decode(frames, { stack: ['pres', 'mms'] })).filter((line) => /mms|acse/.test(line))).toEqual([
    '1 mms confirmed-RequestPDU',
    '2 acse RLRQ',
  ]);
});

test('a segmented SSDU belongs to the frame of its last segment', () => {
  const pair = open('acse', { abstractSyntaxes: ['1.0.9506.2.1'] }, { alpha: { 'iso-session': { tsduSize: 80 } } });
  pair.alpha.issue('P-DATA.request', { userData: bytes(`a06b 020101 9f4965 ${'41'.repeat(101)}`) });
  const pdus = decode(conversation([pair.opening[0], ...pair.wire()]));
  expect(summaries(pdus).slice(3, 6)).toEqual([
    'DT data transfer, first segment',
    'DT data transfer, last segment',
    'TD data, context 3',
  ]);
  expect(pdus.at(-1)).toMatchObject({ frame: 3, protocol: 'mms' });
});

test.each([
  ['0100 2d05 2903020101', 'AS activity start'],
  ['0100 3106 0f0101 2a0137', 'MIP minor sync point 7'],
  ['0200 3203 2a0137', 'MIA minor sync ack 7'],
  ['0103100110 2906 0f0101 2a0138', 'GT give tokens: major/activity, MAP major sync point 8'],
  ['0100 3506 1b0101 2a0130', 'RS resynchronize 0'],
  ['0100 1903 320101', 'AI activity interrupt'],
  ['0200 1a00', 'AIA activity interrupt ack'],
  ['1a00', 'AA abort accept'],
  ['0703 180102', 'PR prepare'],
])('the SPDU %s is named %s', (tsdu, summary) => {
  expect(summaries(decode(conversation([tsdu])))).toEqual([summary]);
});

test('what is no SPDU is malformed only on a connection that has had one', () => {
  const noise = toHex(encodeSpdu({ name: 'FN', userData: bytes('00') })) + '00';
  expect(lines(decode(conversation([noise, '0000', '0900', noise])))).toEqual(['3 ses FN', '4 ses malformed']);
});

test('MMS is found straight on transport too', () => {
  expect(lines(decode(conversation(['a0050201018200', 'a003 020101', 'a00502010182', '8b00'])))).toEqual([
    '1 mms confirmed-RequestPDU',
    '2 mms confirmed-RequestPDU',
  ]);
});

test('an S7 answer names the addresses of its job, with the result for each', () => {
  expect(summaries(decode(conversation(S7)))).toEqual([
    'Job Read Var DB7.DBX2.1 BIT 1, M16.0 WORD 2, T5',
    'Ack_Data Read Var DB7.DBX2.1 BIT 1: success, M16.0 WORD 2: invalid address, T5: success',
    'Job Write Var Q0.0 BYTE 1',
    'Ack_Data Write Var Q0.0 BYTE 1: access not allowed',
    'Job PLC Stop P_PROGRAM',
    'Ack error 0xd241 (a password is needed)',
    'Userdata PLC password request',
  ]);
});

test("the data of S7's password request is a secret", () => {
  expect(decode(conversation(S7)).at(-1).fields.at(-1)).toMatchObject({ name: 'data', privacy: 'secret' });
});
