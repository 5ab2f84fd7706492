import { bytes, dissect, EMPTY, EncodeError, toHex } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { decodeTpdu, encodeTpdu, separate, TpduError, transportDissector } from '../index.ts';
import { VECTORS } from '../testing/vectors.ts';

function errorOf(hexadecimal, options) {
  try {
    return decodeTpdu(bytes(hexadecimal), options);
  } catch (error) {
    expect(error).toBeInstanceOf(TpduError);
    return error;
  }
}

test.each(VECTORS)('TP-35 %s in both directions', (hexadecimal, tpdu) => {
  expect(decodeTpdu(bytes(hexadecimal))).toEqual(tpdu);
  expect(toHex(encodeTpdu(tpdu), ' ')).toBe(hexadecimal);
});

test('TP-18 the misprinted formula of Appendix B does not give a valid checksum, nor does any changed bit', () => {
  expect(errorOf('0a e1 00 00 00 01 40 c3 02 55 bc').name).toBe('ChecksumError');
  for (let bit = 0; bit < 8; bit++) {
    const damaged = (0x69 ^ (1 << bit)).toString(16);
    expect(errorOf(`08 f0 00 02 80 c3 02 e8 24 48 ${damaged}`).name).toBe('ChecksumError');
  }
});

test('TP-35 the size codes 07 to 0D are 128 to 8192 octets', () => {
  const sizes = ['06', '07', '08', '09', '0a', '0b', '0c', '0d', '0e'].map(
    (code) => decodeTpdu(bytes(`09 e0 00 00 00 01 20 c0 01 ${code}`)).tpduSize,
  );
  expect(sizes).toEqual([undefined, 128, 256, 512, 1024, 2048, 4096, 8192, undefined]);
});

test('TP-35 a CR may have unknown parameters, and the last of a duplicate counts', () => {
  expect(decodeTpdu(bytes('0f e0 00 00 00 01 20 c0 01 07 f2 01 00 c0 01 09')).tpduSize).toBe(512);
});

describe('TP-35 limits', () => {
  const filler = (length) => ' 00'.repeat(length);
  test.each([
    [
      'a CR',
      (length) => `${(length + 8).toString(16)} e0 00 00 00 01 20 c1 ${length.toString(16)}${filler(length)}`,
      119,
    ],
    ['the data of a CR', (length) => `06 e0 00 00 00 01 20${filler(length)}`, 32],
    ['the data of a CC', (length) => `06 d0 00 01 00 02 20${filler(length)}`, 32],
    ['the data of a DR', (length) => `06 80 00 01 00 02 80${filler(length)}`, 64],
    ['the data of an ED', (length) => `04 10 00 01 80${filler(length)}`, 16],
    [
      'a header',
      (length) => `${(length + 8).toString(16)} 80 00 01 00 02 80 e0 ${length.toString(16)}${filler(length)}`,
      246,
    ],
  ])('%s', (_what, make, most) => {
    expect(errorOf(make(most))).not.toBeInstanceOf(Error);
    expect(errorOf(make(most + 1))).toBeInstanceOf(Error);
  });

  test('what does not fit is not encoded', () => {
    const request = { name: 'DR', destination: 1, source: 2, reason: 0, checksum: false, userData: EMPTY };
    expect(() => encodeTpdu({ ...request, additionalInformation: new Uint8Array(247) })).toThrow(EncodeError);
    expect(() => encodeTpdu({ name: 'AK', destination: 1, format: 'normal', number: 0, credit: 16 })).toThrow(
      EncodeError,
    );
  });
});

test.each([
  ['', 0, 0],
  ['05 f0 80', 0, 0],
  ['02 30 80', 2, 1],
  ['02 f1 80', 2, 1],
  ['03 80 00 01', 0, 1],
  ['04 10 00 01 80', 0, 4],
  ['06 e0 00 01 00 01 00', 3, 3],
  ['06 e0 00 00 00 00 00', 3, 5],
  ['06 e0 00 00 00 01 50', 3, 6],
  ['09 e0 00 00 00 01 20 c7 01 21', 3, 9],
  ['09 e0 00 00 00 01 20 c1 05 00 00 00 00 00', 3, 8],
  ['09 d0 00 01 00 02 20 f2 01 00', 1, 7],
  ['09 d0 00 01 00 02 20 c0 01 0e', 3, 9],
])('TP-20 "%s" is invalid, with reject cause %i at offset %i', (hexadecimal, rejectCause, offset) => {
  expect(errorOf(hexadecimal)).toMatchObject({ rejectCause, offset });
});

test('a tolerant decoder keeps a variable part that is not parameters, and reads no further than the header', () => {
  const request = decodeTpdu(bytes('0a e0 00 00 00 00 00 43 6f 6f 6b 01 02'), { tolerant: true });
  expect(request).toMatchObject({ opaque: bytes('43 6f 6f 6b'), userData: bytes('01 02') });
});

test('TP-4 separation ends at the one TPDU that can carry data', () => {
  const tpdus = ['04 61 00 01 00', '04 20 00 02 00', '05 c0 00 03 00 09', '04 f0 00 01 80 04 61 00 01 00'];
  expect(separate(bytes(tpdus.join(' ')))).toEqual(tpdus.map(bytes));
});

describe('the dissector', () => {
  test.each(VECTORS)('covers the header of %s', (hexadecimal, { name, userData }) => {
    const octets = bytes(hexadecimal);
    const { protocol, type, fields, payloads } = dissect(transportDissector, octets);
    expect([protocol, type]).toEqual(['cotp', name]);
    const covered = new Set(fields.flatMap(({ offset, length }) => Array.from({ length }, (_, at) => offset + at)));
    expect([...covered].sort((a, b) => a - b)).toEqual(Array.from({ length: octets[0] + 1 }, (_, at) => at));
    expect(payloads).toEqual(userData?.length ? [{ offset: octets[0] + 1, length: userData.length }] : []);
  });

  test('shows concatenated TPDUs, a wrong checksum, and keeps the security parameter secret', () => {
    expect(dissect(transportDissector, bytes('04 61 00 01 00 04 f0 00 01 85 41'))).toMatchObject({
      type: 'DT',
      summary: 'AK 0 credit 1, DT 5 EOT',
      payloads: [{ offset: 10, length: 1 }],
    });
    expect(dissect(transportDissector, bytes('08 61 00 02 00 c3 02 bc 13'))).toMatchObject({
      type: 'AK',
      error: /checksum/,
    });
    const { fields } = dissect(transportDissector, bytes('09 e0 00 00 00 01 20 c5 01 aa'));
    expect(fields.at(-1)).toMatchObject({ name: 'security', privacy: 'secret' });
  });
});
