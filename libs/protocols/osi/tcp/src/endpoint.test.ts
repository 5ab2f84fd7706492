import { expect, test } from 'vitest';
import { formatEndpoint, parseEndpoint } from './index.ts';

test.each([
  ['192.0.2.1:1102', '192.0.2.1:1102'],
  [' plc.example ', 'plc.example:102'],
  ['1102', '127.0.0.1:1102'],
  [':1102', '127.0.0.1:1102'],
  ['[::1]:1102', '[::1]:1102'],
  ['[::]', '[::]:102'],
  ['2001:db8::1', '[2001:db8::1]:102'],
  ['[fe80::1%eth0]:102', '[fe80::1%eth0]:102'],
])('"%s" is %s', (text, expected) => {
  expect(formatEndpoint(parseEndpoint(text))).toBe(expected);
});

test.each(['', 'a b', 'host:', 'host:65536', '70000', 'host:x', '[host]:102', 'tcp://host:102'])(
  '"%s" is no address',
  (text) => expect(parseEndpoint(text)).toBeUndefined(),
);
