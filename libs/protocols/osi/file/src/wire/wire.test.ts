import { bytes, EncodeError, toHex } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { SAMPLES } from '../testing/samples.ts';
import { decodeAbort, decodeDisconnect, decodeMessage, decodeRestart } from './decode.ts';
import { explain, failure, REASON, recoverable, SEVERITIES } from './diagnostics.ts';
import { fileDissector } from './dissect.ts';
import { encodeAbort, encodeDisconnect, encodeMessage, encodeRestart } from './encode.ts';

const decode = (octets) => decodeMessage(bytes(octets));

test.each(SAMPLES)('VFP-28 %s', (octets, message) => {
  expect(decode(octets)).toEqual(message);
  expect(encodeMessage(message)).toEqual(bytes(octets));
});

test.each([
  [127, '7f'],
  [128, '80 80'],
  [300, '81 2c'],
])('VFP-28 a value of %i octets has the length %s', (length, field) => {
  const message = { name: 'CL', specialInformation: [new Uint8Array(length)] };
  const pdu = encodeMessage(message);
  expect(toHex(pdu.subarray(0, -length), ' ')).toBe(`07 3f ${field}`);
  expect(decodeMessage(pdu)).toEqual(message);
});

test('VFP-28 any order, padding and empty zeros are accepted, and so is an SPR without its identifier', () => {
  expect(decode('05 11 04 00 00 01 2C 06 00 10 02 00 07 09 02 00 00 07 01 01')).toEqual(
    decode('05 07 01 01 10 01 07 11 02 01 2C'),
  );
  expect(decode('02 02 03 80 80 C0')).toEqual(decode('02 02 04 00 80 80 C0'));
});

test.each([
  ['03 03 01 40', 'illegalValue', { type: 3 }],
  ['03 03 01 41 03 01 42', 'duplicatedParameter', { type: 3 }],
  ['03 07 01 01', 'illegalType', { type: 7 }],
  ['03 30 00', 'unsupportedType', { type: 48 }],
  ['05 07 01 03', 'illegalValue', { type: 7 }],
  ['05 09 01 40', 'illegalValue', { type: 9 }],
  ['05 11 01 00', 'illegalValue', { type: 17 }],
  ['22 1F 05 09 03 01 00 00', 'illegalValue', { aggregate: 31, type: 9 }],
  ['22 20 03 0C 01 01', 'unsetValue', { aggregate: 32, type: 13 }],
])('VFP-28 %s is refused as %s', (octets, reason, parameter) => {
  expect(() => decode(octets)).toThrow(expect.objectContaining({ diagnostic: failure(reason, parameter) }));
});

test('VFP-28 a string has its limit, and none of the national characters', () => {
  const select = (fileName) => () => encodeMessage({ name: 'SL', fileName, specialInformation: [] });
  expect(select('A'.repeat(64))()).toHaveLength(67);
  for (const name of ['A'.repeat(65), ...'@[\\]^`{|}~\x7f\né']) expect(select(name)).toThrow(EncodeError);
});

describe('VFP-27 diagnostics', () => {
  test('there are four severities and forty reasons, each with its words', () => {
    expect(Object.values(REASON)).toEqual(Array.from({ length: 40 }, (_, code) => code));
    for (const [code, severity] of SEVERITIES.entries()) {
      expect(decode(`04 01 02 ${code}0 27`).diagnostics).toEqual([{ severity, reason: 39, supplements: [] }]);
    }
    expect(explain(failure('fileBusy', 'try later'))).toBe('file busy (reason 22): try later');
  });

  test('one diagnostic holds the three kinds of supplement', () => {
    const octets = '04 01 09 30 01 02 48 49 21 03 41 0b';
    const message = decode(octets);
    expect(message.diagnostics[0].supplements).toEqual([
      { text: 'HI' },
      { parameter: { type: 3 } },
      { messageType: 11 },
    ]);
    expect(toHex(encodeMessage(message), ' ')).toBe(octets);
  });

  test.each([
    [
      '30 0F 0B',
      { ...failure('protocolViolation'), supplements: [{ messageType: 11 }] },
      encodeDisconnect,
      decodeDisconnect,
    ],
    ['30 11 00', failure('shutDown'), encodeDisconnect, decodeDisconnect],
    ['01 02 20 09', { diagnostic: recoverable('spaceExhausted') }, encodeAbort, decodeAbort],
    ['11 01 01', { restartPosition: 1 }, encodeRestart, decodeRestart],
  ])('DP, AT and RT have forms of their own: %s', (octets, value, encode, decodeIt) => {
    expect([encode(value), decodeIt(bytes(octets))]).toEqual([bytes(octets), value]);
  });
});

test('the dissector names every message, and hides passwords', () => {
  const dissect = (octets) => fileDissector.dissect(bytes(octets));
  for (const [octets, { name }] of SAMPLES) expect(dissect(octets).type).toBe(name);
  expect(['30 0F 0B', '01 02 20 09', '11 01 01', '0F'].map((octets) => dissect(octets).type)).toEqual([
    'DP',
    'AT',
    'RT',
    'DATA',
  ]);
  for (const octets of ['03 03 01 41 04 02 50 57', SAMPLES[1][0]]) {
    expect(JSON.stringify(dissect(octets))).toMatch(/"privacy":"secret"/);
    expect(JSON.stringify(dissect(octets))).not.toMatch(/PW/);
  }
});
