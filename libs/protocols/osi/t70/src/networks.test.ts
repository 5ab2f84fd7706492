import { readFileSync } from 'node:fs';
import { dissect, toHex } from '@septet/core';
import { x25Dissector } from '@septet/osi/x25';
import { expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../testing/topology.ts';
import { disconnect, request, response, text, tsdu } from './testing/bench.ts';

const teletex = readFileSync(new URL('../../../../../deploy/topologies/teletex.yaml', import.meta.url), 'utf8');
const pages = [5000, 1, 2045, 20_000].map((length) => new Uint8Array(length).fill(length % 251));

function send({ sim }, from, to, parameters = {}) {
  const listener = sim.user(to);
  const near = sim.user(from).connect(request({ calledAddress: to.split('/')[0], ...parameters }));
  sim.runUntil(() => listener.accepted[0]?.received.length > 0);
  const [far] = listener.accepted;
  far.send(response);
  sim.runUntil(() => near.received.length > 0);
  for (const page of pages) {
    near.send(tsdu(page));
    far.send(tsdu(page));
  }
  sim.runUntil(() => near.received.length > pages.length);
  near.send(disconnect());
  sim.runUntil(() => far.ended);
  expect(near.received.slice(1).map(({ userData }) => userData)).toEqual(pages);
  expect(far.received.slice(1, -1).map(({ userData }) => userData)).toEqual(pages);
  return far.received;
}

/** The PDUs that a node gives to the layer below. */
function watch({ sim }, name) {
  const pdus = [];
  sim.onEmission = ({ node, primitive }) =>
    node === name && primitive.name.endsWith('.request') && pdus.push(primitive);
  return pdus;
}

test.each([
  ['paris', 'lyon'],
  ['bonn', 'berlin'],
  ['oslo', 'bergen'],
])('a document goes from %s to %s over a faulty network, and nothing is left', (from, to) => {
  const network = simulate(resolveTopology(teletex), { latency: 2, handOffEvery: 53 });
  for (const medium of ['paris-line', 'cspdn', 'pstn']) {
    network.node(medium).command({ name: 'faults', arguments: { loss: 0.03, corruption: 0.03, delay: 20 } });
  }
  const received = send(network, `${from}/t70`, `${to}/t70`);
  expect(received[0].callingAddress).toBe(from);
  expect(received.at(-1)).toMatchObject({ name: 'T-DISCONNECT.indication', reason: 128 });
  network.sim.advance(120_000);
  for (const medium of ['cspdn', 'pstn']) expect(network.node(medium).resources.channels).toBe(0);
  for (const { resources } of network.nodes.values()) expect(resources.timers).toBe(0);
});

test('T70-13 on X.25 the call names the protocol, and there is no Q, D, interrupt, REJ or fast select', () => {
  const network = simulate(resolveTopology(teletex));
  const requests = watch(network, 'paris/x25');
  send(network, 'paris/t70', 'lyon/t70');
  const packets = requests.flatMap(({ userData }) => (userData ? [userData] : []));
  expect(toHex(packets[1], ' ')).toBe('17 ff 0b 44 10 02 10 01 00 02');
  expect(new Set(packets.map((packet) => packet[0] >> 4))).toEqual(new Set([1]));
  const types = new Set(packets.map((packet) => dissect(x25Dissector, packet).type));
  expect(types).toEqual(new Set(['RESTART', 'CALL', 'DATA', 'RR', 'CLEAR']));
});

test('T70-14 on the telephone network it dials, and then makes a virtual call with both addresses', () => {
  const network = simulate(resolveTopology(teletex));
  const requests = watch(network, 'oslo/x25');
  send(network, 'oslo/t70', 'bergen/t70');
  network.sim.advance(1000);
  expect(requests[0]).toMatchObject({ name: 'DL-CONNECT.request', calledAddress: 'bergen' });
  expect(toHex(requests[2].userData, ' ')).toBe('17 ff 0b 44 10 07 10 06 00 02');
  expect(requests.at(-1).name).toBe('DL-DISCONNECT.request');
});

test('T70-18 a busy number is called again until it is free', () => {
  const host = '{ stack: [x75, { layer: x21, over: net }] }';
  const { sim } = simulate(
    resolveTopology(`{ hosts: { a: ${host}, b: ${host}, c: ${host} }, media: { net: { layer: exchange } } }`),
  );
  const called = sim.user('b/x75');
  const [first] = ['a', 'c'].map((name) =>
    sim.user(`${name}/x75`).connect({ name: 'DL-CONNECT.request', calledAddress: '1002' }),
  );
  sim.advance(7000);
  first.send({ name: 'DL-DISCONNECT.request' });
  sim.runUntil(() => called.accepted[1]?.received.length > 0);
  expect([sim.now, called.accepted[1].received[0].callingAddress]).toEqual([10_000, 'c']);
});

test.each([
  ['a/t70', 'b/transport', '{ layer: transport, class: 0 }'],
  ['b/transport', 'a/t70', '{ layer: transport, class: 0 }'],
  ['b/transport', 'a/t70', '{ layer: transport, class: 2, alternatives: [0] }'],
])('%s calls %s, which is ECMA-72 with %s', (from, to, transport) => {
  const below = 'x25, { layer: lapb, over: wire }';
  const plan = resolveTopology(
    `{ hosts: { a: { stack: [t70, ${below}] }, b: { stack: [${transport}, ${below}] } }, lines: { wire: {} } }`,
  );
  const received = send(simulate(plan, { latency: 1 }), from, to, { calledTsap: text('42') });
  expect(received[0].calledTsap).toEqual(text('42'));
  expect(received.at(-1).name).toBe('T-DISCONNECT.indication');
});
