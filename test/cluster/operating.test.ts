// Finding what is wrong, on one small deployed network: an X.25 line, and two RPCNET nodes.
import { AccessPoint } from '@septet/bus';
import { Conversation } from '@septet/client';
import { transportService } from '@septet/primitives/transport';
import { beforeAll, describe, expect, test } from 'vitest';
import { eventually, secondsSince, SHORT, useSite } from './cluster.ts';

const LAB = `
name: operating
x-node: &node
  - { layer: rpcnet-services, name: services, over: [session, switch] }
  - { layer: rpcnet-session, name: session, over: switch }
  - { layer: rpcnet-switch, name: switch, over: [routing, link] }
  - { layer: rpcnet-routing, name: routing, over: link }
  - { layer: rpcnet-link, name: link, over: a-b }
hosts:
  p: { stack: [{ layer: transport, class: 2, replicas: 2 }, x25, &link { layer: lapb, over: wire, t1: 500 }] }
  q: { stack: [{ layer: transport, class: 2 }, x25, *link] }
  a: { stack: *node }
  b: { stack: *node }
lines: { wire: {}, a-b: {} }
`;

describe.skipIf(SHORT)('operating', () => {
  const site = useSite('operating');
  const run = (...parameters) => site.run(['--namespace', site.namespace, ...parameters]);
  const json = async (...parameters) => JSON.parse(await site.septet(...parameters, '--json'));
  const answers = (from, to) =>
    eventually(async () => expect(await json('ping', from, to)).toMatchObject({ ok: true }));
  beforeAll(() => site.deploy(site.write('operating.yaml', LAB)));

  async function expectNamed(hosts, line, reason) {
    const start = performance.now();
    const words = `${line} is down: ${reason}.`;
    const logged = eventually(async () => expect(await site.septet('logs')).toContain(words));
    const [ping, { media }] = await Promise.all([run('ping', ...hosts), json('status'), logged]);
    console.log(`ping, status and logs named ${line} (${reason}) in ${secondsSince(start)} s.`);
    expect(ping).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
    expect(media.find(({ name }) => name === line)).toMatchObject({ state: 'down', reason });
  }

  test('ping times a round trip in both families, and top and status count it', async () => {
    await answers('p', 'q');
    await answers('a', 'b');
    const [status, top] = await Promise.all([json('status'), json('top')]);
    const of = ({ services }, id) => services.find(({ host, layer }) => `${host}/${layer}` === id);
    expect(of(status, 'q/transport').counters.octets.received).toBeGreaterThan(0);
    expect(of(top, 'p/transport').replicas).toBe(2);
    expect(top.media.map(({ state }) => state)).toEqual(['up', 'up']);
  });

  test('connections lists those of every pod, and closes one', async () => {
    const { bus } = await site.connect();
    const talk = new Conversation(transportService);
    const far = [];
    await AccessPoint.above(bus, 'q', 'transport', transportService).listen((each) => far.push(each), 'test');
    const near = Array.from({ length: 60 }, () =>
      AccessPoint.above(bus, 'p', 'transport', transportService).connect(talk.address('q', 'test')),
    );
    await eventually(() => expect(far).toHaveLength(60));
    for (const end of far) end.send(talk.answer(await end.next()));
    for (const end of near) expect((await end.next()).name).toBe('T-CONNECT.confirm');

    const listed = await json('connections', 'p/transport');
    expect(listed.map(({ id }) => id)).toEqual(expect.arrayContaining(near.map(({ id }) => id)));
    const pods = (await site.pods('p-transport')).map(({ metadata }) => metadata.name);
    expect([...new Set(listed.map(({ pod }) => pod))].sort()).toEqual(pods.sort());
    await site.septet('connections', 'p/transport', '--close', near[0].id);
    const aborts = await Promise.all([near[0].next(), Promise.race(far.map((end) => end.next()))]);
    expect(aborts.map(({ name }) => name)).toEqual(['T-DISCONNECT.indication', 'T-DISCONNECT.indication']);
    expect(await json('connections', 'a/link')).toMatchObject([{ id: 'a-b', peer: 'b', state: 'active' }]);
    await site.disconnect();
  });

  test.each([
    ['wire', ['p', 'q']],
    ['a-b', ['a', 'b']],
  ])('a cut of %s is named by ping, status and logs', async (line, hosts) => {
    await site.septet('fault', line, '--cut');
    await expectNamed(hosts, line, 'it is cut');
    await site.septet('fault', line, '--restore');
    await answers(...hosts);
  });

  test('so is a line that has no pod', async () => {
    await site.kubectl('scale', 'deployment', 'wire-line', '--replicas=0');
    await eventually(async () => expect(await site.pods('wire-line')).toEqual([]));
    await expectNamed(['p', 'q'], 'wire', 'its service does not answer');
    await site.kubectl('scale', 'deployment', 'wire-line', '--replicas=1');
    await answers('p', 'q');
  });
});
