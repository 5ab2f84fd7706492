import { AccessPoint, command } from '@septet/bus';
import { datagramService } from '@septet/primitives/datagram';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { eventually, startLab } from './lab.ts';

let lab;
beforeAll(async () => (lab = await startLab()) && undefined);
afterEach(() => lab.clear());
afterAll(() => lab.stop());

/** Longer than any of these tests may take. */
const GRACE = 600_000;
const timeout = 30_000;

const collector = {
  scope: 'entity',
  create: () => ({ seen: [] }),
  fromAbove: (state) => void state.seen.push('above'),
  onResult: (state, result) => void state.seen.push(result),
  onCommand: (state) => state.seen,
};
const service = datagramService;
const seenBy = (bus, name) => command(bus, 'alpha', name, { name: 'seen' });

test('a replica with a volume waits only briefly for a successor', { timeout }, async () => {
  const replica = await lab.replica('lonely', collector, { service, env: { SEPTET_SUCCESSOR_SECONDS: '0.2' } });
  await replica.stop(GRACE);
  expect(replica.context.siblings.partitions).toEqual([]);
});

test('a successor that comes in that time is given the state', { timeout }, async () => {
  const replica = await lab.replica('followed', collector, { service, env: { SEPTET_SUCCESSOR_SECONDS: '20' } });
  const bus = await lab.bus();
  const datagram = { name: 'N-UNITDATA.request', source: '', destination: '', userData: new Uint8Array(1) };
  AccessPoint.above(bus, 'alpha', 'followed', service).send(datagram);
  await eventually(async () => expect(await seenBy(bus, 'followed')).toEqual(['above']));
  await Promise.all([replica.stop(GRACE), lab.replica('followed', collector, { service })]);
  expect(await seenBy(bus, 'followed')).toEqual(['above']);
});

test('a standby behind a Service listens too, and passes its input to the active replica', { timeout }, async () => {
  const sockets = [];
  const driver = () => {
    const socket = { activate: (deliver) => void (socket.deliver = deliver), deactivate: () => delete socket.deliver };
    sockets.push(socket);
    return socket;
  };
  const options = { service, driver, env: { SEPTET_STANDBY_LISTENS: 'true' } };
  const active = await lab.replica('listening', collector, options);
  await lab.replica('listening', collector, options);
  const bus = await lab.bus();
  sockets[0].deliver('direct');
  sockets[1].deliver('passed on');
  await eventually(async () => expect(await seenBy(bus, 'listening')).toEqual(['direct', 'passed on']));

  await active.stop(GRACE);
  expect(sockets[0].deliver).toBeUndefined();
  sockets[1].deliver('taken over');
  await eventually(async () => expect(await seenBy(bus, 'listening')).toEqual(['direct', 'passed on', 'taken over']));
});

test('a replica waits for no sibling once its broker is gone too, as when a namespace goes', { timeout }, async () => {
  const replica = await lab.replica('removed', collector, { service });
  await lab.restartBroker({ whileAway: () => replica.stop(GRACE) });
  expect(replica.context.siblings.partitions).toEqual([]);
});
