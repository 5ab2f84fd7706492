import { defineService } from '@septet/primitives';
import { transportService } from '@septet/primitives/transport';
import { createRegistry } from '@septet/registry';
import { expect, test } from 'vitest';
import { storeProvider } from './store.provider.ts';

const { name, protos, message } = defineService(`
  syntax = "proto3";
  package example.v1;
  message BeaconPrimitive {
    option (septet.options.v1.service) = "beacon";
    oneof primitive {
      Flash flash_request = 1 [(septet.options.v1.role) = ROLE_DATA];
      Flash dim_request = 2;
    }
  }
  message Flash { bytes light = 1; }`);

const registry = createRegistry([{ layers: [{ name: 'transport', offers: transportService }] }]);
const network = {
  plugins: [{ module: './beacon.mjs', services: [{ name, protos, message }] }],
  services: [
    { layer: 'transport' },
    { layer: 'beacon', plugin: './beacon.mjs', ports: [{ side: 'upper', service: name }] },
  ],
};

test.each([
  ['T-DATA.request', 'T-DISCONNECT.request'],
  ['FLASH.request', 'DIM.request'],
])('a trace that is full of %s still has room for %s', async (data, last) => {
  const store = await storeProvider.useFactory(
    { config: { network }, environment: { SEPTET_TRACE_STORE_MB: '1' } },
    registry,
  );
  const spanOf = (primitive, index) => ({
    traceId: 'a',
    spanId: String(index),
    start: index,
    duration: 0,
    host: 'alpha',
    layer: 'any',
    primitive,
    attributes: {},
  });
  store.add([...Array(2000).fill(data), last].map(spanOf));
  const [{ summary, spans }] = store.find('latest');
  expect(summary.discarded).toBeGreaterThan(0);
  expect(spans.at(-1).primitive).toBe(last);
});
