import { bytes, EMPTY } from '@septet/core';
import { datagramService } from '@septet/primitives/datagram';
import { transportService } from '@septet/primitives/transport';
import { expect, test } from 'vitest';
import { copyPlainData, Simulator } from './index.ts';

const connect = {
  name: 'T-CONNECT.request',
  calledAddress: 'beta',
  callingAddress: '',
  calledTsap: EMPTY,
  callingTsap: EMPTY,
  expedited: false,
  userData: EMPTY,
};
const data = (length) => ({ name: 'T-DATA.request', userData: new Uint8Array(length) });
const names = (primitives) => primitives.map(({ name }) => name);

/** Passes everything through, and ends a connection that has been idle for a second. */
const relay = {
  name: 'relay',
  offers: transportService,
  needs: [{ services: [transportService] }],
  machine: {
    scope: 'connection',
    create: () => ({}),
    fromAbove(_state, primitive, out) {
      out.down(primitive);
      out.startTimer('idle', 1000);
      if (primitive.name === 'T-DISCONNECT.request') out.finish();
    },
    fromBelow(_state, primitive, out) {
      out.up(primitive);
      if (primitive.name === 'T-DISCONNECT.indication') out.finish();
    },
    onTimer: (_state, _timer, out) => out.finish(),
  },
};

function relayedPair(options) {
  const sim = new Simulator(options);
  const mirror = sim.mirror(transportService, 'alpha/transport', 'beta/transport');
  const nodes = ['alpha', 'beta'].map((host) => sim.add(`${host}/relay`, relay, { over: `${host}/transport` }));
  const beta = sim.user('beta/relay');
  const caller = sim.user('alpha/relay').connect(connect);
  sim.runUntil(() => beta.accepted[0]?.received.length > 0);
  return { sim, mirror, nodes, caller, called: beta.accepted[0] };
}

test('a request crosses a mirror as an indication that names its sender', () => {
  const { called } = relayedPair();
  expect(called.received).toEqual([{ ...connect, name: 'T-CONNECT.indication', callingAddress: 'alpha' }]);
});

test('a restarted timer expires at its new deadline, and the instance is then gone', () => {
  const { sim, nodes, caller } = relayedPair();
  sim.advance(600);
  caller.send(data(1));
  sim.advance(999);
  expect(caller.ended).toBeUndefined();
  sim.advance(1);
  expect(caller.ended).toBe('closed');
  expect(nodes.map((node) => node.states)).toEqual([[], []]);
});

test('a crash reaches the far user as the abort of the service', () => {
  const { nodes, caller, called } = relayedPair();
  nodes[0].crash();
  expect(caller.ended).toBe('failed');
  expect(names(called.received)).toEqual(['T-CONNECT.indication', 'T-DISCONNECT.indication']);
});

test('a user that stops reading congests the far sender, until it reads again', () => {
  const { caller, called } = relayedPair({ window: 1000 });
  called.hold(true);
  let sent = 0;
  for (; !caller.congested && sent < 1000; sent++) caller.send(data(100));
  expect(sent).toBeLessThan(50);
  called.hold(false);
  expect(caller.congested).toBe(false);
});

test('random latency keeps the order of one connection', () => {
  const { sim, caller, called } = relayedPair({ latency: 5 });
  const lengths = Array.from({ length: 50 }, (_, index) => index);
  called.take();
  for (const length of lengths) caller.send(data(length));
  sim.advance(100);
  expect(called.received.map(({ userData }) => userData.length)).toEqual(lengths);
});

test('the same seed gives the same faults', () => {
  const run = (seed) => {
    const sim = new Simulator({ seed });
    sim.mirror(datagramService, 'alpha/net', 'beta/net').faults = { loss: 0.2, reordering: 0.3, corruption: 0.2 };
    const [alpha, beta] = [sim.user('alpha/net'), sim.user('beta/net')];
    for (let n = 0; n < 50; n++) alpha.send({ name: 'N-UNITDATA.request', source: '', userData: Uint8Array.of(n) });
    sim.advance(10);
    return beta.received.map(({ userData }) => userData[0]);
  };
  expect(run(1)).toEqual(run(1));
  expect(run(1)).not.toEqual(run(2));
  expect(run(1).length).toBeLessThan(50);
});

test('state that could not move to another process is named', () => {
  const shared = { octets: bytes('01') };
  const copy = copyPlainData({ list: [shared], index: new Map([[1, shared]]) });
  expect(copy.list[0]).toBe(copy.index.get(1));
  expect(() => copyPlainData({ a: { b: () => 1 } })).toThrow('state.a.b is a function');
  expect(() => copyPlainData({ when: new Date() })).toThrow('state.when is an instance of a class');
});
