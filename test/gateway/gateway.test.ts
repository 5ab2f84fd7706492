import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { promisify } from 'node:util';
import grpc from '@grpc/grpc-js';
import { control } from '@septet/bus';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, useNetwork } from '../support/network.ts';
import { attach, gatewayAt, load, root, transportPair, unary } from './client.ts';

const network = useNetwork('osi-lan');
let client;
beforeAll(() => void (client = gatewayAt(network.gateway)));
afterAll(() => client.close());

test('the example client exchanges data on a transport connection and on a session connection', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [`${root}/deploy/clients/echo.mjs`, network.gateway]);
  expect(stdout).toBe('hello, transport\nhello, session\n');
});

test('a client that stops reading stops the sender, and later gets everything', async () => {
  const { caller, called, callingAddress } = await transportPair(client, 'slow');
  expect(callingAddress).toBe('alpha');
  const [size, count] = [64 * 1024, 1600];
  let sent = 0;
  const sending = (async () => {
    for (; sent < count; sent++) {
      const userData = Buffer.alloc(size);
      userData.writeUInt32BE(sent);
      if (!caller.send({ tDataRequest: { userData } })) await once(caller.stream, 'drain');
    }
  })();
  const history = [];
  await expect
    .poll(() => (history.push(sent), sent > 0 && history.at(-5) === sent), { interval: 250, timeout: 60_000 })
    .toBe(true);
  expect(sent * size).toBeLessThan(20e6);

  for (let number = 0; number < count; number++) {
    expect((await called.next()).tDataIndication.userData.readUInt32BE()).toBe(number);
  }
  await sending;
  caller.stream.cancel();
  expect(await called.next()).toHaveProperty('tDisconnectIndication');
});

describe('a mistake gets a clear status', () => {
  const { FAILED_PRECONDITION, INVALID_ARGUMENT, NOT_FOUND, ALREADY_EXISTS } = grpc.status;
  const transport = { host: 'alpha', layer: 'transport' };

  test.each([
    [transport, { tDataRequest: {} }, FAILED_PRECONDITION, 'T-DATA.request does not open a connection.'],
    [transport, { tConnectIndication: {} }, FAILED_PRECONDITION, 'T-CONNECT.indication does not open'],
    [transport, {}, INVALID_ARGUMENT, 'holds no primitive'],
    [{ ...transport, host: 'gamma' }, undefined, NOT_FOUND, 'There is no host named "gamma". There are: alpha, beta.'],
    [{ ...transport, layer: '>' }, undefined, NOT_FOUND, 'There is no layer on alpha named ">"'],
    [{ ...transport, layer: 'clnp', listen: {} }, undefined, ALREADY_EXISTS, 'alpha/transport listens there'],
  ])('%j, %j', async (target, primitive, code, details) => {
    const user = attach(client, target);
    if (primitive) user.send(primitive);
    expect(await user.status()).toMatchObject({ code, details: expect.stringContaining(details) });
  });

  test('a malformed encoding, which ends no other stream', async () => {
    const { caller, called } = await transportPair(client, 'bystander');
    const user = attach(client, transport);
    user.send(Buffer.from('2a050a024869', 'hex'), 'encoded');
    expect(await user.status()).toMatchObject({
      code: INVALID_ARGUMENT,
      details: expect.stringContaining('exactly one primitive'),
    });

    caller.send(Buffer.from('2a040a024869', 'hex'), 'encoded');
    expect((await called.next()).tDataIndication.userData).toEqual(Buffer.from('Hi'));
    caller.stream.cancel();
  });

  test('a primitive of another service', async () => {
    const user = attach(client, transport);
    user.send({ sConnectRequest: {} }, 'session');
    expect(await user.status()).toMatchObject({
      code: INVALID_ARGUMENT,
      details: expect.stringContaining('transport'),
    });
  });

  test('a primitive that the layer finds out of turn', async () => {
    const { caller, called } = await transportPair(client, 'turn');
    caller.send({ tConnectResponse: {} });
    const details = expect.stringContaining('T-CONNECT.response');
    expect(await caller.status()).toMatchObject({ code: FAILED_PRECONDITION, details });
    expect(await called.next()).toHaveProperty('tDisconnectIndication');
  });
});

test('status, faults and commands are calls of their own', async () => {
  const { services } = await unary(client, 'status', {});
  expect(services.find(({ host, layer }) => host === 'beta' && layer === 'session').replicas).toMatchObject([
    { ready: true },
  ]);
  expect(await unary(client, 'setFaults', { medium: 'lan', faults: { loss: 0.25 } })).toMatchObject({
    faults: { loss: 0.25 },
  });
  expect(JSON.parse(await network.septet('fault', '--json'))).toMatchObject([
    { medium: 'lan', loss: 0.25, cut: false },
  ]);
  expect(await network.septet('fault', 'beta-alpha', '--cut', '--loss', '5%')).toMatch(/lan +cut +5%/);
  await network.septet('fault', '--clear');
  const { result } = await unary(client, 'command', {
    host: 'lan',
    layer: 'medium',
    command: 'faults',
    arguments: '{}',
  });
  expect(JSON.parse(result)).toMatchObject({ loss: 0, cut: false });
  const deep = { host: 'lan', layer: 'medium', command: 'faults', arguments: '['.repeat(16_000) + ']'.repeat(16_000) };
  await expect(unary(client, 'command', deep)).rejects.toThrow('nested more than 64 deep');
  await expect(unary(client, 'setFaults', { medium: 'lan', faults: { loss: 2 } })).rejects.toMatchObject({
    code: grpc.status.INVALID_ARGUMENT,
  });
  expect(await network.run(['fault', '--loss', 'much'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('0.05 or 5%'),
  });
});

test('standard health and reflection answer', async () => {
  const insecure = grpc.credentials.createInsecure();
  const { Health } = load('health/v1/health.proto', 'dist/grpc/proto').grpc.health.v1;
  const checker = new Health(network.gateway, insecure);
  expect(await unary(checker, 'check', {})).toEqual({ status: 'SERVING' });
  checker.close();

  const { ServerReflection } = load('grpc/reflection/v1/reflection.proto', 'dist/grpc/proto').grpc.reflection.v1;
  const reflection = new ServerReflection(network.gateway, insecure);
  const call = reflection.serverReflectionInfo();
  call.write({ listServices: '*' });
  call.write({ fileContainingSymbol: 'grpc.health.v1.Health' });
  call.end({ fileContainingSymbol: 'septet.gateway.v1.GatewayService' });
  const [list, health, files] = await call.toArray();
  expect(list.listServicesResponse.service).toContainEqual({ name: 'septet.gateway.v1.GatewayService' });
  expect(list.listServicesResponse.service).toContainEqual({ name: 'grpc.health.v1.Health' });
  expect(Buffer.concat(health.fileDescriptorResponse.fileDescriptorProto).includes('NOT_SERVING')).toBe(true);
  expect(Buffer.concat(files.fileDescriptorResponse.fileDescriptorProto).includes('t_connect_request')).toBe(true);
  reflection.close();
});

test('a call with an unsampled traceparent leaves no span in any service, and a sampled one does', async () => {
  const traces = async () => (await fetch(`${network.console}/api/traces?settle&background`)).json();
  const converse = async (traceId, flags) => {
    const traceparent = `00-${traceId}-${'b'.repeat(16)}-${flags}`;
    const { caller, called } = await transportPair(client, `traced${flags}`, { traceparent });
    for (const [from, to] of [
      [caller, called],
      [called, caller],
    ]) {
      from.send({ tDataRequest: { userData: Buffer.from('hello') } });
      expect(await to.next()).toHaveProperty('tDataIndication');
    }
    caller.send({ tDisconnectRequest: {} });
    await Promise.all([caller.status(), called.status()]);
  };
  const before = new Set((await traces()).map(({ traceId }) => traceId));
  await converse('a'.repeat(32), '00');
  await converse('c'.repeat(32), '01');
  await eventually(async () =>
    expect((await traces()).map(({ traceId }) => traceId).filter((id) => !before.has(id))).toEqual(['c'.repeat(32)]),
  );
});

describe('connect and listen', () => {
  test.each(['transport', 'session', 'presentation'])('pipe a file through %s', async (layer) => {
    const input = randomBytes(3_000_000);
    const listener = network.start(['listen', `beta/${layer}`]);
    await listener.waitFor(/listening/);
    expect(await network.run(['connect', `alpha/${layer}`, 'beta'], { input })).toMatchObject({ code: 0, stderr: '' });
    const { code, output } = await listener.done;
    expect([code, output.equals(input)]).toEqual([0, true]);
  });

  test.each(['transport', 'session', 'presentation'])('listen fails if the caller dies, at %s', async (layer) => {
    const listener = network.start(['listen', `beta/${layer}`]);
    await listener.waitFor(/listening/);
    const caller = network.start(['connect', `alpha/${layer}`, 'beta']);
    caller.child.stdin.write('the first half');
    await listener.waitFor(/the first half/);
    caller.child.kill('SIGKILL');
    expect(await listener.done).toMatchObject({ code: 1, stderr: expect.stringContaining('The connection was lost') });
  });

  test('a layer that carries no plain data says so', async () => {
    const { code, stderr } = await network.run(['connect', 'alpha/file', 'beta'], { input: 'hi' });
    expect([code, stderr]).toEqual([2, expect.stringContaining('Use --json')]);
  });

  test('pipe datagrams through the link, beside its own user', async () => {
    const listener = network.start(['listen', 'beta/link']);
    await listener.waitFor(/listening/);
    const { address } = network.plan.services.find(({ host, name }) => host === 'beta' && name === 'link').config;
    await network.run(['connect', 'alpha/link', address], { input: 'one frame' });
    await listener.waitFor(/one frame/);
    listener.child.kill();
  });

  test('exchange primitives as JSON', async () => {
    const listener = network.start(['listen', 'beta/transport', '--json', '--selector', 'J']);
    await listener.waitFor(/attached/);
    const caller = network.run(['connect', 'alpha/transport', '--json'], {
      input: '{"name":"T-CONNECT.request","calledAddress":"beta","calledTsap":"4a"}\n',
    });
    await listener.waitFor(/"name":"T-CONNECT.indication".*"calledTsap":"4a"/);
    listener.child.stdin.write('{"name":"T-DISCONNECT.request","userData":"4e 4f"}\n');
    expect(JSON.parse((await caller).stdout)).toMatchObject({ name: 'T-DISCONNECT.indication', userData: '4e4f' });
  });

  test('a call to an unknown host fails, and says why', async () => {
    const { code, stderr } = await network.run(['connect', 'alpha/session', 'gamma'], { input: '' });
    expect([code, stderr]).toEqual([1, expect.stringContaining('gamma')]);
  });
});

test('no stream or connection is left', async () => {
  const bus = await network.connect();
  const left = async () =>
    (await control(bus, 'septet', 'gateway', 'status')).map((each) => each.connections + each.resources.hops);
  await expect.poll(left, { timeout: 10_000 }).toEqual([0]);
});
