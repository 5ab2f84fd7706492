import { randomBytes } from 'node:crypto';
import { AccessPoint, envelopes, limits, Rejection, tapDatagrams } from '@septet/bus';
import { bytes } from '@septet/core';
import { messageCodec, PrimitiveCodec } from '@septet/primitives';
import { protos } from '@septet/primitives/bus';
import { datagramService } from '@septet/primitives/datagram';
import { transportService } from '@septet/primitives/transport';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { connectRequest, eventually, numbered, numberOf, sever, startLab } from './lab.ts';

const MAX_PAYLOAD = 64 * 1024;
let lab;
beforeAll(async () => (lab = await startLab({ max_payload: MAX_PAYLOAD })) && undefined);
afterEach(() => lab.clear());
afterAll(() => lab.stop());

async function openConnection(name) {
  const hop = await lab.hop(name);
  const accepted = [];
  await hop.provider.listen((connection) => accepted.push(connection));
  const near = hop.user.connect(connectRequest());
  await eventually(() => expect(accepted).toHaveLength(1));
  const [far] = accepted;
  expect((await far.next()).name).toBe('T-CONNECT.request');
  return { ...hop, near, far };
}

const range = (length) => Array.from({ length }, (_, index) => index);

async function read(connection, count) {
  const numbers = [];
  while (numbers.length < count) numbers.push(numberOf(await connection.next()));
  return numbers;
}

test('primitives of one turn share a message, on a subject that names the connection', async () => {
  const { near, far, userBus } = await openConnection('batch');
  const subjects = [];
  userBus.listen('septet.lab.alpha.batch.*.down', ({ subject, data }) => {
    if (!subject.includes('presence') && envelopes.decode(data).sequence) subjects.push(subject);
  });
  for (const number of range(100)) near.send(numbered(number));
  expect(await read(far, 100)).toEqual(range(100));
  await userBus.flush();
  expect(subjects).toEqual([`septet.lab.alpha.batch.${near.id}.down`]);
});

test('a unit over max_payload is split and rejoined, in its place among the others', async () => {
  const { near, far } = await openConnection('large');
  const sizes = [1, ...range(12).map((step) => MAX_PAYLOAD - 600 + 50 * step), 3_000_000, 1];
  const units = sizes.map((size) => randomBytes(size));
  for (const userData of units) near.send({ name: 'T-DATA.request', userData });
  for (const unit of units) expect(unit.equals((await far.next()).userData)).toBe(true);
});

test('with the broker restarted at unit 500 of 1,000, all arrive once and in order', async () => {
  const { near, far } = await openConnection('restart');
  for (const number of range(500)) near.send(numbered(number));
  await lab.restartBroker({ whileAway: () => range(250).forEach((number) => near.send(numbered(500 + number))) });
  for (const number of range(250)) near.send(numbered(750 + number));
  expect(await read(far, 1000)).toEqual(range(1000));
  near.close();
  expect(await far.next()).toBeUndefined();
  expect(far.failure).toBeUndefined();
});

test('a reader that is slow slows the sender of 100 MB, holds a bounded amount and loses nothing', async () => {
  const { near, far } = await openConnection('slow');
  const [size, count] = [100_000, 1000];
  let sent = 0;
  const sending = (async () => {
    while (sent < count) if (!near.send(numbered(sent++, size))) await near.drained();
  })();
  let ahead = 0;
  for (const number of range(count)) {
    if (number < 10) await new Promise((resolve) => setTimeout(resolve, 100));
    expect(numberOf(await far.next())).toBe(number);
    ahead = Math.max(ahead, sent - number);
  }
  await sending;
  expect(ahead * size).toBeLessThan(3 * limits.WINDOW);
});

test('an abort is not stuck behind a closed window', async () => {
  const { near, far } = await openConnection('abort');
  const names = [];
  far.hold(true);
  far.handle({ onPrimitive: ({ name }) => names.push(name) });
  while (near.send(numbered(0, 10_000)));
  near.abort('enough');
  await eventually(() => expect(names.at(-1)).toBe('T-DISCONNECT.request'));
  expect(far.failure).toBe('enough');
});

test('a rejection reaches the user, and the connection goes on', async () => {
  const { near, far } = await openConnection('reject');
  far.reject('out of turn');
  await expect(near.next()).rejects.toEqual(new Rejection('out of turn'));
  near.send(numbered(7));
  expect(await read(far, 1)).toEqual([7]);
});

test('the death of the other end gives the abort primitive, and leaves nothing behind', async () => {
  const { near, providerBus, userBus } = await openConnection('death');
  await eventually(() => expect(userBus.resources.timers).toBe(1));
  await sever(providerBus);
  expect((await near.next()).name).toBe('T-DISCONNECT.indication');
  expect(near.failure).toBe('alpha/death has gone.');
  // Those to the neighbour's heartbeats and to outages last as long as the bus.
  expect(userBus.resources).toEqual({ hops: 0, subscriptions: 2, timers: 0 });
});

test('a connection goes to the user that named its selector, and is refused where nobody did', async () => {
  const { user, provider } = await lab.hop('selectors', transportService, { vacant: true });
  const indication = (tsap) => ({ ...connectRequest(tsap), name: 'T-CONNECT.indication' });
  const calls = [];
  await user.listen((connection) => calls.push(connection), 'a.b > *');
  await eventually(async () => {
    provider.connect(indication('a.b > *'));
    expect(calls).not.toEqual([]);
  });
  const stray = provider.connect(indication('a'));
  expect((await stray.next()).name).toBe('T-DISCONNECT.request');
  expect(stray.failure).toBe('Nothing listens there.');
});

test('a connection for a user that has fallen silent waits for its successor', async () => {
  const { user, provider, userBus, providerBus } = await lab.hop('restarting', transportService, { vacant: true });
  await user.listen(() => undefined, 'a');
  await eventually(() => expect(providerBus.resources.timers).toBe(1));
  await sever(userBus);
  await eventually(() => expect(providerBus.resources.timers).toBe(0));

  const call = provider.connect({ ...connectRequest('a'), name: 'T-CONNECT.indication' });
  const successor = AccessPoint.above(await lab.bus(), 'alpha', 'restarting', transportService);
  await successor.listen((connection) => connection.send(numbered(1)), 'a');
  expect(await call.next()).toMatchObject({ name: 'T-DATA.request' });
});

test('bad bytes on a subject end that connection and no other', async () => {
  const { near, far, user, userBus } = await openConnection('garbage');
  const other = user.connect(connectRequest());
  userBus.publish('septet.lab.alpha.garbage.connect.down', bytes('0a 7f 01'));
  userBus.publish(`septet.lab.alpha.garbage.${other.id}.up`, bytes('0a 7f 01'));
  await eventually(() => expect(other.failure).toMatch(/sent a bad message/));
  near.send(numbered(1));
  expect(await read(far, 1)).toEqual([1]);
});

test.each(['traceparent', 'TraceParent', undefined])('a trace context in the header %s is honoured', async (name) => {
  const { provider, userBus } = await lab.hop('header', datagramService);
  const causes = [];
  await provider.receive((_datagram, cause) => causes.push(cause));
  const [traceId, spanId] = ['4bf92f3577b34da6a3ce929d0e0e4736', '00f067aa0ba902b7'];
  const headers = { [name ?? 'other']: `00-${traceId}-${spanId}-01` };
  const datagram = { name: 'N-UNITDATA.request', source: '', destination: 'beta', userData: bytes('01') };
  const message = envelopes.encode({ primitives: [PrimitiveCodec.of(datagramService).encode(datagram)] });
  userBus.nats.publish('septet.lab.alpha.header.datagram.down', message, { headers });
  await eventually(() => expect(causes).toEqual([name ? { traceId, spanId, secret: false } : null]));
});

test('a silent replica that the broker keeps in the queue group gets no more datagrams, and a tap sees them', async () => {
  const { user, provider, userBus } = await lab.hop('paused', datagramService);
  const [taken, swallowed, seen] = [[], [], []];
  await provider.receive((datagram) => taken.push(datagram));
  const paused = await lab.bus();
  paused.subscribe('septet.lab.alpha.paused.datagram.down', (message) => swallowed.push(message), 'septet');
  const lastBeat = messageCodec(protos, 'septet.bus.v1.Beat').encode({ replica: 'asleep', takesAll: true });
  paused.publish('septet.lab.alpha.paused.presence.up', lastBeat);
  const direct = [];
  paused.listen('septet.lab.alpha.paused.datagram.down.*', ({ subject }) => direct.push(subject));
  const datagram = { name: 'N-UNITDATA.request', source: '', destination: 'beta', userData: bytes('01') };
  await eventually(() => (user.send(datagram), expect(direct).not.toEqual([])));
  expect(swallowed).not.toEqual([]);

  const where = { accessPoint: 'alpha.paused', service: datagramService, direction: 'down' };
  const last = { ...datagram, destination: 'gamma' };
  const lastIn = (datagrams) => datagrams.filter(({ destination }) => destination === 'gamma');
  await tapDatagrams(paused, where, ({ primitive }) => seen.push(primitive));
  for (let count = 0; count < 30; count++) await (user.send(last), userBus.flush());
  await eventually(() => expect([lastIn(taken).length, lastIn(seen).length]).toEqual([30, 30]));
});

test('a tap sees datagrams without taking them', async () => {
  const { user, provider } = await lab.hop('tapped', datagramService);
  const [seen, taken] = [[], []];
  const where = { accessPoint: 'alpha.*', service: datagramService, direction: 'down' };
  await tapDatagrams(await lab.bus(), where, ({ station, primitive }) => seen.push([station, primitive]));
  await provider.receive((datagram) => taken.push(datagram));
  const datagram = { name: 'N-UNITDATA.request', source: '', destination: 'beta', userData: bytes('01') };
  user.send(datagram);
  await eventually(() => expect([seen, taken]).toEqual([[['tapped', datagram]], [datagram]]));
});
