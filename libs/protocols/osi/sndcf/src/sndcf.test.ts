import { bytes, EMPTY } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../testing/topology.ts';

/** Three hosts on an X.25 switch. "plain" uses the packet level directly. */
const topology = ({ sndcf = '', alpha = '', beta = '', clnp = '', line = '' } = {}) => `
hosts:
  alpha: { stack: [{ layer: clnp, ${clnp} }, { layer: sndcf, ${sndcf} }, { layer: x25, ${alpha} }, { layer: lapb, over: a }] }
  beta: { stack: [clnp, { layer: sndcf, ${sndcf} }, { layer: x25, ${beta} }, { layer: lapb, over: b }] }
  plain: { stack: [x25, { layer: lapb, over: c }] }
  switch:
    stack:
      - { layer: x25-switch, over: [a, b, c] }
      - { layer: lapb, name: a, over: a }
      - { layer: lapb, name: b, over: b }
      - { layer: lapb, name: c, over: c }
lines: { a: { ${line} }, b: {}, c: {} }
`;

function open(options) {
  const { sim, node } = simulate(resolveTopology(topology(options)), { handOffEvery: 7, latency: 1 });
  const [alpha, beta] = ['alpha', 'beta'].map((host) => sim.user(`${host}/clnp`));
  const plain = sim.user('plain/x25');
  sim.advance(1000);
  return {
    ...{ sim, node, alpha, beta, plain },
    counters: node('alpha/sndcf').counters,
    calls: () => node('alpha/x25').command({ name: 'calls' }).calls,
    act: (name) => node('switch/x25-switch').command({ name, arguments: { line: 'a' } }),
  };
}

const datagram = (destination, userData = bytes('48 69')) => ({
  name: 'N-UNITDATA.request',
  destination,
  source: '',
  userData,
});
const call = (calledAddress, userData) => ({
  ...{ name: 'N-CONNECT.request', calledAddress, callingAddress: '', userData },
  ...{ receiptConfirmation: false, expedited: false },
});
const PEER = 'peers: [{ name: far, address: "47.0005.01", station: 1003 }]';

test('the first datagram makes a call, which later ones use in both directions until it is idle', () => {
  const { sim, node, alpha, beta, calls } = open();
  expect(calls()).toEqual([]);
  const long = Uint8Array.from({ length: 5000 }, (_, index) => index % 251);
  alpha.send(datagram('beta', long));
  sim.advance(50_000);
  beta.send(datagram('alpha'));
  sim.advance(59_000);
  expect(beta.received).toMatchObject([{ source: 'alpha', userData: long }]);
  expect(alpha.received).toMatchObject([{ source: 'beta' }]);
  expect(calls()).toMatchObject([{ kind: 'outgoing', called: '1002' }]);
  sim.advance(2000);
  expect(calls()).toEqual([]);
  for (const host of ['alpha', 'beta']) {
    expect(node(`${host}/sndcf`).resources).toEqual({ channels: 0, timers: 0 });
    expect(node(`${host}/sndcf`).states[0].neighbours.size).toBe(0);
  }
});

test('a call has the user data 81, and each NSDU is one PDU', () => {
  const { sim, alpha, plain } = open({ clnp: PEER });
  alpha.send(datagram('far'));
  sim.advance(100);
  const [incoming] = plain.accepted;
  expect(incoming.take()).toMatchObject([{ name: 'N-CONNECT.indication', userData: bytes('81') }]);
  incoming.send({ name: 'N-CONNECT.response', receiptConfirmation: false, expedited: false });
  sim.advance(100);
  expect(incoming.received.map(({ userData }) => [userData[0], userData.slice(-2)])).toEqual([[0x81, bytes('48 69')]]);
});

test('when both ends call at once nothing is lost, and one call remains', () => {
  const { sim, alpha, beta, calls } = open();
  for (let second = 0; second < 70; second++) {
    alpha.send(datagram('beta'));
    beta.send(datagram('alpha'));
    sim.advance(1000);
    if (second === 0) expect(calls()).toHaveLength(2);
  }
  expect([alpha.received.length, beta.received.length]).toEqual([70, 70]);
  expect(calls()).toMatchObject([{ calling: '1002' }]);
});

test.each([
  ['reset', 1],
  ['clear', 2],
  ['restart', 2],
])('datagrams go on after a %s', (action, made) => {
  const { sim, alpha, beta, act, counters } = open();
  alpha.send(datagram('beta'));
  sim.advance(100);
  act(action);
  sim.advance(100);
  alpha.send(datagram('beta'));
  sim.advance(100);
  expect([beta.received.length, counters.calls_made]).toEqual([2, made]);
});

test('a service that has crashed is called again', () => {
  const { sim, node, alpha, beta } = open();
  for (const victim of ['alpha/sndcf', 'beta/sndcf', 'beta/x25']) {
    alpha.send(datagram('beta'));
    sim.advance(100);
    node(victim).crash();
    sim.advance(5000);
  }
  alpha.send(datagram('beta'));
  sim.advance(100);
  expect(beta.received).toHaveLength(4);
});

test('calls that are refused come once a second at most, and are logged', () => {
  const { sim, node, alpha, plain, counters } = open({ clnp: PEER });
  plain.onConnection = (incoming) => (incoming.onPrimitive = () => incoming.close());
  for (let count = 0; count < 100; count++) {
    alpha.send(datagram('far'));
    sim.advance(50);
  }
  expect(counters.calls_made).toBe(5);
  expect(node('alpha/sndcf').warnings[0]).toMatch(/^The call to "1003" has failed.*cleared/);
  sim.advance(5000);
  expect(node('alpha/sndcf').states[0].neighbours.size).toBe(0);
});

test('an unanswered call holds a bounded queue, and is given up', () => {
  const { sim, node, alpha, beta, calls } = open({ clnp: PEER, sndcf: 'queue: 4096' });
  for (let count = 0; count < 100; count++) alpha.send(datagram('far', new Uint8Array(1000)));
  alpha.send(datagram('beta'));
  sim.advance(1000);
  expect(node('alpha/sndcf').states[0].neighbours.get('1003').octets).toBe(3 * 1031);
  expect(beta.received).toHaveLength(1);
  sim.advance(30_000);
  expect(calls()).toMatchObject([{ called: '1002' }]);
  expect(node('alpha/sndcf').warnings).toEqual([expect.stringMatching(/not answered in time/)]);
});

test('on a slow line the excess is dropped, and the rest arrives in order', () => {
  const { sim, alpha, beta } = open({ sndcf: 'queue: 8192', line: 'delay: 5' });
  for (let count = 0; count < 400; count++) {
    alpha.send(datagram('beta', new Uint8Array(1400).fill(count >> 1)));
    sim.advance(2);
  }
  sim.advance(50_000);
  const marks = beta.received.map(({ userData }) => userData[0]);
  expect(marks.length).toBeGreaterThan(20);
  expect(marks.length).toBeLessThan(100);
  expect(marks).toEqual(marks.toSorted((one, other) => one - other));
});

test.each(['', '02', 'cc'])('a call with the user data "%s" is cleared with diagnostic 249', (userData) => {
  const { sim, plain } = open();
  const outgoing = plain.connect(call('alpha', userData ? bytes(userData) : EMPTY));
  sim.advance(100);
  expect(outgoing.received).toMatchObject([{ name: 'N-DISCONNECT.indication', reason: 249 }]);
});

test('the least recently used call makes room', () => {
  const { sim, plain, calls } = open({ sndcf: 'maxCircuits: 2' });
  const made = [1, 2, 3].map(() => {
    const outgoing = plain.connect(call('alpha', bytes('81')));
    sim.advance(100);
    return outgoing;
  });
  expect(made.map(({ ended }) => ended)).toEqual(['closed', undefined, undefined]);
  expect(calls()).toHaveLength(2);
});

test('a permanent circuit carries datagrams too', () => {
  const { sim, alpha, beta, calls } = open({ alpha: 'permanent: { 1: beta }', beta: 'permanent: { 1: alpha }' });
  for (let round = 0; round < 2; round++) {
    alpha.send(datagram('beta'));
    sim.advance(100);
    beta.send(datagram('alpha'));
    sim.advance(100);
    expect(calls()).toMatchObject([{ kind: 'permanent' }]);
    sim.advance(200_000);
  }
  expect([alpha.received.length, beta.received.length]).toEqual([2, 2]);
});

describe('a topology', () => {
  test('is refused if a station does not suit its link, or a datagram does not fit', () => {
    const peer = 'routes: [{ station: "02:00:00:00:00:09" }]';
    expect(() => resolveTopology(topology({ clnp: peer }))).toThrow(/no station on sndcf.\nGive a number/);
    expect(() => resolveTopology(topology({ alpha: 'maxNsdu: 1024' }))).toThrow(/Raise its "maxNsdu"/);
  });

  test('finds the route from a LAN across two X.25 networks, whose router has an address on each', () => {
    const { sim } = simulate(
      resolveTopology(`
hosts:
  alpha: { stack: [clnp, { layer: link, over: lan }] }
  one: { stack: [{ layer: clnp, over: [link, sndcf] }, { layer: link, over: lan }, sndcf, x25, { layer: lapb, over: a }] }
  two:
    stack:
      - { layer: clnp, over: [west, east] }
      - { layer: sndcf, name: west }
      - { layer: x25, name: west-x25, address: 26241 }
      - { layer: lapb, name: a, over: a }
      - { layer: sndcf, name: east }
      - { layer: x25, name: east-x25, address: 31101 }
      - { layer: lapb, name: b, over: b }
  beta: { stack: [clnp, sndcf, x25, { layer: lapb, over: b }] }
media: { lan: {} }
lines: { a: {}, b: {} }
`),
    );
    const [alpha, beta] = ['alpha', 'beta'].map((host) => sim.user(`${host}/clnp`));
    alpha.send(datagram('beta'));
    beta.send(datagram('alpha'));
    sim.advance(1000);
    expect([alpha.received, beta.received]).toMatchObject([[{ source: 'beta' }], [{ source: 'alpha' }]]);
  });
});
