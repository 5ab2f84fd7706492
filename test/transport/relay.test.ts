import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { lacking } from '../support/judges.ts';
import { eventually, useWorkspace } from '../support/network.ts';
import { confirm, freePort, rawClient, rawServer, S7_CR, tpkt } from './peers.ts';

const workspace = useWorkspace();
let target;
let lan;
/** node-snap7's servers share static handles, so collecting one of two aborts the process. This one is kept. */
let snap7Server;

async function startRelay(...options) {
  const relay = workspace.start(['relay', '--listen', '127.0.0.1:0', '--to', `127.0.0.1:${target}`, ...options]);
  await relay.waitFor(/listening on/);
  return Object.assign(relay, { port: Number(/listening on \S+:(\d+)/.exec(relay.stdout)[1]) });
}

beforeAll(async () => {
  target = await freePort();
  lan = await startRelay('--loss', '0.05');
});

async function callThrough({ port }) {
  const server = await rawServer({ port: target });
  const client = await rawClient(port);
  await client.write(S7_CR);
  return { client, far: await server.next() };
}

/** Sends TSDUs one way and closes at once. */
async function sendAndClose(from, to, count, longest) {
  const tsdus = Array.from({ length: count }, (_, index) => randomBytes((index * 997) % longest).toString('hex'));
  from.socket.end(Buffer.concat(tsdus.map((tsdu) => tpkt(`02 f0 80 ${tsdu}`))));
  await to.closed;
  expect(to.tsdus()).toEqual(tsdus);
}

function loadSnap7(context) {
  const judges = process.env.SEPTET_JUDGES ?? '/tmp/septet-judges';
  const path = join(judges, 'node_modules/node-snap7');
  if (!existsSync(path)) lacking(context, `node-snap7 is not installed: npm install --prefix ${judges} node-snap7`);
  return createRequire(import.meta.url)(path);
}

async function exchangeDataBlocks(context, { port }) {
  const { S7Client, S7Server } = loadSnap7(context);
  const [server, client] = [(snap7Server ??= new S7Server()), new S7Client()];
  const ask = (method, ...parameters) => promisify(client[method].bind(client))(...parameters);
  onTestFinished(() => void [client.Disconnect(), server.Stop(), server.UnregisterArea(server.srvAreaDB, 1)]);
  server.SetParam(server.LocalPort, target);
  server.RegisterArea(server.srvAreaDB, 1, Buffer.alloc(4000));
  expect(server.StartTo('127.0.0.1')).toBe(true);
  client.SetParam(client.RemotePort, port);

  await ask('ConnectTo', '127.0.0.1', 0, 2);
  for (const length of [1, 100, 4000]) {
    const block = randomBytes(length);
    await ask('DBWrite', 1, 0, length, block);
    expect(server.GetArea(server.srvAreaDB, 1).subarray(0, length)).toEqual(block);
    expect(await ask('DBRead', 1, 0, length)).toEqual(block);
  }
}

test('a snap7 client writes and reads data blocks on a snap7 server across class 4 at 5% loss', (context) =>
  exchangeDataBlocks(context, lan));

test('snap7 also crosses X.25', async (context) => {
  const wan = await startRelay('--via', 'osi-x25');
  await exchangeDataBlocks(context, wan);
  wan.child.kill('SIGINT');
  await wan.done;
});

test('it keeps the TSAPs, and the console has the exchange as one trace across both hosts', async () => {
  const { client, far } = await callThrough(lan);
  expect(await confirm(far)).toMatch(/c1 02 01 00 c2 02 01 01$/);
  expect(await client.tpdu(0)).toMatch(/^11 d0 00 01 .. .. 00 c0 01 0a c1 02 01 00 c2 02 01 01$/);
  await client.write(tpkt('02 f0 80 41'));
  expect(await far.tpdu(1)).toBe('02 f0 80 41');
  await eventually(async () => {
    const spans = JSON.parse(await workspace.septet('trace', '--json'));
    const seen = spans.map(({ host, layer, primitive }) => `${host}/${layer} ${primitive}`);
    for (const place of ['alpha/relay', 'beta/relay']) expect(seen).toContain(`${place} T-DATA.indication`);
    expect(seen).toContain('beta/transport N-UNITDATA.indication');
  }, 20_000);
});

test.each(['client', 'server'])('what the %s sends before it closes arrives first, in its TSDUs', async (sender) => {
  const { client, far } = await callThrough(lan);
  await confirm(far);
  await client.tpdu(0);
  await (sender === 'client' ? sendAndClose(client, far, 300, 5000) : sendAndClose(far, client, 300, 5000));
});

test("the server gets the client's very CR, and the client the server's very CC", async () => {
  const request = '14 e0 00 00 12 34 00 c1 02 01 00 c2 02 01 02 c0 01 09 77 01 05';
  const confirmation = '11 d0 12 34 44 31 00 c2 02 01 02 c1 02 01 00 c0 01 08';
  const server = await rawServer({ port: target });
  const client = await rawClient(lan.port);
  await client.write(tpkt(request));
  const far = await server.next();
  expect(await far.tpdu(0)).toBe(request);
  await far.write(tpkt(confirmation));
  expect(await client.tpdu(0)).toBe(confirmation);
});

test.each(['after', 'before'])('a client that half-closes %s its CC gets the replies to ten TSDUs', async (when) => {
  const { client, far } = await callThrough(lan);
  const tsdus = Array.from({ length: 10 }, (_, index) => `0${index}`);
  const all = Buffer.concat(tsdus.map((tsdu) => tpkt(`02 f0 80 ${tsdu}`)));
  far.socket.allowHalfOpen = true;
  far.socket.once('end', () => far.socket.end(all));
  if (when === 'before') client.socket.end(all);
  await confirm(far);
  await client.tpdu(0);
  if (when === 'after') client.socket.end(all);
  await Promise.all([client.closed, far.closed]);
  expect([far.tsdus(), client.tsdus()]).toEqual([tsdus, tsdus]);
});

test('30 calls to a server that refuses are 30 calls, at 20% loss', async () => {
  await workspace.septet('fault', '--loss', '20%');
  onTestFinished(() => workspace.septet('fault', '--loss', '5%'));
  let calls = 0;
  const refuse = (socket) => {
    calls++;
    socket.on('error', () => undefined).once('data', () => socket.end(tpkt('06 80 00 01 00 00 03')));
  };
  await rawServer({ port: target, wrap: refuse });
  const call = async () => {
    const client = await rawClient(lan.port);
    await client.write(S7_CR);
    return client.tpdu(0);
  };
  expect(await Promise.all(Array.from({ length: 30 }, call))).toEqual(Array(30).fill('06 80 00 01 00 00 03'));
  expect(calls).toBe(30);
});

test("the server's refusal reaches the client with its reason", async () => {
  const { client, far } = await callThrough(lan);
  await far.write(tpkt(`06 80 ${(await far.tpdu(0)).slice(12, 17)} 00 00 03`));
  expect(await client.tpdu(0)).toBe('06 80 00 01 00 00 03');
  await client.closed;
});

test('a server that is not there refuses the client, and the operator is told why', async () => {
  const client = await rawClient(lan.port);
  await client.write(S7_CR);
  expect(await client.tpdu(0)).toBe('06 80 00 01 00 00 00');
  await lan.waitFor(/ECONNREFUSED/);
});

test('a second relay in the same directory crosses X.25, and stops on Ctrl-C', async () => {
  const wan = await startRelay('--via', 'osi-x25', '--loss', '1%');
  const { client, far } = await callThrough(wan);
  await confirm(far);
  await client.tpdu(0);
  await sendAndClose(client, far, 10, 500);
  wan.child.kill('SIGINT');
  expect((await wan.done).code).toBe(0);
});

test.each([
  [['--listen', 'a b', '--to', '102'], 2, /--listen takes ADDRESS:PORT/],
  [['--listen', '0', '--to', '102', '--loss', '5'], 2, /--loss takes a rate/],
  [['--listen', '1102', '--to', '127.0.0.1:1102'], 2, /would call itself/],
  [['--listen', '0', '--to', '102', '--via', 'rfc1006', '--loss', '0.1'], 1, /no medium or line/],
])('relay %j fails with a remedy', async (options, status, message) => {
  const { code, stderr } = await workspace.run(['relay', ...options]);
  expect(stderr).toMatch(message);
  expect(code).toBe(status);
});

test('a port that is in use is named', async () => {
  const { code, stderr } = await workspace.run(['relay', '--listen', lan.port, '--to', target]);
  expect(stderr).toMatch(new RegExp(`EADDRINUSE.*${lan.port}`));
  expect(code).toBe(1);
});

test('SIGTERM stops the relay and its network', async () => {
  lan.child.kill('SIGTERM');
  expect((await lan.done).code).toBe(0);
});
