import { readFileSync } from 'node:fs';
import { EMPTY } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../../testing/topology.ts';

const example = readFileSync(new URL('../../../../../../deploy/topologies/osi-x25.yaml', import.meta.url), 'utf8');
const parameters = { expedited: false, userData: EMPTY };
const addresses = { calledAddress: 'beta', callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };

describe.each([0, 1, 2, 3, 4])('the outcome of a release in transport class %i over X.25', (protocolClass) => {
  const plan = resolveTopology(example.replace('class: 3, tpduSize: 8192', `class: ${protocolClass}`));

  function open() {
    const { sim, node } = simulate(plan, { latency: 1, handOffEvery: 7, without: ['session'] });
    const listener = sim.user('beta/transport');
    const caller = sim.user('alpha/transport').connect({ name: 'T-CONNECT.request', ...addresses, ...parameters });
    sim.runUntil(() => listener.accepted[0]?.received.length > 0);
    const [called] = listener.accepted;
    called.send({ name: 'T-CONNECT.response', ...parameters });
    sim.runUntil(() => caller.received.length > 0);
    sim.advance(100);
    for (const end of [caller, called]) end.take();
    const finish = () => {
      caller.send({ name: 'T-DATA.request', userData: new Uint8Array(3000) });
      caller.send({ name: 'T-DISCONNECT.request', reason: 0, userData: EMPTY });
    };
    return { sim, node, caller, called, finish };
  }

  test('a complete one lets go of its user without a word, and is normal at the other end', () => {
    const { sim, caller, called, finish } = open();
    finish();
    sim.advance(1);
    expect(caller.ended).toBeUndefined();
    sim.advance(1000);
    expect([caller.received, caller.ended]).toEqual([[], 'closed']);
    expect(called.received).toMatchObject([{ userData: { length: 3000 } }, { reason: 128 }]);
  });

  test('one whose data meets a cut line tells its user', () => {
    const { sim, node, caller, finish } = open();
    node('alpha-line').command({ name: 'faults', arguments: { cut: true } });
    finish();
    sim.runUntil(() => caller.ended);
    expect(caller.received).toMatchObject([{ name: 'T-DISCONNECT.indication', reason: 0 }]);
  });

  test('the end of a user that did not ask for one is not normal', () => {
    const { sim, caller, called } = open();
    caller.close();
    sim.runUntil(() => called.ended);
    expect(called.received).toMatchObject([{ name: 'T-DISCONNECT.indication', reason: 0 }]);
  });
});
