// What a replica leaves behind at a silent broker: its subscriptions, and what it had written.
import { AccessPoint, Bus } from '@septet/bus';
import { datagramService } from '@septet/primitives/datagram';
import { transportService } from '@septet/primitives/transport';
import { expect, onTestFinished, test } from 'vitest';
import { startBrokers } from '../support/brokers.ts';
import { connectRequest, eventually, numbered, numberOf } from './lab.ts';

const datagram = (number) => ({ ...numbered(number), name: 'N-UNITDATA.request', source: '', destination: 'beta' });

test('a replica that has left a silent broker gets all that is sent to it, and nothing late comes from there', async () => {
  // With these the routes to a silent broker outlast the test, as they do by default.
  const brokers = await startBrokers({ settings: { jetstream: false, ping_interval: '2m' } });
  onTestFinished(() => brokers.stop());
  const join = async (node, onlyListed) => {
    const broker = { url: brokers.nodes[node].url, token: brokers.token, onlyListed };
    const bus = await Bus.connect({ network: 'lab', broker });
    onTestFinished(() => bus.close());
    await eventually(() => expect(bus.nats.info.connect_urls).toHaveLength(3));
    return bus;
  };
  const [mover, stayer] = [await join(0, false), await join(1, true)];
  const hop = (name, service, providerBus, userBus) => {
    const port = { name: 'upper', side: 'upper', service };
    const provider = new AccessPoint(providerBus, { accessPoint: `alpha.${name}`, port });
    return { provider, user: AccessPoint.above(userBus, 'alpha', name, service) };
  };
  const [inward, outward] = [hop('in', datagramService, mover, stayer), hop('out', datagramService, stayer, mover)];
  const stream = hop('stream', transportService, mover, stayer);
  const [arrived, departed, accepted] = [[], [], []];
  await inward.provider.receive((each) => arrived.push(numberOf(each)));
  await outward.provider.receive((each) => departed.push(numberOf(each)));
  await stream.provider.listen((connection) => accepted.push(connection));
  const connection = stream.user.connect(connectRequest());
  await eventually(() => expect(accepted).toHaveLength(1));
  accepted[0].handle({ onPrimitive: () => (accepted[0].count = (accepted[0].count ?? 0) + 1) });

  const silent = brokers.nodes[0].process;
  silent.kill('SIGSTOP');
  outward.user.send(datagram(0));
  await eventually(() => expect(stayer.forwarding.addressOf(mover.id)).toBeDefined());
  outward.user.send(datagram(1));
  for (let number = 0; number < 30; number++) {
    inward.user.send(datagram(number));
    await eventually(() => expect(arrived.at(-1)).toBe(number), 2000);
  }
  // More than a route may hold, after which nats-server holds up every publisher.
  for (let number = 0; number < 1500; number++)
    if (!connection.send(numbered(number, 65_536))) await connection.drained();
  await eventually(() => expect(accepted[0].count).toBe(1501));
  const { routes } = await brokers.monitor(1, 'routez');
  expect(Math.max(...routes.map(({ pending_size }) => pending_size))).toBeLessThan(1_000_000);

  silent.kill('SIGCONT');
  await eventually(() => expect(stayer.telemetry.statistics.drops).toEqual({ late: 1 }));
  expect(departed).toEqual([1]);
});
