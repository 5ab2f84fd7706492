import { exposureOf } from '@septet/exposure';
import { expect, test } from 'vitest';
import { checkHost, checkOrigin, checkToken, sessionCookie } from './guard.ts';

const SEPTET_TOKEN = 'a token; of some length';
const loopback = exposureOf('console', '127.0.0.1', {});
const exposed = exposureOf('console', '0.0.0.0', { SEPTET_TOKEN });

function statusOf(check, headers, exposure) {
  try {
    check({ headers }, exposure);
    return 200;
  } catch (error) {
    return error.status;
  }
}

test('on loopback, only a loopback name reaches the console', () => {
  const hosts = ['localhost:80', '[::1]:80', '127.0.0.1', 'site.example', '127.0.0.1.example', undefined];
  expect(hosts.map((host) => statusOf(checkHost, { host }, loopback))).toEqual([200, 200, 200, 403, 403, 403]);
  expect(statusOf(checkHost, { host: 'site.example' }, exposed)).toBe(200);
});

test.each([
  [{}, 200],
  [{ origin: 'http://localhost:80', host: 'localhost' }, 200],
  [{ origin: 'http://localhost:81', 'sec-fetch-site': 'same-origin' }, 200],
  [{ origin: 'http://localhost:82' }, 403],
  [{ origin: 'null' }, 403],
  [{ 'sec-fetch-site': 'same-site' }, 403],
  [{ 'sec-fetch-site': 'cross-site' }, 403],
])('a request with %j gets %i', (headers, status) => {
  expect(statusOf(checkOrigin, { host: 'localhost:81', ...headers })).toBe(status);
});

test('beyond loopback, a request needs the token or its cookie', () => {
  const host = 'site.example:81';
  const cookieOf = (token) => `other=1; ${sessionCookie({ headers: { host } }, token, true).split(';')[0]}`;
  const requests = [
    {},
    { authorization: 'Bearer wrong' },
    { cookie: cookieOf('wrong') },
    { cookie: cookieOf(SEPTET_TOKEN) },
  ];
  expect(requests.map((headers) => statusOf(checkToken, { host, ...headers }, exposed))).toEqual([401, 401, 401, 200]);
});
