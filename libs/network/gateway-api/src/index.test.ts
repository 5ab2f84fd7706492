import { bytes } from '@septet/core';
import { services } from '@septet/primitives/all';
import { transportService } from '@septet/primitives/transport';
import { expect, test } from 'vitest';
import { fieldOf, gatewayMethods, unwrap, wrap } from './index.ts';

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
