import { expect, test } from 'vitest';
import { bearerToken, exposureOf, isLoopback } from './index.ts';

const SEPTET_TOKEN = 'a-token-of-some-length';

test('only loopback addresses are loopback', () => {
  expect(['127.0.0.1', '127.9.9.9', '::1', '[::1]', 'LOCALHOST'].filter((host) => !isLoopback(host))).toEqual([]);
  expect(['0.0.0.0', '::', '', '127.0.0.1.example'].filter(isLoopback)).toEqual([]);
});

test('beyond loopback a token is needed to start, and the right one to enter', () => {
  expect(() => exposureOf('gateway', '0.0.0.0', {})).toThrow('will not listen on 0.0.0.0 without a token');
  const { admits } = exposureOf('gateway', '0.0.0.0', { SEPTET_TOKEN: `${SEPTET_TOKEN}\n` });
  expect([undefined, '', 'wrong', bearerToken(`Bearer ${SEPTET_TOKEN}`)].map(admits)).toEqual([
    false,
    false,
    false,
    true,
  ]);
});

test('half of a TLS configuration is refused', () => {
  expect(() => exposureOf('gateway', '::1', { SEPTET_TLS_KEY: 'key.pem' })).toThrow('SEPTET_TLS_CERT is not set');
});
