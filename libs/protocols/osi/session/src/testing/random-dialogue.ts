import { expect } from 'vitest';

/** How many seeds each simulation runs. */
export const seeds = Number(process.env.SEPTET_DIALOGUE_SEEDS ?? 20);

const STEPS = 300;

/** Gives the transport connection random delays, in which expedited data overtakes normal data but never lags it. */
function delayFlows({ sim, mirror }) {
  const clocks = { alpha: { normal: 0, expedited: 0 }, beta: { normal: 0, expedited: 0 } };
  mirror.intercept = (primitive, from) => {
    if (!primitive.name.endsWith('DATA.request')) return [primitive];
    const host = from.split('/')[0];
    const clock = clocks[host];
    const flow = primitive.name === 'T-DATA.request' ? 'normal' : 'expedited';
    clock[flow] = Math.max(clock[flow], clock.expedited, sim.now + sim.random() * (flow === 'normal' ? 12 : 4)) + 0.001;
    const receiver = mirror.connections[0][host === 'alpha' ? 'called' : 'caller'];
    sim.after(clock[flow] - sim.now, () =>
      receiver.send({ ...primitive, name: primitive.name.replace('request', 'indication') }),
    );
    return [];
  };
}

/** Lets two random users talk over `layer`, then come to rest and release, and checks that they agree throughout. */
export function converse(network, layer, User, { request, ...traits }) {
  const { sim } = network;
  const users = [];
  const join = (opener) => (connection) => users.push(new User({ ...traits, connection, opener, random: sim.random }));
  delayFlows(network);
  sim.user(`beta/${layer}`).onConnection = join(false);
  sim.user(`alpha/${layer}`).connect(traits.build('CONNECT.request', request), join(true));
  sim.runUntil(() => users[1]?.phase === 'called');

  const [alpha, beta] = users;
  const run = (steps, initiative) => {
    for (let step = 0; step < steps; step++) {
      alpha.pick(users).act(initiative);
      sim.advance(sim.random() * (initiative ? 5 : 20));
      const twice = [...alpha.held].find((token) => beta.held.has(token));
      if (twice) expect.fail(`both users hold the ${twice} token`);
    }
  };
  run(STEPS, true);
  run(100, false);
  expect(users.flatMap(({ connection }) => connection.rejections)).toEqual([]);
  expect([alpha.phase, beta.phase], 'deadlock').toEqual(['idle', 'idle']);
  expect([...alpha.held, ...beta.held].sort(), 'a token is lost').toEqual(alpha.defined.toSorted());
  expect(alpha.resyncs).toEqual(beta.resyncs);
  expect(alpha.serial).toBe(beta.serial);

  if (beta.held.size > 0) beta.give([...beta.held]);
  run(10, false);
  alpha.mayRefuse = beta.mayRefuse = false;
  alpha.release();
  if (layer === 'session' && !alpha.defined.includes('terminate')) {
    sim.advance(sim.random() * 10);
    if (beta.phase === 'idle') beta.release();
  }
  run(40, false);
  expect([alpha.phase, beta.phase]).toEqual(['released', 'released']);
  expect([alpha.received, beta.received], 'data is lost').toEqual([beta.sent, alpha.sent]);
  const nodes = [...network.nodes, ...(network.sessions ?? [])];
  expect(nodes.flatMap(({ states, warnings }) => [...states, ...warnings])).toEqual([]);
}

export function forEachSeed(simulate) {
  for (let seed = 1; seed <= seeds; seed++) {
    try {
      simulate(seed);
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}
