import { bytes, EMPTY } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { resolveTopology } from '../../testing/topology.ts';
import { relayLayer } from './index.ts';

const call = {
  name: 'T-CONNECT.indication',
  calledAddress: '',
  callingAddress: 'client',
  calledTsap: bytes('01 02'),
  callingTsap: bytes('01 00'),
  expedited: true,
  userData: bytes('c0'),
};

function relayed() {
  const sim = new Simulator({ handOffEvery: 1, window: 1000 });
  const [outer, inner] = ['a/outer', 'a/inner'].map((name) => sim.provider(name, transportService));
  const config = { via: 'inner', to: 'beta', tsaps: [] };
  const node = sim.add('a/relay', relayLayer, { config, over: ['a/outer', 'a/inner'] });
  const near = outer.connect(call);
  return { node, inner, near, far: inner.accepted[0] };
}

test('it passes on the call, its acceptance, both kinds of data and the release', () => {
  const { node, near, far } = relayed();
  expect(far.take()).toEqual([{ ...call, name: 'T-CONNECT.request', calledAddress: 'beta', callingAddress: '' }]);
  const primitives = [
    ['T-CONNECT.confirm', 'T-CONNECT.response', { expedited: true, userData: bytes('cc') }],
    ['T-DATA.indication', 'T-DATA.request', { userData: EMPTY }],
    ['T-EXPEDITED-DATA.indication', 'T-EXPEDITED-DATA.request', { userData: bytes('ee') }],
    ['T-DISCONNECT.indication', 'T-DISCONNECT.request', { reason: 3, userData: bytes('dd') }],
  ];
  for (const [name, , parameters] of primitives) far.send({ name, ...parameters });
  expect(near.received).toEqual(primitives.map(([, name, parameters]) => ({ name, ...parameters })));
  expect(node.states).toEqual([]);
});

test('a side that takes no data holds back the other', () => {
  const { near, far } = relayed();
  far.hold(true);
  let sent = 0;
  for (; !near.congested && sent < 100; sent++) near.send({ name: 'T-DATA.indication', userData: new Uint8Array(100) });
  expect(sent).toBeLessThan(30);
  far.hold(false);
  expect(near.congested).toBe(false);
});

test('a transport service that is gone aborts the other side, and a call the wrong way is refused', () => {
  const { inner, near, far } = relayed();
  far.close();
  expect([near.ended, near.received]).toEqual(['closed', []]);
  expect(inner.connect(call).received).toMatchObject([{ name: 'T-DISCONNECT.request', reason: 2 }]);
});

test('a topology names the way out and the TSAPs, or is refused', () => {
  const resolve = (options) =>
    resolveTopology(`
hosts:
  a:
    stack: [{ layer: relay, to: b, ${options} }, { layer: transport, name: one }, tcp, { layer: transport, name: two }, { layer: tcp, name: tcp2 }]
`).services[0];
  const { config, ports } = resolve('over: [one, two], tsaps: [plc, "0x0102"]');
  expect(config.via).toBe('two');
  expect(ports[0].selectors).toEqual(['plc', '\x01\x02']);
  expect(resolve('over: [one, two]').ports[0].selectors).toBeUndefined();
  expect(() => resolve('over: one')).toThrow(/joins two transport layers/);
  expect(() => resolve('over: [one, two], via: three')).toThrow(/one, two/);
  expect(() => resolve('over: [one, two], tsaps: ["0x123"]')).toThrow(/hexadecimal/);
});
