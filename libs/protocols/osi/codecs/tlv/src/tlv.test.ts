import { bytes, DecodeError, EncodeError } from '@septet/core';
import { expect, test } from 'vitest';
import { decodeBitMap, decodeCharacters, decodeDiagnostic, decodeNumeric, decodeSymbolic } from './index.ts';
import { decodeTlvs, encodeBitMap, encodeCharacters, encodeDiagnostic, encodeNumeric } from './index.ts';
import { encodeTlvs, GRAPHIC_CHARACTERS, nestedTlvs } from './index.ts';

test.each([
  [127, '7f'],
  [128, '80 80'],
  [300, '81 2c'],
  [32767, 'ff ff'],
])('SES-3 a length of %i is written %s', (length, field) => {
  const encoded = bytes(`05 ${field} ${'00'.repeat(length)}`);
  expect(encodeTlvs([{ type: 5, value: new Uint8Array(length) }])).toEqual(encoded);
  expect(decodeTlvs(encoded).map(({ value }) => value.length)).toEqual([length]);
});

test('a value over 32767 octets, a reserved type and an overrun are refused', () => {
  expect(() => encodeTlvs([{ type: 5, value: new Uint8Array(32768) }])).toThrow(EncodeError);
  for (const pdu of ['00 00', '80 00', '01 02 00']) expect(() => decodeTlvs(bytes(pdu))).toThrow(DecodeError);
});

test('nested parameters keep their offsets in the PDU', () => {
  const pdu = bytes('08 0a 03 03 01 80');
  const [inner] = nestedTlvs(pdu, decodeTlvs(pdu, 1)[0]);
  expect(inner).toEqual({ type: 3, value: bytes('80'), offset: 3, valueOffset: 5, length: 3 });
});

test('PRE-2 numbers are truncated on the left and bit maps on the right', () => {
  expect([0, 255, 256, 2 ** 32 - 1].map(encodeNumeric)).toEqual(['00', 'ff', '01 00', 'ff ff ff ff'].map(bytes));
  expect([0x8000, 0x8001].map(encodeBitMap)).toEqual(['80', '80 01'].map(bytes));
  expect([decodeNumeric(bytes('00 01 00')), decodeBitMap(bytes('80'))]).toEqual([256, 0x8000]);
  expect([decodeSymbolic(bytes('')), decodeBitMap(bytes(''))]).toEqual([0, 0]);
  expect(() => encodeNumeric(2 ** 32)).toThrow(EncodeError);
  expect(() => decodeNumeric(new Uint8Array(5))).toThrow(DecodeError);
});

test('PRE-2 character strings leave out the national positions', () => {
  expect(encodeCharacters('A_z ?')).toEqual(bytes('41 5f 7a 20 3f'));
  for (const character of '@[\\]^`{|}~é\n') expect(() => encodeCharacters(character)).toThrow(EncodeError);
  expect(() => decodeCharacters(bytes('40'))).toThrow(DecodeError);
  expect(decodeCharacters(bytes('40'), GRAPHIC_CHARACTERS)).toBe('@');
});

test('PRE-5 a diagnostic is a severity, a reason and supplements', () => {
  const diagnostic = { severity: 3, reason: 3, supplements: [{ type: 1, value: bytes('40') }] };
  expect(encodeDiagnostic(diagnostic)).toEqual(bytes('30 03 21 40'));
  expect(decodeDiagnostic(bytes('30 03 21 40'))).toEqual(diagnostic);
  expect(() => decodeDiagnostic(bytes('30 03 61 40'))).toThrow(DecodeError);
});
