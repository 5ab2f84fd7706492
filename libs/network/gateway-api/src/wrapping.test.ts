import { bytes, DecodeError } from '@septet/core';
import { defineService } from '@septet/primitives';
import { services } from '@septet/primitives/all';
import { transportService } from '@septet/primitives/transport';
import { expect, test } from 'vitest';
import { gatewayMethods } from './methods.ts';
import { fieldOf, unwrap, wrap } from './wrapping.ts';

test('every service in proto/ has a field in proto/septet/gateway/v1/primitive.proto', () => {
  expect(services.filter((service) => !fieldOf(service)).map(({ name }) => name)).toEqual([]);
});

test('a primitive travels inside its service message', () => {
  const primitive = { name: 'T-DATA.request', userData: bytes('48 69') };
  const encoded = Buffer.from(bytes('12 08 0a 06 2a 04 0a 02 48 69'));
  const { requestSerialize, requestDeserialize } = gatewayMethods.attach;
  expect(requestSerialize({ primitive: wrap(transportService, primitive) })).toEqual(encoded);
  expect(unwrap(transportService, requestDeserialize(encoded).primitive)).toEqual(primitive);
});

const protoOf = (where: string, message: string): string => `
  syntax = "proto3";
  package ${where};
  message ${message} {
    option (septet.options.v1.service) = "beacon";
    oneof primitive { Flash flash_request = 1; }
  }
  message Flash { bytes light = 1; }`;
const beacon = defineService(protoOf('example.v1', 'BeaconPrimitive'));
const flash = { name: 'FLASH.request', light: bytes('48 69') };

test('a primitive of a service that has no field travels as the encoding of its own message', () => {
  const encoded = Buffer.from(bytes('12 09 fa 01 06 0a 04 0a 02 48 69'));
  const { requestSerialize, requestDeserialize } = gatewayMethods.attach;
  expect(requestSerialize({ primitive: wrap(beacon, flash) })).toEqual(encoded);
  expect(unwrap(beacon, requestDeserialize(encoded).primitive)).toEqual(flash);
});

test("a service that has only the name of a shipped one's message does not get its field", () => {
  expect(fieldOf(defineService(protoOf('septet.transport.v1', 'TransportPrimitive')))).toBeUndefined();
});

test('a field of another service holds nothing for a service that has none', () => {
  expect(unwrap(beacon, wrap(transportService, { name: 'T-DATA.request' }))).toBeUndefined();
});

test.each(['', '0a', '0a 05 0a 02 48 69', '12 00', '0a 02 0a 05'])('the encoding "%s" is malformed', (octets) => {
  expect(() => unwrap(beacon, { encoded: bytes(octets) })).toThrow(DecodeError);
});
