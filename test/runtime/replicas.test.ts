import { AccessPoint, command, control } from '@septet/bus';
import { CommandError } from '@septet/core';
import { datagramService } from '@septet/primitives/datagram';
import { transportService } from '@septet/primitives/transport';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { connectRequest, eventually, numbered, numberOf, sever, startLab } from './lab.ts';

let lab;
beforeAll(async () => (lab = await startLab()) && undefined);
afterEach(() => lab.clear());
afterAll(() => lab.stop());

/** Answers each TSDU with how many it has seen, by way of an effect and a timer, so that all of them must move. */
const counter = {
  scope: 'connection',
  create: () => ({ seen: 0, due: [] }),
  fromAbove(state, { name, userData }, out) {
    if (name === 'T-DISCONNECT.request') out.finish();
    else if (name === 'T-DATA.request' && userData.length === 1) throw new Error('a fault in the machine');
    else if (name === 'T-DATA.request') out.perform(state.seen++);
  },
  onResult(state, number, out) {
    state.due.push(number);
    if (!out.timerRunning('answer')) out.startTimer('answer', 5);
  },
  onTimer(state, _timer, out) {
    for (const number of state.due.splice(0)) out.up({ ...numbered(number), name: 'T-DATA.indication' });
  },
};
const driver = () => ({ perform: (number) => new Promise((resolve) => setTimeout(resolve, 1, number)) });

const tally = {
  scope: 'entity',
  create: () => ({ count: 0 }),
  fromAbove: (state) => void state.count++,
  onCommand(state, { name }) {
    if (name !== 'count') throw new CommandError(`There is no command ${name}.`);
    return state.count;
  },
};
const datagram = { name: 'N-UNITDATA.request', source: '', destination: '', userData: new Uint8Array(1) };

/** Keeps connections busy until told to stop, and checks every answer. */
function exercise(user, count) {
  let busy = true;
  const talks = Array.from({ length: count }, async () => {
    const connection = user.connect(connectRequest());
    let number = 0;
    for (; busy; number += 2) {
      connection.send(numbered(0));
      connection.send(numbered(0));
      expect([numberOf(await connection.next()), numberOf(await connection.next())]).toEqual([number, number + 1]);
    }
    connection.close();
    return number;
  });
  return () => ((busy = false), Promise.all(talks));
}

test('connections move with their state, timers and effects as replicas come and go', async () => {
  const first = await lab.replica('moving', counter, { driver });
  const bus = await lab.bus();
  const finish = exercise(AccessPoint.above(bus, 'alpha', 'moving', transportService), 60);
  const spread = async () => (await control(bus, 'alpha', 'moving', 'status')).map(({ connections }) => connections);
  await eventually(async () => expect(await spread()).toEqual([60]));

  const [second, third] = await Promise.all([1, 2].map(() => lab.replica('moving', counter, { driver })));
  await eventually(async () => expect(await spread()).toEqual([20, 20, 20]));
  await Promise.all([first.stop(20_000), second.stop(20_000)]);
  await eventually(async () => expect(await spread()).toEqual([60]));

  const stopping = third.stop(20_000);
  await lab.replica('moving', counter, { driver });
  await stopping;
  expect(Math.min(...(await finish()))).toBeGreaterThan(0);
  await eventually(async () => expect(await spread()).toEqual([0]));
});

test('a replica with another state version is refused, and the connections stay where they are', async () => {
  const old = await lab.replica('versions', counter, { driver });
  const finish = exercise(AccessPoint.above(await lab.bus(), 'alpha', 'versions', transportService), 3);
  const warnings = [];
  old.context.bus.telemetry.warn = (message) => warnings.push(message);
  await lab.replica('versions', { ...counter, stateVersion: 2 }, { driver, wait: false });
  await eventually(() => expect(warnings[0]).toMatch(/did not take over: its state has format 1.2, not 1.1/));
  await finish();
  await eventually(() => expect(old.context.siblings.partitions).toHaveLength(60));
});

test('a fault in a machine ends its connection and no other', async () => {
  await lab.replica('faulty', counter, { driver });
  const user = AccessPoint.above(await lab.bus(), 'alpha', 'faulty', transportService);
  const finish = exercise(user, 2);
  const victim = user.connect(connectRequest());
  victim.send({ name: 'T-DATA.request', userData: new Uint8Array(1) });
  expect((await victim.next()).name).toBe('T-DISCONNECT.indication');
  await finish();
});

test('an entity moves to its standby with its state, and starts afresh there after a crash', async () => {
  const options = { service: datagramService };
  const active = await lab.replica('entity', tally, options);
  const standby = await lab.replica('entity', tally, options);
  const bus = await lab.bus();
  const count = () => command(bus, 'alpha', 'entity', { name: 'count' });
  const user = AccessPoint.above(bus, 'alpha', 'entity', datagramService);
  for (let sent = 0; sent < 10; sent++) user.send(datagram);
  await eventually(async () => expect(await count()).toBe(10));
  await expect(command(bus, 'alpha', 'entity', { name: 'other' })).rejects.toThrow('There is no command other.');

  await active.stop(20_000);
  expect(await count()).toBe(10);

  await lab.replica('entity', tally, options);
  await sever(standby.context.bus);
  expect(await count()).toBe(0);
});

test('datagrams with one key meet in one partition, whichever replica takes them', async () => {
  const seen = [];
  const keyed = {
    scope: 'partitioned',
    partitionOf: ({ userData }) => userData[0],
    create: () => ({}),
    fromAbove: (_state, { userData }, out) => void seen.push(userData[0] % out.partition.count === out.partition.index),
  };
  await Promise.all([1, 2, 3].map(() => lab.replica('keyed', keyed, { service: datagramService })));
  const user = AccessPoint.above(await lab.bus(), 'alpha', 'keyed', datagramService);
  for (let key = 0; key < 200; key++) user.send({ ...datagram, userData: Uint8Array.of(key) });
  await eventually(() => expect(seen).toEqual(Array(200).fill(true)));
});

test('a service outlasts a long absence of the broker, is not ready meanwhile, and keeps its connections', async () => {
  const { context } = await lab.replica('patient', counter, { driver });
  const finish = exercise(AccessPoint.above(await lab.bus(), 'alpha', 'patient', transportService), 3);
  await eventually(() => expect(context.connections).toBe(3));
  const whileAway = async () => {
    await eventually(() => expect(context.ready).toBe(false));
    // By then the client has tried far more than the ten times after which it would give up by default.
    const since = performance.now();
    await eventually(() => expect(performance.now() - since).toBeGreaterThan(4000));
    expect(context.ready).toBe(false);
  };
  await lab.restartBroker({ whileAway, forget: true });
  await eventually(() => expect(context.ready).toBe(true));
  await finish();
});
