import { bytes, DecodeError, EMPTY } from '@septet/core';
import { networkService } from '@septet/primitives/network';
import { transportService } from '@septet/primitives/transport';
import { expect, test } from 'vitest';
import { PrimitiveCodec } from './codec.ts';
import { enumValueName, primitiveName } from './naming.ts';

const transport = PrimitiveCodec.of(transportService);
const network = PrimitiveCodec.of(networkService);

test('a primitive is the protobuf encoding of its service message', () => {
  const primitive = { name: 'T-DATA.request', userData: bytes('48 69') };
  expect(transport.encode(primitive)).toEqual(bytes('2a 04 0a 02 48 69'));
  expect(transport.decode(Buffer.from('2a040a024869', 'hex'))).toStrictEqual(primitive);
});

test('absent parameters take their defaults, and optional ones stay absent', () => {
  expect(transport.decode(bytes('52 00'))).toStrictEqual({
    name: 'T-DISCONNECT.indication',
    reason: 0,
    userData: EMPTY,
  });
});

test('enumerations are words, and an unspecified one is the first word', () => {
  const reset = { name: 'N-RESET.request', originator: 'user', reason: 5 };
  expect(network.encode(reset)).toEqual(bytes('5a 04 08 02 10 05'));
  expect(network.decode(bytes('5a 04 08 02 10 05'))).toEqual(reset);
  expect(network.decode(bytes('5a 00')).originator).toBe('provider');
});

test.each(['', '2a 05 0a 02 48 69', 'fa 01 00', '2a 00 2a 00'])('"%s" is refused', (octets) => {
  expect(() => transport.decode(bytes(octets))).toThrow(DecodeError);
});

test('names follow the specifications', () => {
  expect(primitiveName('sEndDuConfirm')).toBe('S-END-DU.confirm');
  expect(enumValueName('ResyncType', 'RESYNC_TYPE_NOT_FINISHED')).toBe('notFinished');
});
