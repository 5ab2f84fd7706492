import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { bytes, toHex } from '@septet/core';
import { encodeTpkt } from '@septet/osi/codecs/tpkt';
import { afterAll, expect, test } from 'vitest';
import { open } from '../../apps/iso/src/layers/testing/stack.ts';
import { eventually, useNetwork } from '../support/network.ts';

const PASSWORD = 'Zq7vKx2mWp9rTn4b';

/** Every span of the network and of the relay, as it was exported. */
let exported = '';
const collector = createServer(async (request, response) => {
  const batch = await text(request);
  exported += batch;
  response.end('{}');
});
await once(collector.listen(0, '127.0.0.1'), 'listening');
afterAll(() => collector.close().closeAllConnections());

const spare = createServer();
await once(spare.listen(0, '127.0.0.1'), 'listening');
const { port } = spare.address();
await once(spare.close(), 'close');

const network = useNetwork(
  `
hosts:
  alpha:
    stack: [acse, iso-presentation, { layer: iso-session, tsduSize: 4000 }, { layer: transport, tpduSize: 128 }, clnp, { layer: link, over: lan }]
  beta:
    stack: [{ layer: acse, password: ${PASSWORD} }, iso-presentation, iso-session, transport, clnp, { layer: link, over: lan }]
  gamma:
    stack: [acse, iso-presentation, iso-session, { layer: transport, tpduSize: 128 }, tcp]
  delta:
    stack: [{ layer: acse, password: ${PASSWORD} }, iso-presentation, iso-session, transport, { layer: tcp, listen: ${port} }]
media:
  lan: {}
`,
  {
    env: {
      OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
      OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
      OTEL_EXPORTER_OTLP_COMPRESSION: 'none',
      SEPTET_TRACE_USER_DATA: '1',
      SEPTET_TRACE_RATE: '100000000',
    },
  },
);

async function listen(layer) {
  const listener = network.start(['listen', layer]);
  await listener.waitFor('listening');
  return listener;
}

/** Associates through the gateway, and gives the command once it has the confirm. */
async function associate(host, calledHost, password) {
  const caller = network.start(['connect', `${host}/acse`, '--json']);
  const request = { name: 'A-ASSOCIATE.request', calledHost, password, calledPresentationSelector: '736570746574' };
  caller.child.stdin.write(`${JSON.stringify(request)}\n`);
  await caller.waitFor(/A-ASSOCIATE.confirm.*\n/);
  const send = (name, data = '') =>
    caller.child.stdin.write(`${JSON.stringify({ name, userData: toHex(Buffer.from(data)) })}\n`);
  return { ...JSON.parse(caller.stdout), send, done: caller.done };
}

test.for([
  ['alpha/iso-session', 'beta/iso-session', 'beta'],
  ['gamma/iso-presentation', 'delta/iso-presentation', `127.0.0.1:${port}`],
  ['beta/acse', 'alpha/acse', 'alpha'],
])('connect at %s pipes to listen at %s', async ([from, to, peer]) => {
  const input = randomBytes(20_000);
  const listener = await listen(to);
  const { code, stderr } = await network.run(['connect', from, peer], { input });
  const received = await listener.done;
  expect([code, stderr, received.code, received.output.equals(input)]).toEqual([0, '', 0, true]);
});

test('a call without the password fails with the cause', async () => {
  const { code, stderr } = await network.run(['connect', 'alpha/acse', 'beta'], { input: 'x' });
  expect([code, stderr]).toEqual([1, expect.stringContaining('beta refused the association: authentication required')]);
});

test('no password reaches a span, a log, a plan or the console, whichever way it comes', async () => {
  const relay = network.start(['relay', '--listen', '127.0.0.1:0', '--to', `127.0.0.1:${port}`], {
    env: { SEPTET_DIR: network.path('relay') },
  });
  await relay.waitFor(/listening on \S+,/);
  const relayed = /listening on (\S+),/.exec(relay.stdout)[1];
  for (const [host, called, address] of [
    ['alpha', 'beta', 'beta'],
    ['gamma', 'delta', relayed],
  ]) {
    const listener = await listen(`${called}/acse`);
    const [wrong, right] = await Promise.all([`${PASSWORD}!`, PASSWORD].map((each) => associate(host, address, each)));
    expect([wrong.diagnostic, right.result]).toEqual([13, 'accept']);
    right.send('P-DATA.request', 'ordinary data');
    right.send('A-RELEASE.request');
    expect(await listener.done).toMatchObject({ code: 0, stdout: 'ordinary data' });
  }

  // From outside: a CONNECT that is damaged at each layer in turn, in TPDUs that cut the password in two.
  const [whole] = open('acse', { password: PASSWORD }).opening;
  const damages = [
    [/^0d../, '0d7f'],
    ['a003800101', 'a07f800101'],
    ['8b03520301', '8b17520301'],
    ['ac12', 'ac7f'],
    ['ac12', '9d12'],
  ];
  for (const [from, to] of damages) {
    const tsdu = bytes(whole.replace(from, to));
    expect(toHex(tsdu)).not.toBe(whole);
    const socket = connect(Number(relayed.split(':')[1]), '127.0.0.1');
    socket.write(encodeTpkt(bytes('06 e0 0000 0001 00')));
    await once(socket, 'data');
    socket.write(encodeTpkt(Uint8Array.of(2, 0xf0, 0x00, ...tsdu.subarray(0, -8))));
    socket.write(encodeTpkt(Uint8Array.of(2, 0xf0, 0x80, ...tsdu.subarray(-8))));
    await once(socket, 'data');
    socket.destroy();
  }
  relay.child.kill('SIGINT');
  const { stdout, stderr } = await relay.done;
  await network.septet('trace', '--list');
  await eventually(() => expect(exported.match(/"name":"T-DATA.indication"/g).length).toBeGreaterThan(20));
  expect(exported).toContain('authentication value');
  expect(exported).toContain(toHex(Buffer.from('ordinary data')));

  const others = await Promise.all([
    network.septet('check', 'lab.yaml', '--json'),
    network.septet('manifests', 'lab.yaml'),
    fetch(`${network.console}/api/network`).then((response) => response.text()),
  ]);
  expect(others.map((each) => each.includes('acse'))).toEqual([true, true, true]);
  const everything = [exported, JSON.stringify(network.log()), stdout, stderr, ...others].join('\n');
  const pieces = [0, 4, 8, 11].map((at) => Buffer.from(PASSWORD.slice(at, at + 5)));
  const forms = pieces.flatMap((piece) => [piece.toString(), toHex(piece), toHex(piece, ' '), piece.join('.')]);
  expect(forms.filter((form) => everything.includes(form))).toEqual([]);
});
