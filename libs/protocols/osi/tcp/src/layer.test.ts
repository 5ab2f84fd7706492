import { expect, test } from 'vitest';
import { resolveTopology } from '../../testing/topology.ts';

const resolve = (tcp, transport = '') =>
  resolveTopology(`hosts: { alpha: { stack: [{ layer: transport, ${transport} }, { layer: tcp, ${tcp} }] } }`).services;

test.each([
  ['', undefined, []],
  ['listen: 0', { host: '127.0.0.1', port: 0 }, [10_102]],
  ['listen: 1102', { host: '127.0.0.1', port: 1102 }, [1102]],
  ['listen: "[::]:102"', { host: '::', port: 102 }, [102]],
])('"%s" listens at %j, and has Service ports %j', (option, listen, ports) => {
  const [, tcp] = resolve(option);
  expect(tcp.config.listen).toEqual(listen);
  expect(tcp.listeners.map(({ port }) => port)).toEqual(ports);
});

test('peers are named addresses, and the hosts that listen', () => {
  expect(resolve('listen: 0, peers: { PLC: 192.0.2.1 }')[1].config.peers).toEqual([
    { name: 'plc', host: '192.0.2.1', port: 102 },
    { name: 'alpha', service: 'tcp' },
  ]);
});

test('a bad address, and a class that TCP does not carry, are refused', () => {
  expect(() => resolve('listen: "a b"')).toThrow(/"a b" is not an address/);
  expect(() => resolve('', 'class: 4')).toThrow(/TCP carries only classes 0 and 2/);
});
