// Finding what is wrong, and moving trees, on one small deployed network: an X.25 line, and two RPCNET nodes.
import { AccessPoint } from '@septet/bus';
import { Conversation } from '@septet/client';
import { sessionService } from '@septet/primitives/session';
import { beforeAll, describe, expect, test } from 'vitest';
import { readTree, sampleTree, writeTree } from '../support/trees.ts';
import { eventually, secondsSince, SHORT, useSite } from './cluster.ts';

const LAB = `
name: operating
x-node: &node
  - { layer: rfa-client, over: services }
  - { layer: rfa-server, over: services }
  - { layer: rpcnet-services, name: services, over: [session, switch] }
  - { layer: rpcnet-session, name: session, over: switch }
  - { layer: rpcnet-switch, name: switch, over: [routing, link] }
  - { layer: rpcnet-routing, name: routing, over: link }
  - { layer: rpcnet-link, name: link, over: a-b }
x-packets: &packets { layer: x25, packetSize: 2048, window: 7 }
x-link: &link { layer: lapb, over: wire, k: 7, t1: 500 }
hosts:
  p: { stack: [file, presentation, { layer: session, replicas: 2 }, transport, *packets, *link] }
  q: { stack: [file, presentation, session, transport, *packets, *link] }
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
  beforeAll(() => site.deploy(site.write('operating', LAB)));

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
    expect(of(top, 'p/session').replicas).toBe(2);
    expect(top.media.map(({ state }) => state)).toEqual(['up', 'up']);
  });

  test('connections lists those of every pod, and closes one', async () => {
    const { bus } = await site.connect();
    const talk = new Conversation(sessionService);
    const far = [];
    await AccessPoint.above(bus, 'q', 'session', sessionService).listen((each) => far.push(each), 'test');
    const near = Array.from({ length: 60 }, () =>
      AccessPoint.above(bus, 'p', 'session', sessionService).connect(talk.address('q', 'test')),
    );
    await eventually(() => expect(far).toHaveLength(60));
    for (const end of far) end.send(talk.answer(await end.next()));
    for (const end of near) expect((await end.next()).name).toBe('S-CONNECT.confirm');

    const listed = await json('connections', 'p/session');
    expect(listed.map(({ id }) => id)).toEqual(expect.arrayContaining(near.map(({ id }) => id)));
    const pods = (await site.pods('p-session')).map(({ metadata }) => metadata.name);
    expect([...new Set(listed.map(({ pod }) => pod))].sort()).toEqual(pods.sort());
    await site.septet('connections', 'p/session', '--close', near[0].id);
    const aborts = await Promise.all([near[0].next(), Promise.race(far.map((end) => end.next()))]);
    expect(aborts.map(({ name }) => name)).toEqual(['S-ABORT.indication', 'S-ABORT.indication']);
    expect(await json('connections', 'a/link')).toMatchObject([{ id: 'a-b', peer: 'b', state: 'active' }]);
    await site.disconnect();
  });

  test.each([
    ['ECMA-85', 'q', 'p'],
    ['RFA', 'b', 'a'],
  ])('over %s, a tree and a stream go there and back, and the tree is not sent twice', async (_name, host, other) => {
    const contents = sampleTree(30);
    writeTree(site.path('tree'), contents);
    await site.septet('copy', '-r', 'tree', `${host}:`);
    await site.septet('copy', '-r', `${host}:tree`, `${other}:`);
    await site.septet('copy', '-r', `${other}:tree`, `back-${host}`);
    expect(readTree(site.path(`back-${host}`))).toEqual(contents);
    expect(await json('copy', '-r', 'tree', `${host}:`)).toMatchObject({ files: 0, unchanged: 33 });

    const piped = await site.run(['--namespace', site.namespace, 'copy', '-', `${host}:in/piped`], { input: 'hello' });
    expect(piped.code, piped.stderr).toBe(0);
    expect(await json('ls', `${host}:in`)).toMatchObject([{ name: 'piped', size: 5 }]);
    expect(await site.septet('copy', `${host}:in/piped`, '-')).toBe('hello');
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
