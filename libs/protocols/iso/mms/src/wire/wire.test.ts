import { bytes, dissect, toHex } from '@septet/core';
import { context, encode } from '@septet/iso/codecs/ber';
import { expect, test } from 'vitest';
import { SAMPLES } from '../testing/samples.ts';
import { decodePdu } from './decode.ts';
import { mmsDissector } from './dissector.ts';
import { encodePdu } from './encode.ts';
import { MAX_NESTING, MAX_PDU_SIZE } from './pdu.ts';
import { decodeGeneralizedTime, decodeUtcTime, encodeUtcTime } from './times.ts';

const rejectFor = (octets) => {
  try {
    return decodePdu(octets);
  } catch ({ reject: { pduType, code, invokeId } }) {
    return [pduType, code, invokeId];
  }
};
const readResponse = (result) =>
  encode.constructed(context(1), [
    encode.integer(1),
    encode.constructed(context(4), [encode.constructed(context(1), [result])]),
  ]);
const nested = (levels) => (levels === 0 ? bytes('830100') : encode.constructed(context(2), [nested(levels - 1)]));

test.each(SAMPLES)('$pdu.name has the octets of the ASN.1 module', ({ octets, pdu }) => {
  expect(decodePdu(octets)).toEqual(pdu);
  expect(toHex(encodePdu(pdu))).toBe(toHex(octets));
  expect(dissect(mmsDissector, octets).error).toBeUndefined();
});

test('indefinite and long-form lengths give the same PDU', () => {
  const octets = bytes('a080 020103 a480 a180 a080 3080 a080 a1820007 1a810144 1a0156 0000 0000 0000 0000 0000 0000');
  expect(decodePdu(octets)).toEqual({ name: 'M-READ.request', invokeId: 3, variables: ['D/V'] });
  expect(dissect(mmsDissector, octets).summary).toBe('read request 3 D/V');
});

test.each([
  ['a006 020107 9f4700', ['confirmed-requestPDU', 'unrecognized-service', 7]],
  ['a007 020107 3000 8200', ['confirmed-requestPDU', 'unrecognized-modifier', 7]],
  ['a005 020107 a400', ['confirmed-requestPDU', 'invalid-argument', 7]],
  ['a105 020107 a400', ['confirmed-responsePDU', 'invalid-result', 7]],
  ['9400', ['pdu-error', 'unknown-pdu-type', undefined]],
  ['a005 0201', ['pdu-error', 'invalid-pdu', undefined]],
])('%s is rejected as %j', (hex, reject) => expect(rejectFor(bytes(hex))).toEqual(reject));

test('data nests to the limit and no further, and a PDU has a greatest size', () => {
  expect(decodePdu(readResponse(nested(MAX_NESTING))).name).toBe('M-READ.confirm');
  const deeper = readResponse(nested(MAX_NESTING + 1));
  expect(rejectFor(deeper)).toEqual(['confirmed-responsePDU', 'max-recursion-exceeded', 1]);
  expect(dissect(mmsDissector, deeper).error).toMatch(/nest more than 14 deep/);
  const huge = readResponse(encode.octets(new Uint8Array(MAX_PDU_SIZE), context(9)));
  expect(dissect(mmsDissector, huge).error).toMatch(/longer than 1048576 octets/);
});

test('a value is user data, and stays out of the summary', () => {
  const { summary, fields } = dissect(mmsDissector, readResponse(bytes('8705083f64262b')));
  expect(summary).toBe('read response 1');
  expect(fields.at(-1)).toEqual({ name: 'floating-point', offset: 9, length: 7, value: 0.891207, privacy: 'userData' });
});

test.each([
  ['a009 020101 bf2c03 800150', 'kill request 1 P'],
  ['a007 020101 9f2501 44', 'getDomainAttributes request 1 D'],
  ['a009 020101 bf3e03 850101', 'acknowledgeEventNotification request 1'],
  ['a20a 800108 a205 a003 870102', 'error 8 access object-non-existent'],
  ['a406 800109 810101', 'reject 9 confirmed-requestPDU unrecognized-service'],
  ['a10a 020104 a505 8100 800107', 'write response 4 type-inconsistent'],
  ['8c00', 'conclude response'],
])('%s is summed up as "%s"', (hex, summary) => expect(dissect(mmsDissector, bytes(hex)).summary).toBe(summary));

test('every fraction of a UTC time comes back from its text', () => {
  for (let fraction = 0; fraction < 2 ** 24; fraction += 4099) {
    const octets = Uint8Array.of(0, 0, 0, 1, fraction >> 16, fraction >> 8, fraction, 10);
    expect(encodeUtcTime(decodeUtcTime(octets), 10)).toEqual(octets);
  }
});

test.each(['20240517143000Z', '20240517163000.000+0200', '202405171430'])('%s is a generalized time', (text) =>
  expect(decodeGeneralizedTime(text)).toBe('2024-05-17T14:30:00.000Z'),
);
