import { circuitService } from '@septet/primitives/circuit';
import { Simulator } from '@septet/sim';
import { expect, test } from 'vitest';
import { x21Layer } from '../index.ts';

const request = { name: 'PH-CONNECT.request', calledAddress: 'b', callingAddress: '' };

/** A network that answers every call with one primitive. */
function bench(answer, options = {}) {
  const sim = new Simulator({ handOffEvery: 1 });
  const attempts = [];
  sim.provider('net', circuitService).onConnection = (circuit) => {
    attempts.push(sim.now);
    circuit.onPrimitive = ({ name }) => name === request.name && circuit.send(answer);
  };
  sim.add('a/x21', x21Layer, { config: x21Layer.options.parse(options), over: 'net' });
  const users = sim.user('a/x21');
  const call = () => {
    const user = users.connect(request);
    sim.runUntil(() => user.ended);
    return user.received.at(-1);
  };
  return { sim, attempts, call };
}

test.each([
  ...[21, 61].map((signal) => [signal, 7, 60]),
  ...[41, 42, 43, 48, 51, 81].map((signal) => [signal, 1, 0]),
  ...[44, 45, 46, 47, 49, 71].map((signal) => [signal, 1, 600]),
])(
  'T70-18 the signal %i allows %i reattempts, 5 s apart, and the next series after %i s',
  (signal, reattempts, pause) => {
    const { sim, attempts, call } = bench({ name: 'PH-DISCONNECT.indication', signal });
    expect(call()).toMatchObject({ signal });
    expect(attempts.splice(0)).toEqual(Array.from({ length: reattempts + 1 }, (_, index) => index * 5000));
    if (pause > 0) {
      sim.advance(pause * 1000 - 1);
      expect(call().explanation).toBe('Calls to "b" have failed. Call again in 1 s.');
      sim.advance(1);
    }
    expect(call()).toMatchObject({ signal });
  },
);

test.each([
  [1, {}, 60_000],
  [4, {}, 60_000],
  [3, {}, 60_000],
  [3, { waitInQueue: false }, 6000],
])('T70-18 after the signal %i with %o it waits %i ms', (signal, options, wait) => {
  const { sim, call } = bench({ name: 'PH-PROGRESS.indication', signal }, options);
  expect(call().explanation).toMatch('not completed in time');
  expect(sim.now).toBe(wait);
});
