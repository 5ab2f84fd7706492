import { readFileSync } from 'node:fs';
import { bytes, EMPTY, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../../testing/topology.ts';
import { switchMachine } from '../switch/machine.ts';

const example = readFileSync(new URL('../../../../../../deploy/topologies/osi-x25.yaml', import.meta.url), 'utf8');
const BOTH = { receiptConfirmation: true, expedited: true };

function start(topology, without) {
  const { sim, node } = simulate(resolveTopology(topology), { without, handOffEvery: 3 });
  const packets = [];
  sim.onEmission = ({ node: name, primitive }) => {
    if (name === 'alpha/x25' && primitive.name === 'DL-DATA.request') packets.push(toHex(primitive.userData, ' '));
  };
  sim.advance(1000);
  packets.length = 0;
  return { sim, node, packets };
}

/** A call through the switch. */
function open(asked = BOTH, agreed = BOTH) {
  const { sim, node, packets } = start(example, ['transport']);
  const listener = sim.user('beta/x25');
  const call = { name: 'N-CONNECT.request', calledAddress: 'beta', callingAddress: '', userData: EMPTY, ...asked };
  const near = sim.user('alpha/x25').connect(call);
  sim.advance(100);
  const [far] = listener.accepted;
  const [indication] = far.take();
  far.send({ name: 'N-CONNECT.response', ...agreed });
  sim.advance(100);
  return { sim, node, packets, near, far, indication, confirm: near.take()[0] };
}

const data = (length, confirmationRequest) => ({
  name: 'N-DATA.request',
  userData: new Uint8Array(length),
  confirmationRequest,
});
const ACKNOWLEDGE = { name: 'N-DATA-ACKNOWLEDGE.request' };

test('a call asks with the D bit and a facility, and gets what the called user agrees to', () => {
  const { packets, indication, confirm } = open();
  expect(packets[0]).toBe('57 ff 0b 44 10 02 10 01 0a 42 0c 0c 43 07 07 00 0f 0b 01');
  expect([indication, confirm]).toMatchObject([BOTH, BOTH]);
  const one = { receiptConfirmation: false, expedited: true };
  expect(open(BOTH, one).confirm).toMatchObject(one);
  expect(open(one, BOTH).confirm).toMatchObject(one);
});

test('each receipt is confirmed only when the far user has acknowledged it, far beyond one window', () => {
  const { sim, near, far } = open();
  for (let count = 0; count < 20; count++) {
    near.send(data(5000, true));
    near.send(data(10, false));
  }
  for (let count = 0; count < 20; count++) {
    sim.advance(100);
    expect(near.received).toHaveLength(count);
    far.send(ACKNOWLEDGE);
  }
  sim.advance(100);
  expect(near.received).toEqual(Array(20).fill({ name: 'N-DATA-ACKNOWLEDGE.indication' }));
  expect(far.received.map(({ confirmationRequest }) => confirmationRequest)).toEqual(
    Array(20).fill([true, false]).flat(),
  );
});

test('a reset forgets what was unconfirmed', () => {
  const { sim, node, near, far } = open();
  near.send(data(10, true));
  sim.advance(100);
  node('switch/x25-switch').command({ name: 'reset', arguments: { line: 'alpha-line' } });
  sim.advance(100);
  far.send(ACKNOWLEDGE);
  for (const end of [near, far]) end.send({ name: 'N-RESET.response' });
  near.send(data(10, false));
  sim.advance(100);
  expect(near.received.map(({ name }) => name)).toEqual(['N-RESET.indication']);
  expect([far.received.length, far.rejections]).toEqual([3, []]);
});

test('expedited data goes as interrupts, one at a time, and no later data overtakes it', () => {
  const { sim, node, near, far } = open();
  node('beta-line').command({ name: 'faults', arguments: { delay: 10 } });
  for (const octet of ['01', '02', '03']) near.send({ name: 'N-EXPEDITED-DATA.request', userData: bytes(octet) });
  near.send(data(1, false));
  sim.advance(1000);
  expect(far.received.map(({ userData }) => toHex(userData))).toEqual(['01', '02', '03', '00']);
  near.send({ name: 'N-EXPEDITED-DATA.request', userData: new Uint8Array(33) });
  expect(near.rejections).toEqual([expect.stringMatching(/1 to 32 octets/)]);
});

test('class 1 then sends no AK, and its ED in an interrupt', () => {
  const topology = example.replace('class: 3', 'class: 1, receiptConfirmation: true, networkExpedited: true');
  const { sim, packets } = start(topology, ['session']);
  const listener = sim.user('beta/transport');
  const terms = { expedited: true, userData: EMPTY };
  const addresses = { calledAddress: 'beta', callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };
  const near = sim.user('alpha/transport').connect({ name: 'T-CONNECT.request', ...addresses, ...terms });
  sim.advance(100);
  const [far] = listener.accepted;
  far.send({ name: 'T-CONNECT.response', ...terms });
  sim.advance(100);
  for (let count = 0; count < 300; count++)
    for (const end of [near, far]) end.send({ name: 'T-DATA.request', userData: bytes('48') });
  near.send({ name: 'T-EXPEDITED-DATA.request', userData: bytes('21') });
  sim.advance(5000);
  expect([near.received.length, far.received.length]).toEqual([301, 302]);
  expect(packets.filter((packet) => /^.. .. .. 04 6/.test(packet))).toEqual([]);
  expect(packets).toContainEqual(expect.stringMatching(/^57 ff .. 02 f0 /));
  expect(packets).toContainEqual(expect.stringMatching(/^17 ff 23 04 10 .* 21$/));
});

test('a switch lists such a call once, with its ends and its octets', () => {
  const { sim, node, near } = open();
  near.send(data(5000, false));
  sim.advance(100);
  expect(switchMachine.connections(node('switch/x25-switch').states[0])).toMatchObject([
    { key: 'alpha-line.2047', peer: '1001 > 1002', state: 'flowing', sent: 5000, received: 0 },
  ]);
});
