import grpc from '@grpc/grpc-js';
import { control } from '@septet/bus';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, useNetwork } from '../support/network.ts';
import { attach, gatewayAt, transportPair } from './client.ts';

const MIB = 2 ** 20;
const LIMIT = 80;
const network = useNetwork('rfc1006', { env: { SEPTET_MEMORY_MB: String(LIMIT) } });

test('clients that stop reading are ended by name at the memory limit, and one that reads loses nothing', async () => {
  const client = gatewayAt(network.gateway);
  onTestFinished(() => client.close());
  const bus = await network.connect();
  const services = [...network.plan.services, { host: 'septet', name: 'gateway' }];
  const healthy = await transportPair(client, 'healthy');
  const stalled = await Promise.all(Array.from({ length: 60 }, (_, index) => transportPair(client, `s${index}`)));
  const userData = Buffer.alloc(MIB / 32);
  for (const { caller } of stalled)
    for (let count = 0; count < 96; count++) caller.send({ tDataRequest: { userData } });

  let number = 0;
  const exchange = async ({ caller, called }) => {
    caller.send({ tDataRequest: { userData: Buffer.from(String(++number)) } });
    expect(String((await called.next()).tDataIndication?.userData)).toBe(String(number));
  };
  const shed = async () => {
    const replicas = await Promise.all(services.map(({ host, name }) => control(bus, host, name, 'status')));
    return replicas.flat().some(({ statistics }) => statistics.drops['memory limit'] > 0);
  };
  for (const deadline = performance.now() + 30_000; !(await shed()); await exchange(healthy)) {
    expect(performance.now(), 'nothing was ended').toBeLessThan(deadline);
  }
  await eventually(async () => {
    const [{ resources }] = await control(bus, 'septet', 'gateway', 'status', { data: { collect: true } });
    expect(resources.heap + resources.external).toBeLessThan(LIMIT * MIB);
  });
  await exchange(healthy);

  const details = expect.stringContaining(`is at its memory limit of ${LIMIT} MiB`);
  const ends = [];
  const users = stalled.flatMap(({ caller, called }) => [caller, called]);
  for (const user of users) void user.status().then((status) => ends.push(status));
  await eventually(() =>
    expect(ends).toContainEqual(expect.objectContaining({ code: grpc.status.RESOURCE_EXHAUSTED, details })),
  );
  for (const user of users) user.stream.cancel();
  await eventually(async () => {
    const newcomer = attach(client, { host: 'alpha', layer: 'transport' });
    newcomer.stream.end();
    expect(await newcomer.status()).toMatchObject({ code: grpc.status.OK });
  });
});
