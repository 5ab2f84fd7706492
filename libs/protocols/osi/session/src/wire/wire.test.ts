import { bytes, DecodeError, dissect, EMPTY } from '@septet/core';
import { expect, test } from 'vitest';
import { decodeSpdu, encodeSpdu, sessionDissector } from '../index.ts';
import { CONNECT, MESSAGES } from '../testing/samples.ts';
import { isUserItem } from './items.ts';

test.each(MESSAGES)('SES-2 %s is encoded and decoded', (octets, spdu) => {
  expect(encodeSpdu({ userData: EMPTY, ...spdu })).toEqual(bytes(octets));
  expect(decodeSpdu(bytes(octets))).toMatchObject(spdu);
});

test.each([
  ['a reserved category', '70 00'],
  ['a reserved enclosure', '03 00'],
  ['a reserved structure', '00 40'],
  ['a reserved mark', '00 04'],
  ['a mark on a segment that is not the last', '00 11 41'],
  ['a mark on a message that is not data', '20 21 81'],
  ['an item of another category', '20 20 82'],
  ['a reserved bit of GIVE TOKENS', '20 20 cf 51'],
  ['a reserved bit of FINISH', '40 20 cc 01'],
  ['the data token in the extension item', '00 20 11 02 40 00'],
  ['mark data without a mark', '00 20 11 03 00 00 41'],
  ['DISCONNECT without transport disconnection', '40 20 cb 00'],
  ['a reserved reason of ABORT', '40 20 19 03 80 00 05'],
  ['a choice left open in RESYNCHRONIZE ACK', '50 20 1b 05 00 05 20 00 00'],
  ['PREPARE for another message', '50 20 ca 13'],
  ['user data in CANCEL', '20 20 81 00'],
  ['half a header', '00'],
])('SES-2 %s is malformed', (_, octets) => {
  expect(() => decodeSpdu(bytes(octets))).toThrow(DecodeError);
});

test.each([
  [CONNECT, 64],
  ['30 20 cd 13 15 03 80 00 05', 64],
  ['40 20 cc 00', 32],
  ['40 20 cb 80', 32],
  ['40 20 82', 32],
  ['40 20 19 01 80', 3],
  ['10 00', 6],
  ['50 20 1a 05 00 05 10 00 00', 6],
  ['20 20 ce 80', 1],
])('SES-29 %s can be followed by %i octets and no more', (head, limit) => {
  expect(decodeSpdu(bytes(head + '00'.repeat(limit))).userData).toHaveLength(limit);
  expect(() => decodeSpdu(bytes(head + '00'.repeat(limit + 1)))).toThrow(DecodeError);
});

test('SES-3 users have the types 32 to 127, 144 to 191 and 208 to 255, in formats F3, F1 and F2', () => {
  const own = ['20 00', '7f 01 41', '40 80 01 41', '90', 'bf', 'd0 00', 'ff 41'];
  const others = ['', '20', '1f 00', '10 01 41', '40 01', '40 01 41 41', '8f', '90 00', 'c0 00', 'cf 00', 'd0'];
  expect(own.filter((octets) => !isUserItem(bytes(octets)))).toEqual([]);
  expect(others.filter((octets) => isUserItem(bytes(octets)))).toEqual([]);
});

test('the dissector finds each blocked SSDU, and hides what CONNECT carries', () => {
  expect(dissect(sessionDissector, bytes('00 31 10 01 41 40 01 42'))).toMatchObject({
    summary: 'DT 2 SSDUs mark B',
    payloads: [
      { offset: 4, length: 1 },
      { offset: 5, length: 3 },
    ],
  });
  const connect = dissect(sessionDissector, bytes(`${CONNECT} 70 77`));
  expect(connect).toMatchObject({ type: 'CN', summary: 'CN subset C', payloads: [{ offset: 31, length: 2 }] });
  expect(connect.fields.at(-1)).toEqual({ name: 'user data', offset: 31, length: 2, privacy: 'secret' });
  expect(dissect(sessionDissector, bytes('00 30 11 ff')).type).toBe('DT');
});
