import { connect, createServer } from 'node:net';
import { once } from 'node:events';
import { AccessPoint, command } from '@septet/bus';
import { closeConnection, Conversation, findService, listConnections } from '@septet/client';
import { sessionService } from '@septet/primitives/session';
import { transportService } from '@septet/primitives/transport';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { eventually, useNetwork } from '../support/network.ts';

const LAB = `
x-rpcnet: &node
  - { layer: rpcnet-services, name: services, over: [session, switch] }
  - { layer: rpcnet-session, name: session, over: switch }
  - { layer: rpcnet-switch, name: switch, over: [routing, link] }
  - { layer: rpcnet-routing, name: routing, over: link }
  - { layer: rpcnet-link, name: link, over: a-b, helloInterval: 100 }
hosts:
  alpha: { stack: &lan [session, { layer: transport, class: 4 }, clnp, { layer: link, over: lan }] }
  beta: { stack: *lan }
  p: { stack: &wan [{ layer: transport, class: 2 }, x25, { layer: lapb, over: wire, t1: 100, n2: 200 }] }
  q: { stack: *wan }
  r: { stack: &tcp [transport, { layer: tcp, listen: 0 }] }
  s: { stack: *tcp }
  t: { stack: &xot [{ layer: transport, class: 0 }, x25, xot] }
  u: { stack: *xot }
  a: { stack: *node }
  b: { stack: *node }
media: { lan: {} }
lines: { wire: {}, a-b: {} }
`;

/** What `ping`, `status` and `logs` each say, asked at once. The log may take a few seconds. */
async function expectNamed(network, [from, to], line, reason) {
  const logged = () => expect(network.log().map(({ msg }) => msg)).toContain(`${line} is down: ${reason}.`);
  const [ping, status] = await Promise.all([network.run(['ping', from, to]), network.status(), eventually(logged)]);
  expect(ping).toMatchObject({ code: 1, stderr: expect.stringContaining(`${line} is down: ${reason}.`) });
  expect(status.media.filter(({ state }) => state === 'down')).toMatchObject([{ name: line, reason }]);
}

describe('a network of every kind', () => {
  const network = useNetwork(LAB);
  const visit = {};
  beforeAll(async () => void Object.assign(visit, { bus: await network.connect(), plan: network.plan }));
  const json = async (...parameters) => JSON.parse(await network.septet(...parameters, '--json'));
  const list = async (name) => (await listConnections(visit, findService(network.plan, name), 7)).connections;
  const order = (place, name, given) => {
    const { host, name: layer } = findService(network.plan, place);
    return command(visit.bus, host, layer, { name, arguments: given });
  };
  const fault = (medium, change) => order(medium, 'faults', change);
  const logOf = (service) =>
    network
      .log()
      .filter((entry) => entry.service === service)
      .map(({ msg }) => msg);
  let calls = 0;

  /** Both ends of a new connection. */
  async function call(from, to, layer = 'transport') {
    const service = layer === 'session' ? sessionService : transportService;
    const talk = new Conversation(service);
    const selector = `test${++calls}`;
    const accepted = [];
    const stop = await AccessPoint.above(visit.bus, to, layer, service).listen((each) => accepted.push(each), selector);
    const near = AccessPoint.above(visit.bus, from, layer, service).connect(talk.address(to, selector));
    const far = await eventually(() => accepted[0] ?? expect.unreachable());
    far.send(talk.answer(await far.next()));
    expect((await near.next()).name).toMatch(/CONNECT.confirm/);
    await stop();
    const close = () => [near, far].forEach((end) => end.close());
    onTestFinished(close);
    return { near, far, talk, selector, close };
  }

  test('ping times each layer, over a LAN, X.25, TCP, XOT and RPCNET, and leaves no warning', async () => {
    await eventually(async () => expect((await order('a/routing', 'routes'))[0].via).toBe('b'));
    const pairs = [
      ['ALPHA', 'Beta'],
      ['p', 'q'],
      ['r', 's'],
      ['t', 'u'],
      ['a', 'b'],
    ];
    const results = await Promise.all(pairs.map((pair) => json('ping', ...pair, '--count=2', '--timeout=60')));
    expect(results.flatMap(({ layers }) => layers.map(({ layer }) => layer))).toEqual([
      ...['alpha/transport', 'alpha/session', 'p/transport', 'r/transport', 't/transport', 'a/services'],
    ]);
    for (const { ok, failed, roundTrip, layers } of results) {
      expect([ok, failed, layers[0].roundTrips.length, roundTrip > 0]).toEqual([true, null, 2, true]);
    }
    expect(network.log().filter(({ level, msg }) => level !== 'info' && /abort|fail/.test(msg))).toEqual([]);
  });

  test('many round trips are summed up', async () => {
    expect(await network.septet('ping', 'r', 's', '-c9', '--timeout=60')).toMatch(
      /^r\/transport +9: shortest [\d.]+ ms, median [\d.]+ ms, longest [\d.]+ ms$/m,
    );
  });

  test('the log gives the free ports of tcp and xot, and a call to one is among the traces', async () => {
    const portOf = (service) => Number(/Listening on 127\.0\.0\.1:(\d+)\./.exec(logOf(service).join())[1]);
    expect(portOf('u/xot')).toBeGreaterThan(0);
    const socket = connect(portOf('s/tcp'), '127.0.0.1');
    onTestFinished(() => void socket.destroy());
    socket.write(Buffer.from('0300000b06e00000000100', 'hex'));
    await once(socket, 'data');
    const caller = `from 127.0.0.1:${socket.localPort}`;
    await eventually(async () => expect(await network.septet('trace', '--list')).toContain(caller));
  });

  test('a delay is in the round trip, and is named by ping, status, top and the log', async () => {
    await fault('wire', { delay: 150 });
    onTestFinished(() => fault('wire', { delay: 0 }));
    const [ping, status, top] = await Promise.all([
      json('ping', 'p', 'q', '-c1', '--timeout=60'),
      network.septet('status'),
      network.septet('top', '--interval=0.1'),
    ]);
    expect(ping.roundTrip).toBeGreaterThanOrEqual(299);
    expect(ping.findings).toEqual([{ kind: 'line', name: 'wire', state: 'impaired', reason: '150 ms delay' }]);
    expect(status).toMatch(/^wire +impaired +150 ms delay$/m);
    expect(top).toMatch(/^The line wire has 150 ms delay\.\n\nSERVICE/m);
    expect(top).not.toContain('\x1b');
    expect(logOf('wire/line')).toContain('The faults of wire are now: 150 ms delay.');
  });

  test('outside the topology a refusal is an answer, and a closed port is not', async () => {
    // Answers a CR with a DR, whose reason is "address unknown".
    const refuse = (socket) =>
      socket
        .on('error', () => undefined)
        .once('data', (cr) => socket.end(Buffer.from([3, 0, 0, 11, 6, 0x80, cr[8], cr[9], 0, 0, 3])));
    const server = createServer(refuse).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const address = `127.0.0.1:${server.address().port}`;
    expect(await json('ping', 'r', address, '-c1', '--timeout=60')).toMatchObject({ ok: true, to: address });
    await once(server.close(), 'close');
    const [closed, slip] = await Promise.all([
      network.run(['ping', 'r', address]),
      network.run(['ping', 'alpha', 'betta']),
    ]);
    expect(closed).toMatchObject({ code: 1, stderr: expect.stringMatching(/fails at r\/transport.*ECONNREFUSED/) });
    expect(slip).toMatchObject({ code: 1, stderr: expect.stringContaining('Did you mean "beta"?') });
  });

  test.each([
    ['wire', { cut: true }, ['p', 'q'], 'it is cut'],
    ['lan', { cut: true }, ['alpha', 'beta'], 'it is cut'],
    ['a-b', { loss: 1 }, ['a', 'b'], 'it loses every frame'],
  ])('an idle %s with %j is named by ping, status and logs', async (line, change, hosts, reason) => {
    await fault(line, change);
    await expectNamed(network, hosts, line, reason);
    await fault(line, { cut: false, loss: 0 });
    await eventually(() =>
      expect(logOf(findService(network.plan, line).host + (line === 'lan' ? '/medium' : '/line'))).toContain(
        `${line} is up again.`,
      ),
    );
  });

  test('a connection has its peer, state, age and octets, and keeps them when it moves to another replica', async () => {
    const ends = await Promise.all([1, 2, 3, 4].map(() => call('alpha', 'beta', 'session')));
    for (const [index, { near, far, talk }] of ends.entries()) {
      near.send(talk.data(new Uint8Array(100 + index)));
      await far.next();
    }
    const before = await list('alpha/session');
    await network.septet('scale', 'alpha/session', 2);
    const after = await json('connections', 'alpha/session');
    for (const [index, { near, selector }] of ends.entries()) {
      const listed = after.find(({ id }) => id === near.id);
      const octets = { sent: 100 + index, received: 0 };
      expect(listed).toMatchObject({ peer: 'beta', direction: 'outgoing', selector, octets, retransmissions: 0 });
      expect(listed.state).toMatch(/connected/);
      expect(listed.age).toBeGreaterThan(before.find(({ id }) => id === near.id).age);
    }
    // Consecutive connections have consecutive partitions, so these reach both replicas. They take several pages.
    const talk = new Conversation(sessionService);
    const point = AccessPoint.above(visit.bus, 'alpha', 'session', sessionService);
    const stop = await AccessPoint.above(visit.bus, 'beta', 'session', sessionService).listen(
      (far) => onEnd.push(far),
      'many',
    );
    const onEnd = Array.from({ length: 60 }, () => point.connect(talk.address('beta', 'many')));
    await eventually(() => expect(onEnd).toHaveLength(120));
    const all = await list('alpha/session');
    expect([all.length, new Set(all.map(({ pid }) => pid)).size]).toEqual([64, 2]);
    await stop();
    for (const end of onEnd) end.close();
  });

  test('retransmissions count against the connection that had them, and losses show in the counters', async () => {
    const [busy, idle] = [await call('alpha', 'beta'), await call('alpha', 'beta')];
    const resent = async ({ near }) => (await list('alpha/transport')).find(({ id }) => id === near.id).retransmissions;
    const before = [await resent(busy), await resent(idle)];
    await fault('lan', { loss: 1 });
    busy.near.send(busy.talk.data(new Uint8Array(10)));
    await eventually(async () => expect(await resent(busy)).toBeGreaterThan(before[0]));
    await fault('lan', { loss: 0 });
    expect(await resent(idle)).toBe(before[1]);
    const counters = Object.fromEntries(
      (await network.status()).services.map((each) => [`${each.host}/${each.layer}`, each.counters]),
    );
    expect(counters['lan/medium'].drops.loss).toBeGreaterThan(0);
    expect(counters['alpha/transport'].retransmissions).toBeGreaterThanOrEqual((await resent(busy)) - 1);
  });

  test.each([
    ['alpha/session', 'alpha', 'beta', 'session', 'S-ABORT.indication'],
    ['beta/session', 'alpha', 'beta', 'session', 'S-ABORT.indication'],
    ['beta/transport', 'alpha', 'beta', 'transport', 'T-DISCONNECT.indication'],
    ['r/tcp', 'r', 's', 'transport', 'T-DISCONNECT.indication'],
    ['t/x25', 't', 'u', 'transport', 'T-DISCONNECT.indication'],
    ['u/xot', 't', 'u', 'transport', 'T-DISCONNECT.indication'],
  ])('closing a connection at %s aborts both its ends, and no other', async (place, from, to, layer, abort) => {
    const other = await call(from, to, layer);
    const known = (await list(place)).map(({ id }) => id);
    const { near, far } = await call(from, to, layer);
    const [{ id }] = (await list(place)).filter((each) => !known.includes(each.id));
    await closeConnection(visit, findService(network.plan, place), id);
    for (const end of [near, far]) {
      const primitive = await end.next();
      expect(primitive.name).toBe(abort);
      expect(primitive.reason, 'it is not a normal release').not.toBe(128);
    }
    await eventually(async () => expect((await list(place)).map((each) => each.id)).not.toContain(id));
    other.near.send(other.talk.data(Uint8Array.of(7)));
    expect([...(await other.far.next()).userData]).toEqual([7]);
    await eventually(() => expect(logOf(place)).toContain(`An operator closes connection ${id}.`));
  });

  test('--close restarts an RPCNET link, which both nodes log; an unknown id is refused', async () => {
    await eventually(async () =>
      expect(await list('a/link')).toMatchObject([{ id: 'a-b', peer: 'b', state: 'active' }]),
    );
    const [closed, unknown] = await Promise.all(
      ['a-b', 'nosuch'].map((id) => network.run(['connections', 'a/link', '--close', id])),
    );
    expect(closed).toMatchObject({ code: 0, stdout: 'Aborted a-b at a/link, with b.\n' });
    expect(unknown).toMatchObject({ code: 1, stderr: expect.stringContaining('a/link has no connection "nosuch"') });
    for (const node of ['a/link', 'b/link'])
      await eventually(() => expect(logOf(node).join()).toMatch(/on a-b (went|is) down/));
  });

  test('a reset and an abort are logged with their connection and peer', async () => {
    await call('p', 'q');
    await order('p/x25', 'reset');
    await eventually(() => expect(logOf('q/x25').join()).toMatch(/Connection \S+ with p was reset \(N-RESET/));
    await eventually(() => expect(logOf('q/transport').join()).toMatch(/Connection \S+ with p was aborted \(T-DISC/));
  });

  test('top gives the rates of the services that work', async () => {
    const { near, far, talk } = await call('r', 's');
    far.handle({ onPrimitive: () => undefined });
    const source = setInterval(() => near.send(talk.data(new Uint8Array(500))), 10);
    onTestFinished(() => clearInterval(source));
    const samples = (await network.septet('top', '--json', '-n2', '--interval=0.5')).trim().split('\n').map(JSON.parse);
    const rates = (host) =>
      samples.map(
        ({ services }) => services.find((each) => each.host === host && each.layer === 'transport').rates.octets,
      );
    expect([samples.length, Math.max(...rates('s')) > 500, rates('u')]).toEqual([2, true, [0, 0]]);
  });
});

describe('a network with a process for each service', () => {
  const network = useNetwork(
    'hosts:\n  p: { stack: &stack [{ layer: lapb, over: wire }] }\n  q: { stack: *stack }\nlines: { wire: {} }\n',
    { packed: false },
  );

  test('a line whose service is silent is named by ping, status and logs', async () => {
    const [pid] = await network.pids('wire/line');
    process.kill(pid, 'SIGSTOP');
    onTestFinished(() => void process.kill(pid, 'SIGCONT'));
    await expectNamed(network, ['p', 'q'], 'wire', 'its service does not answer');
  });
});
