import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { AccessPoint, control } from '@septet/bus';
import { bytes, EMPTY, toHex } from '@septet/core';
import { datalinkService } from '@septet/primitives/datalink';
import { networkService } from '@septet/primitives/network';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { tshark } from '../lan/tshark.ts';
import { eventually, startNetwork } from '../support/network.ts';
import { writeCapture } from './pcap.ts';

const NO_OPTIONS = { receiptConfirmation: false, expedited: false };
const nsdu = (userData) => ({ name: 'N-DATA.request', userData, confirmationRequest: false });
const disconnect = { name: 'N-DISCONNECT.request', originator: 'user', reason: 0 };

/** The outside world: it takes the calls to addresses that start with 26. */
const server = createServer();
let network, port, terminal, remote;
const incoming = [];

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  network = await startNetwork(`
    hosts:
      alpha:
        stack: [x25, { layer: lapb, over: wire }]
      router:
        stack:
          - { layer: x25-switch, over: [lapb, xot] }
          - { layer: lapb, over: wire }
          - { layer: xot, timeout: 2000, routes: { 26: "127.0.0.1:${server.address().port}" } }
      remote:
        stack: [x25, xot]
      bare:
        stack: [xot]
    lines:
      wire: {}`);
  const bus = await network.connect();
  [{ port }] = await control(bus, 'router', 'xot', 'endpoint');
  [terminal, remote] = ['alpha', 'remote'].map((host) => AccessPoint.above(bus, host, 'x25', networkService));
  await terminal.listen((connection) => incoming.push(connection));
});

afterAll(async () => {
  server.close();
  await network?.stop();
});

/** A router or a PAD, which shares no code with the product. */
function peerOn(socket) {
  const log = [];
  const packets = [];
  let stream = Buffer.alloc(0);
  onTestFinished(() => socket.destroy());
  socket.on('error', () => undefined);
  socket.on('data', (piece) => {
    log.push(['I', piece]);
    stream = Buffer.concat([stream, piece]);
    for (
      let end;
      stream.length >= 4 && (end = 4 + stream.readUInt16BE(2)) <= stream.length;
      stream = stream.subarray(end)
    ) {
      packets.push(toHex(stream.subarray(4, end), ' '));
    }
  });
  return {
    socket,
    log,
    closed: new Promise((resolve) => socket.once('close', resolve)),
    say(hex) {
      const record = Buffer.concat([Uint8Array.of(0, 0, 0, bytes(hex).length), bytes(hex)]);
      log.push(['O', record]);
      socket.write(record);
    },
    hear: () => eventually(() => packets.shift() ?? expect.fail('no packet has come')),
  };
}

const dial = () => peerOn(connect(port, '127.0.0.1'));
const place = (from, calledAddress) =>
  from.connect({ name: 'N-CONNECT.request', calledAddress, callingAddress: '', userData: EMPTY, ...NO_OPTIONS });

async function answer() {
  const user = await eventually(() => incoming.shift() ?? expect.fail('no call has come'));
  const indication = await user.next();
  user.send({ name: 'N-CONNECT.response', ...NO_OPTIONS });
  return { user, indication };
}

test('a PAD calls a terminal behind the switch, and tshark reads the exchange', async (context) => {
  const pad = dial();
  pad.say('10 07 0b 24 10 01 26 06 42 08 08 43 07 07 c0');
  const { user, indication } = await answer();
  expect(indication).toMatchObject({ calledAddress: 'alpha', callingAddress: '26', userData: bytes('c0') });
  expect(await pad.hear()).toBe('10 07 0f 00 06 42 07 07 43 02 02');
  pad.say('90 07 00 48 69');
  expect(await user.next()).toMatchObject({ userData: bytes('48 69'), qualifier: true });
  expect(await pad.hear()).toBe('10 07 21');
  user.send(nsdu(bytes('4f 4b')));
  expect(await pad.hear()).toBe('10 07 20 4f 4b');
  pad.say('10 07 0e 41');
  expect(await pad.hear()).toBe('10 07 1b 00 01');
  expect(await user.next()).toMatchObject({ name: 'N-RESET.indication', reason: 1 });
  pad.say('10 07 13 00 00');
  expect(await pad.hear()).toBe('10 07 17');
  expect(await user.next()).toMatchObject({ name: 'N-DISCONNECT.indication', originator: 'user' });

  const file = writeCapture(context, network.path('xot.pcapng'), pad.log, '-T', '1998,40000');
  const rows = await tshark(context, file, [
    '_ws.malformed',
    'xot.length',
    'x25.lcn',
    'x25.facility.packet_size.called_dte',
    'x25.window_size.called_dte',
  ]);
  expect(rows.flatMap((row) => row['_ws.malformed'])).toEqual([]);
  expect(rows.map((row) => `${row['xot.length']} ${row['x25.lcn']}`)).toEqual(
    [15, 11, 5, 3, 5, 4, 5, 5, 3].map((length) => `${length} 7`),
  );
  expect(
    [rows[1]['x25.facility.packet_size.called_dte'], rows[1]['x25.window_size.called_dte']].flat().map(Number),
  ).toEqual([7, 2]);
});

test('a call that comes before the line is up waits for it', async () => {
  const bus = await network.connect();
  const line = AccessPoint.above(bus, 'bare', 'xot', datalinkService);
  const [{ port: early }] = await control(bus, 'bare', 'xot', 'endpoint');
  const pad = peerOn(connect(early, '127.0.0.1'));
  pad.say('10 01 0b 04 10 01 00');
  await eventually(async () => expect(await control(bus, 'bare', 'xot', 'status')).toMatchObject([{ connections: 1 }]));

  const level = line.connect({ name: 'DL-CONNECT.request', calledAddress: '', callingAddress: '' });
  onTestFinished(() => level.close());
  level.send({ name: 'DL-DATA.request', userData: bytes('10 00 fb 00 00') });
  expect(await level.next()).toMatchObject({ name: 'DL-CONNECT.confirm' });
  expect(await level.next()).toMatchObject({ userData: bytes('10 00 ff') });
  expect(await level.next()).toMatchObject({ userData: bytes('10 01 0b 04 10 01 00') });
});

test('a call without facilities, in modulo 128, is answered with them', async () => {
  const router = dial();
  router.say('20 01 0b 04 10 01 00');
  const { user } = await answer();
  expect(await router.hear()).toBe('20 01 0f 00 06 42 07 07 43 02 02');
  user.send(disconnect);
  expect(await router.hear()).toBe('20 01 13 00 f1');
  await router.closed;
});

test('an outgoing call states its sizes, and ends when its connection is lost', async () => {
  const user = place(terminal, '2600');
  const router = peerOn((await once(server, 'connection'))[0]);
  expect(await router.hear()).toBe('1f ff 0b 44 26 00 10 01 06 42 07 07 43 02 02');
  router.say('10 01 0f');
  expect((await user.next()).name).toBe('N-CONNECT.confirm');
  router.socket.destroy();
  expect((await user.next()).explanation).toMatch('out of order');
});

test('broken framing and silence lose their own connections, and no other', async () => {
  const near = place(remote, 'alpha');
  const { user } = await answer();
  const [broken, silent] = [dial(), dial()];
  broken.socket.write('GET / HTTP/1.1\r\n');
  await Promise.all([broken.closed, silent.closed, near.next()]);
  near.send(nsdu(new Uint8Array(1000)));
  expect((await user.next()).userData).toHaveLength(1000);
  expect(await network.septet('x25', 'calls', 'router')).toMatch(/ 1 +flowing +incoming +1003 +1001 +128 +2 /);
  expect(await network.septet('x25', 'clear', 'router', '--line', 'xot')).toBe('Cleared 1 call.\n');
  for (const end of [near, user])
    expect(await end.next()).toMatchObject({ name: 'N-DISCONNECT.indication', reason: 122 });
});
