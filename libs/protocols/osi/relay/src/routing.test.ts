import { readFileSync } from 'node:fs';
import { bytes, EMPTY } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../testing/topology.ts';

const text = (value) => Uint8Array.from(value, (character) => character.charCodeAt(0));

function open(topology) {
  const plan = resolveTopology(topology);
  const { sim, node } = simulate(plan, { handOffEvery: 5, partitions: 3 });
  const users = new Map();
  for (const { host, name } of plan.services.filter(
    ({ ports }) => ports[0]?.service === 'transport' && ports[0].side === 'upper',
  )) {
    users.set(`${host}/${name}`, sim.user(`${host}/${name}`));
  }
  sim.advance(2000);

  /** Calls, and if somebody answers, exchanges data and releases. */
  function call(from, calledAddress, more = {}) {
    const addresses = { calledAddress, callingAddress: '', calledTsap: text('7'), callingTsap: EMPTY };
    const near = users
      .get(from)
      .connect({ name: 'T-CONNECT.request', ...addresses, expedited: false, userData: EMPTY, ...more });
    sim.advance(2000);
    const [at, user] = [...users].find(([, { accepted }]) => accepted.length > 0) ?? [];
    if (!user) return { refusal: near.received[0] };
    const far = user.accepted.pop();
    const [indication] = far.take();
    far.send({ name: 'T-CONNECT.response', expedited: indication.expedited, userData: EMPTY });
    far.send({ name: 'T-DATA.request', userData: bytes('01') });
    sim.advance(2000);
    const long = Uint8Array.from({ length: 5000 }, (_, index) => index % 251);
    near.send({ name: 'T-DATA.request', userData: long });
    near.send({ name: 'T-DISCONNECT.request', reason: 128, userData: EMPTY });
    sim.advance(10_000);
    expect(near.received).toMatchObject([{ name: 'T-CONNECT.confirm' }, { userData: bytes('01') }]);
    expect(far.received).toMatchObject([{ userData: long }, { name: 'T-DISCONNECT.indication', reason: 128 }]);
    return { at, indication, confirm: near.received[0] };
  }
  return { call, node, plan };
}

describe('the example teletex', () => {
  const example = readFileSync(new URL('../../../../../deploy/topologies/teletex.yaml', import.meta.url), 'utf8');
  const terminals = ['paris', 'bonn', 'oslo'];
  const pairs = terminals.flatMap((from) => ['lyon', 'berlin', 'bergen'].map((to) => [from, to]));

  test.each(pairs)('%s calls %s by name, and is known there by its own', (from, to) => {
    expect(open(example).call(`${from}/t70`, to)).toMatchObject({
      at: `${to}/t70`,
      indication: { callingAddress: from, calledTsap: text('7') },
    });
  });

  test("the relay's own mailbox takes no call that is for another host", () => {
    const { call } = open(example.replace('name: packet }', 'name: packet, extensions: [1], mailbox: 9 }'));
    expect(call('paris/t70', 'bonn').at).toBe('bonn/t70');
    expect(call('paris/t70', 'nobody@iwu').refusal).toMatchObject({ reason: 3 });
    expect(call('paris/t70', 'iwu', { calledTsap: text('1') }).at).toBe('iwu/packet');
  });
});

/** A LAN, an X.25 line and a second LAN, with a relay at each joint. */
const chain = ({ one = '', two = '', x25 = '', beta = '' } = {}) => `
hosts:
  alpha: { stack: [transport, clnp, { layer: link, over: west }] }
  one:
    stack:
      - { layer: relay, over: [lan, wan], ${one} }
      - { layer: transport, name: lan }
      - clnp
      - { layer: link, over: west }
      - { layer: transport, name: wan, class: 3 }
      - x25
      - { layer: lapb, over: line }
  two:
    stack:
      - { layer: relay, over: [lan, wan], ${two} }
      - { layer: transport, name: lan }
      - clnp
      - { layer: link, over: east }
      - { layer: transport, name: wan, class: 1 }
      - { layer: x25, ${x25} }
      - { layer: lapb, over: line }
  beta: { stack: [transport, { layer: clnp, ${beta} }, { layer: link, over: east }] }
  gamma: { stack: [transport, clnp, { layer: link, over: east }] }
media: { west: {}, east: {} }
lines: { line: {} }
`;

describe('two relays in a row', () => {
  test.each([
    ['alpha', 'beta'],
    ['beta', 'alpha'],
  ])('carry a call from %s to %s, with its expedited data', (from, to) => {
    const { call, plan } = open(chain());
    expect(plan.warnings).toBeUndefined();
    expect(call(`${from}/transport`, to, { expedited: true })).toMatchObject({
      at: `${to}/transport`,
      indication: { callingAddress: from },
      confirm: { expedited: true },
    });
  });

  test("a relay's host takes its own calls, and makes calls through the other relay", () => {
    const { call } = open(chain());
    expect(call('alpha/transport', 'one').at).toBe('one/lan');
    expect(call('alpha/transport', 'two').at).toBe('two/wan');
    expect(call('one/wan', 'gamma')).toMatchObject({ at: 'gamma/transport', indication: { callingAddress: 'one' } });
  });

  test('an X.25 number chooses the host, by the longest prefix', () => {
    const { call } = open(
      chain({ one: 'routes: { 26: wan }', two: 'routes: { 26: beta, 2624: gamma }', x25: 'answers: [26]' }),
    );
    expect(call('one/wan', '26240').at).toBe('gamma/transport');
    expect(call('one/wan', '26250').at).toBe('beta/transport');
    expect(call('alpha/transport', '26240@one').at).toBe('gamma/transport');
  });

  test('a call without a route, or whose route leads back, is refused and logged', () => {
    const { call, node } = open(chain({ one: 'routes: { 9: lan }' }));
    for (const address of ['nobody@one', '99@one'])
      expect(call('alpha/transport', address).refusal).toMatchObject({ reason: 3 });
    expect(node('one/relay').warnings).toEqual([
      expect.stringMatching(/"nobody".*no route/),
      expect.stringMatching(/leads back/),
    ]);
  });

  test('a caller cannot pass for another', () => {
    const { call } = open(chain());
    expect(call('alpha/transport', 'beta', { callingAddress: 'gamma' }).indication.callingAddress).toBe('alpha');
  });

  test.each([
    ['routes: { 1: nowhere }', /"nowhere" is no layer below it.*\nChoose from: lan, wan, /],
    ['via: wan', /"via" is for a relay with "to"/],
    ['to: two, routes: { 1: wan }', /with "to" it takes no "routes"/],
  ])('%s is refused', (one, message) => {
    expect(() => resolveTopology(chain({ one }))).toThrow(message);
  });
});
