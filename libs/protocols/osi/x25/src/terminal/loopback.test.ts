import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { resolveTopology } from '../../../testing/topology.ts';
import { call, disconnect, endToEnd, names, nsdu, terminal } from '../testing/bench.ts';

const plan = resolveTopology(`
  hosts: { a: { stack: &stack [x25, { layer: lapb, over: wire }] }, b: { stack: *stack } }
  lines: { wire: {} }`);
const toItself = () => endToEnd(plan, { handOffEvery: 1, window: 1000 }, 'a');

test('on a direct line a call to itself carries data both ways, and leaves nothing when it is cleared', () => {
  const { near, far, indication, confirm, node } = toItself();
  expect(indication).toMatchObject({ calledAddress: 'a', callingAddress: 'a' });
  expect(confirm.name).toBe('N-CONNECT.confirm');
  far.send(nsdu(bytes('01'), { qualifier: true }));
  near.send(nsdu(bytes('02')));
  near.send(disconnect);
  expect(near.received).toMatchObject([{ name: 'N-DATA.indication', userData: bytes('01'), qualifier: true }]);
  expect(far.received).toMatchObject([{ userData: bytes('02') }, { originator: 'user', reason: 241 }]);
  expect([far.ended, node('a/x25').states[0].loops.size]).toEqual(['closed', 0]);
});

test('a reset of such a call loses the data that crosses it, and the call goes on', () => {
  const { near, far } = toItself();
  near.send({ name: 'N-RESET.request', originator: 'user', reason: 0 });
  far.send(nsdu(bytes('01')));
  far.send({ name: 'N-RESET.response' });
  far.send(nsdu(bytes('02')));
  expect(names(far.received)).toEqual(['N-RESET.indication']);
  expect(near.received).toMatchObject([{ name: 'N-RESET.confirm' }, { userData: bytes('02') }]);
});

test('an end that does not read holds back the other, and one that is gone clears the call', () => {
  const { near, far } = toItself();
  far.hold(true);
  let sent = 0;
  for (; !near.congested && sent < 100; sent++) near.send(nsdu(new Uint8Array(100)));
  expect(sent).toBeLessThan(30);
  far.hold(false);
  expect(near.congested).toBe(false);
  far.close();
  expect(near.received).toMatchObject([{ name: 'N-DISCONNECT.indication', reason: 242 }]);
});

test('behind a switch, a call to itself goes to the switch', () => {
  const { users, peer } = terminal();
  users.connect(call('a'));
  expect(peer.heard()).toEqual(['17 ff 0b 44 10 01 10 01 00']);
});

test('a call to another address is cleared with diagnostic 67, and one without an address is offered', () => {
  const { users, peer, node } = terminal();
  expect(peer.say('10 01 0b 04 10 02 00')).toEqual(['10 01 13 00 43']);
  expect(users.accepted).toEqual([]);
  expect(node.warnings).toEqual([expect.stringContaining('A call to 1002 was refused: this is 1001')]);
  peer.say('10 02 0b 00 00');
  peer.say('10 03 0b 20 26 00');
  expect(users.accepted.map(({ received }) => received[0].calledAddress)).toEqual(['a', 'a']);
});
