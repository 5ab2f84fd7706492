import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../../testing/topology.ts';
import { call, disconnect, endToEnd, names, network, nsdu, planOf, response, zeros } from '../testing/bench.ts';

test('a call goes out on the lowest channel, with the address of its line', () => {
  const { a, b } = network({}, false);
  a.say('10 05 0b 45 10 02 79 99 90 00 c0');
  expect(b.heard()).toEqual(['10 01 0b 45 10 02 71 00 10 00 c0']);
  b.say('10 01 0f');
  expect(a.heard()).toEqual(['10 05 0f 00 00']);
  expect(b.say('10 01 13 00 07')).toEqual(['10 01 17']);
  expect(a.heard()).toEqual(['10 05 13 00 07']);
});

test.each([
  ['an unknown address', '10 06 0b 02 99 00', '10 06 13 0d 43'],
  ['a bad facility', '10 06 0b 04 10 02 03 42 0d 07', '10 06 13 03 42'],
  ['a call that is cut short', '10 06 0b 04 10', '10 06 13 13 26'],
  ['an unassigned channel', '1f ff 0b 00 00', '10 00 f1 24 1f ff 0b'],
  ['the wrong modulo', '20 05 01 00', '10 00 f1 28 20 05 01'],
  ['one octet', '10', '10 00 f1 26 10'],
  ['data on channel 0', '10 00 00', '10 00 f1 24 10 00 00'],
])('%s earns its clear or diagnostic packet, and harms no other call', (_what, packet, answer) => {
  const { a, b } = network();
  expect(a.say(packet)).toEqual([answer]);
  a.say('10 05 00 41');
  expect(b.heard()).toEqual(['10 01 00 41']);
});

test.each([
  ['10 05 02 41', '01'],
  ['50 05 00 41', 'a6'],
])('X25-5 %s is a local procedure error on its line, and a remote one on the other', (packet, diagnostic) => {
  const { a, b } = network();
  expect(a.say(packet)).toEqual([`10 05 1b 05 ${diagnostic}`]);
  expect(b.heard()).toEqual([`10 01 1b 03 ${diagnostic}`]);
});

test('resets and interrupts are confirmed from end to end', () => {
  const { a, b } = network();
  for (const [packet, confirmation] of [
    ['23 41', '27'],
    ['1b 00 07', '1f'],
  ]) {
    expect(a.say(`10 05 ${packet}`)).toEqual([]);
    expect(b.say(`10 01 ${confirmation}`)).toEqual([`10 01 ${packet}`]);
    expect(a.heard()).toEqual([`10 05 ${confirmation}`]);
  }
});

test("X25-9 in a collision the terminal's call wins", () => {
  const { a, b } = network({}, false);
  a.say('10 05 0b 04 10 02 00');
  b.say('10 01 0b 04 10 01 00');
  expect(a.heard()).toEqual(['10 05 13 01 48', '10 01 0b 44 10 01 10 02 00']);
});

test('X25-14 T10 to T13 can be set for each network', () => {
  const { sim, a, b, node } = network({ net: { t10: 1000, t11: 2000, t12: 3000, t13: 4000 } });
  const after = (milliseconds, peer) => {
    peer.heard();
    sim.advance(milliseconds - 1);
    expect(peer.heard()).toEqual([]);
    sim.advance(1);
    return peer.heard();
  };
  a.say('10 05 02 41');
  a.say('10 05 1f');
  expect(after(3000, b)).toEqual(['10 01 13 13 33']);
  expect(a.say('10 05 17')).toEqual(['10 05 13 11 33']);
  expect(after(4000, b)).toEqual(['10 01 13 13 33']);
  sim.advance(4000);
  a.say('10 05 0b 04 10 02 00');
  expect(after(2000, b)).toEqual(['10 01 13 13 31']);
  node.command({ name: 'restart', arguments: { line: 'lb' } });
  expect(after(1000, b)).toEqual(['10 00 fb 01 34']);
});

test('a receiver that does not acknowledge stops the sender within a bounded backlog', () => {
  const { a } = network();
  let sent = 0;
  while (sent < 100 && !/5$/.test(a.say(`10 05 0${((sent++ % 8) * 2).toString(16)} ${zeros(128)}`)[0] ?? ''));
  expect(sent).toBe(36);
});

test('operators list, reset and clear calls', () => {
  const { node, near, far } = endToEnd(planOf());
  const command = (name, selection) => node('net/x25-switch').command({ name, arguments: selection });
  expect(command('calls').calls).toMatchObject([
    { line: 'la', channel: 2047, state: 'flowing', kind: 'incoming', calling: '1001', called: '1002' },
    { line: 'lb', channel: 1, kind: 'outgoing', packetSize: 128, window: 2 },
  ]);
  expect(command('reset', { channel: 9 }).calls).toEqual([]);
  command('reset');
  command('clear', { line: 'la' });
  for (const end of [near, far]) {
    expect(end.take()).toMatchObject([
      { name: 'N-RESET.indication' },
      { name: 'N-DISCONNECT.indication', originator: 'provider', reason: 122 },
    ]);
  }
  expect(() => command('clear', { line: 'x' })).toThrow('The lines are: la, lb');
  expect(() => command('toString')).toThrow('takes the commands');
});

test.each(['a/x25', 'a/lapb', 'net/la', 'net/x25-switch', 'b/x25'])(
  'X25-15 a crash of %s clears the call at once, and the next works',
  (service) => {
    const { sim, node, near, far, dial } = endToEnd(planOf(), { latency: 1 });
    node(service).crash();
    sim.advance(500);
    expect([near.ended, far.ended]).not.toContain(undefined);
    sim.advance(500);
    expect(dial().confirm.name).toBe('N-CONNECT.confirm');
  },
);

test.each([
  [{}, {}],
  [
    { modulo: 128, packetSize: 1024, window: 40 },
    { packetSize: 256, window: 7 },
  ],
])('between %o and %o on lossy lines, NSDUs arrive whole and in order before the clear', (a, b) => {
  for (let seed = 1; seed <= 4; seed++) {
    const plan = planOf({ a, b, line: { loss: 0.05, corruption: 0.02 }, link: { t1: 100 } });
    const { sim, nodes, near, far } = endToEnd(plan, { seed, latency: 2, window: 2000, handOffEvery: 101 });
    const units = Array.from({ length: 40 }, (_, index) => new Uint8Array(index * 37).fill(index));
    far.hold(true);
    for (const unit of units) near.send(nsdu(unit));
    sim.advance(10_000);
    far.hold(false);
    near.send(disconnect);
    sim.advance(30_000);
    expect(far.received.slice(0, -1).map(({ userData }) => userData)).toEqual(units);
    expect(far.received.at(-1)).toMatchObject({ name: 'N-DISCONNECT.indication', originator: 'user' });
    expect([...nodes.values()].map(({ resources }) => resources.timers)).toEqual(Array(nodes.size).fill(0));
  }
});

test('X25-6 a permanent circuit carries data through the switch without a call', () => {
  const { sim, node } = simulate(planOf({ a: { permanent: { 3: 'b' } }, b: { permanent: { 1: 'a' } } }));
  const listener = sim.user('b/x25');
  sim.advance(1000);
  const near = sim.user('a/x25').connect(call());
  near.send(nsdu(bytes('41')));
  listener.accepted[0].send(response);
  expect(node('net/x25-switch').command({ name: 'calls' }).calls).toMatchObject([
    { kind: 'permanent' },
    { kind: 'permanent' },
  ]);
  near.send(disconnect);
  expect(names(listener.accepted[0].take())).toEqual([
    'N-CONNECT.indication',
    'N-DATA.indication',
    'N-DISCONNECT.indication',
  ]);
  expect(() => planOf({ a: { permanent: { 3: 'b' } }, b: {} })).toThrow('Give "b" the other end');
});

test('routes across a trunk are worked out from the topology', () => {
  const { indication } = endToEnd(
    resolveTopology(`
      hosts:
        a: { stack: [x25, { layer: lapb, over: la }] }
        b: { stack: [x25, { layer: lapb, over: lb }] }
        east: { stack: [{ layer: x25-switch, over: [la, trunk] }, { layer: lapb, name: la, over: la }, { layer: lapb, name: trunk, over: trunk }] }
        west: { stack: [{ layer: x25-switch, over: [lb, trunk] }, { layer: lapb, name: lb, over: lb }, { layer: lapb, name: trunk, over: trunk }] }
      lines: { la: {}, lb: {}, trunk: {} }`),
  );
  expect(indication).toMatchObject({ calledAddress: 'b', callingAddress: 'a' });
});

test('two terminals work back to back, the later as DCE', () => {
  const stack = '{ stack: [x25, { layer: lapb, over: wire }] }';
  const { node } = endToEnd(resolveTopology(`{ hosts: { a: ${stack}, b: ${stack} }, lines: { wire: {} } }`));
  expect(node('b/x25').command({ name: 'calls' })).toMatchObject({
    lines: [{ role: 'dce' }],
    calls: [{ channel: 2047 }],
  });
});
