import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { promisify } from 'node:util';
import { AccessPoint, control } from '@septet/bus';
import { bytes, EMPTY, toHex } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import isoOnTcp from 'iso-on-tcp';
import { beforeAll, describe, expect, test } from 'vitest';
import { judge, lacking, recording } from '../support/judges.ts';
import { eventually, useNetwork } from '../support/network.ts';
import { confirm, freePort, rawClient, rawServer, S7_CR, tpdusIn, tpkt, tsdusIn } from './peers.ts';

const hasIpv6 = Object.values(networkInterfaces()).some((list) => list.some(({ address }) => address === '::1'));

const network = useNetwork(`
hosts:
  alpha:
    stack: [transport, { layer: tcp, listen: 0 }]
  small:
    stack:
      - { layer: transport, maxTsdu: 100000, ts2: 100 }
      - { layer: tcp, listen: 0, maxConnections: 20, timeout: 1500 }
  two:
    stack: [{ layer: transport, class: 2 }, { layer: tcp, listen: '${hasIpv6 ? '[::1]:0' : 0}' }]
`);

const ports = {};
const users = {};
/** Each call that a host has accepted, by the caller's address. */
const calls = new Map();

function record(connection) {
  const seen = { connection, primitives: [], tsdus: [], ending: undefined };
  connection.handle({
    onPrimitive(primitive) {
      if (primitive.name === 'T-DATA.indication') return seen.tsdus.push(toHex(primitive.userData));
      seen.primitives.push(primitive);
      if (primitive.name === 'T-DISCONNECT.indication') seen.ending = primitive;
      if (primitive.name !== 'T-CONNECT.indication') return;
      calls.set(primitive.callingAddress.replace(/.*:/, ''), seen);
      connection.send({ name: 'T-CONNECT.response', expedited: true, userData: EMPTY });
    },
  });
  return Object.assign(seen, { send: (userData) => connection.send({ name: 'T-DATA.request', userData }) });
}

beforeAll(async () => {
  const bus = await network.connect();
  for (const host of ['alpha', 'small', 'two']) {
    ports[host] = (await control(bus, host, 'tcp', 'endpoint'))[0].port;
    users[host] = AccessPoint.above(bus, host, 'transport', transportService);
    await users[host].listen(record);
  }
});

async function callFrom(localPort) {
  await eventually(() => expect(calls.has(String(localPort))).toBe(true));
  const call = calls.get(String(localPort));
  calls.delete(String(localPort));
  return call;
}

async function callIn(host = 'alpha', request = S7_CR) {
  const client = await rawClient(ports[host]);
  const { localPort } = client.socket;
  await client.write(request);
  return { client, answer: await client.tpdu(0), user: await callFrom(localPort) };
}

function callOut(calledAddress, parameters = {}, host = 'alpha') {
  const call = { calledTsap: bytes('01 02'), callingTsap: bytes('01 00'), expedited: false, userData: EMPTY };
  return record(
    users[host].connect({ name: 'T-CONNECT.request', calledAddress, callingAddress: '', ...call, ...parameters }),
  );
}

const receives = (user, tsdus) => eventually(() => expect(user.tsdus).toEqual(tsdus));
const ends = (user, words) => eventually(() => expect(user.ending?.explanation).toMatch(words));
const confirmed = (user) => eventually(() => expect(user.primitives[0]?.name).toBe('T-CONNECT.confirm'));

describe('field cases', () => {
  test('TCP cuts the stream anywhere', async () => {
    const { client, user } = await callIn();
    await client.write('03 00');
    await callIn();
    await client.write('00 08 02 f0 80 41 03 00 00 08 02 f0 80 42');
    await receives(user, ['41', '42']);
  });

  test('a PLC sends an empty, non-final DT first', async () => {
    const { client, user } = await callIn();
    await client.write('03 00 00 07 02 f0 00  03 00 00 08 02 f0 80 41');
    await receives(user, ['41']);
  });

  test('an S7 client gets a CC of 22 octets, with the size and both TSAPs', async () => {
    const { answer } = await callIn();
    expect(answer).toMatch(/^11 d0 00 01 .. .. 00 c0 01 0a c1 02 01 00 c2 02 01 01$/);
  });

  test('as initiator it sends an S7 CR, and accepts a CC without parameters', async () => {
    const server = await rawServer();
    const user = callOut(`127.0.0.1:${server.port}`);
    expect(await confirm(await server.next())).toMatch(/^11 e0 00 00 .. .. 00 c0 01 0a c1 02 01 00 c2 02 01 02$/);
    await confirmed(user);
  });

  test('DTs may exceed 128 octets where no size was agreed, and even the size that was', async () => {
    for (const request of [tpkt('06 e0 00 00 00 01 00'), tpkt('09 e0 00 00 00 01 00 c0 01 07')]) {
      const { client, user } = await callIn('alpha', request);
      await client.write(tpkt(`02 f0 80 ${'41'.repeat(65_528)}`));
      await receives(user, ['41'.repeat(65_528)]);
    }
  });

  test('a class 0 DT may carry a number, but ours never do', async () => {
    const { client, user } = await callIn();
    await client.write('03 00 00 08 02 f0 81 32');
    await receives(user, ['32']);
    for (const octet of ['01', '02']) user.send(bytes(octet));
    expect([await client.tpdu(1), await client.tpdu(2)]).toEqual(['02 f0 80 01', '02 f0 80 02']);
  });

  test.each([
    '03 00 00 13 0e e0 00 00 00 00 00 01 00 08 00 03 00 00 00',
    toHex(tpkt(`14 e0 00 00 00 00 00 ${Buffer.from('Cookie: a=bc\r\n').toString('hex')}`)),
  ])('a CR whose variable part is not parameters is accepted: %s', async (request) => {
    const { answer, user } = await callIn('alpha', request);
    expect(answer).toMatch(/^06 d0 00 00 .. .. 00$/);
    expect(user.primitives[0].userData).toHaveLength(0);
  });

  test('a client that sends its data and closes without waiting for the CC loses nothing', async () => {
    const { socket } = await rawClient(ports.alpha);
    const { localPort } = socket;
    socket.end(Buffer.concat([bytes(S7_CR), tpkt('02 f0 80 41'), tpkt('02 f0 80 42')]));
    const user = await callFrom(localPort);
    await ends(user, /closed/);
    expect(user.tsdus).toEqual(['41', '42']);
  });
});

test.for([
  'COTP_Example.pcapng',
  'mms.pcap',
  'p772-transfer-success.pcap',
  'x400-ping-success.pcap',
  's7comm_downloading_block_db1.pcap',
  's7comm_varservice_libnodavedemo.pcap',
  's7ident.pcap',
  'wincc_s300_setup-alarm-read-write.pcapng',
  'manual-test-capture.pcapng',
  'rdp-x509.pcap',
  'rdp-to-ssl.pcap',
])('the clients of %s, replayed, yield their TSDUs', async (name, context) => {
  const filter = 'tcp.len > 0 && tcp.dstport in {102, 3389}';
  const fields = ['tcp.stream', 'tcp.seq', 'tcp.payload'].flatMap((field) => ['-e', field]);
  const parameters = ['-n', '-r', recording(context, name), '-Y', filter, '-T', 'fields', ...fields];
  const { stdout } = await promisify(execFile)(judge(context, 'tshark'), parameters);
  const clients = new Map();
  for (const [stream, sequence, payload] of stdout
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))) {
    clients.set(stream, (clients.get(stream) ?? new Map()).set(sequence, Buffer.from(payload, 'hex')));
  }
  expect(stdout).not.toBe('');

  for (const segments of clients.values()) {
    const recorded = [...segments.values()];
    const stream = Buffer.concat(recorded);
    const client = await rawClient(ports.alpha);
    const { localPort } = client.socket;
    if (tpdusIn(stream)[0][1] !== 0xe0) await client.write(S7_CR);
    for (const segment of recorded) await client.write(segment);
    client.socket.end();
    const user = await callFrom(localPort);
    await ends(user, name === 'rdp-to-ssl.pcap' ? /closed|framing/ : /closed|released/);
    expect(user.tsdus).toEqual(tsdusIn(stream));
  }
});

describe('iso-on-tcp', () => {
  const tsdus = [1, 1021, 1024, 5000].map((length) => randomBytes(length));

  async function exchange(peer, user) {
    const messages = [];
    peer.on('message', ({ payload }) => messages.push(payload));
    for (const [position, tsdu] of tsdus.entries()) {
      peer.write(tsdu);
      user.send(tsdu);
      await eventually(() => expect(messages).toEqual(tsdus.slice(0, position + 1)));
    }
    await receives(
      user,
      tsdus.map((tsdu) => toHex(tsdu)),
    );
  }

  test('calls us, exchanges data and releases', async () => {
    const peer = isoOnTcp.createConnection({ host: '127.0.0.1', port: ports.alpha, srcTSAP: 0x100, dstTSAP: 0x102 });
    await once(peer, 'connect');
    const user = await callFrom(peer.stream.localPort);
    expect(toHex(user.primitives[0].calledTsap)).toBe('0102');
    await exchange(peer, user);
    peer.close();
    await Promise.all([once(peer, 'close'), ends(user, /released/)]);
  });

  test('takes our call, exchanges data and sees our release', async () => {
    const server = await rawServer({ wrap: (socket) => new isoOnTcp.ISOOnTCPClient(socket, { sourceRef: 7 }) });
    const user = callOut(`localhost:${server.port}`);
    const peer = await server.next();
    await confirmed(user);
    await exchange(peer, user);
    user.connection.send({ name: 'T-DISCONNECT.request', reason: 0, userData: EMPTY });
    await once(peer, 'close');
  });
});

describe('dialling', () => {
  test('class 2 reaches a host by its name, with connect data, expedited data and an explicit release', async () => {
    calls.clear();
    const caller = callOut('alpha', { expedited: true, userData: bytes('c0') }, 'two');
    await confirmed(caller);
    caller.connection.send({ name: 'T-EXPEDITED-DATA.request', userData: bytes('e0') });
    caller.send(bytes('41'));
    caller.connection.send({ name: 'T-DISCONNECT.request', reason: 0, userData: bytes('d0') });
    const [called] = calls.values();
    await ends(called, /normal disconnect/);
    expect(called.primitives.map(({ userData }) => toHex(userData))).toEqual(['c0', 'e0', 'd0']);
    expect(called.tsdus).toEqual(['41']);
  });

  test('it dials and listens on IPv6', async (context) => {
    if (!hasIpv6) lacking(context, 'this machine has no IPv6 loopback');
    calls.clear();
    await confirmed(callOut(`[::1]:${ports.two}`));
    expect([...calls.values()][0].primitives[0].callingAddress).toMatch(/^\[::1\]:\d+$/);
  });

  test('a closed port and a bad address each end the call with their cause', async () => {
    await ends(callOut(`127.0.0.1:${await freePort()}`), /ECONNREFUSED/);
    await ends(callOut('no such thing'), /neither a known name nor an address/);
  });
});

describe('a bad peer meets a limit, and harms no other connection', () => {
  async function beside(misbehave) {
    const { client, user } = await callIn('small');
    await misbehave();
    await client.write(tpkt('02 f0 80 41'));
    await receives(user, ['41']);
    expect(user.ending).toBeUndefined();
  }

  test.each([
    ['47 45 54 20 2f', /framing is broken/],
    ['03 00 00 03', /framing is broken/],
    ['03 00 00 07 09 f0 80', /length indicator/],
    ['03 00 00 07 02 30 80', /not a TPDU code/],
    ['03 00 ff ff 02 f0', /left unfinished/],
  ])('broken framing: %s', (octets, cause) =>
    beside(async () => {
      const { client, user } = await callIn('small');
      await client.write(`03 00 00 08 02 f0 80 42 ${octets}`);
      await Promise.all([client.closed, ends(user, cause)]);
      expect(user.tsdus).toEqual(['42']);
    }),
  );

  test('an endless TSDU', () =>
    beside(async () => {
      const { client, user } = await callIn('small');
      while (!user.ending && client.socket.writable) await client.write(tpkt(`02 f0 00 ${'00'.repeat(8000)}`));
      await Promise.all([client.closed, ends(user, /over 100000 octets/)]);
      expect(user.tsdus).toEqual([]);
    }));

  test('a silent peer', () => beside(async () => (await rawClient(ports.small)).closed));

  test('a flood of silent connections gives way to a real caller', () =>
    beside(async () => {
      const flood = await Promise.all(Array.from({ length: 100 }, () => rawClient(ports.small)));
      expect((await callIn('small')).answer).toMatch(/^11 d0/);
      await Promise.all(flood.map(({ closed }) => closed));
    }));

  test('a flood of calls is turned away beyond the limit', () =>
    beside(async () => {
      let accepted = 0;
      for (let full = false; !full && accepted < 100;) {
        const client = await rawClient(ports.small);
        await client.write(S7_CR);
        full = await Promise.race([
          client.closed.then(() => true),
          once(client.socket, 'data').then(
            () => false,
            () => true,
          ),
        ]);
        if (!full) accepted++;
      }
      expect(accepted).toBeLessThan(20);
      expect(accepted).toBeGreaterThan(10);
    }));

  test('a peer that does not read holds back its sender, and then gets everything', async () => {
    const { client, user } = await callIn('alpha', tpkt('06 e0 00 00 00 01 00'));
    const tsdu = new Uint8Array(60_000);
    client.socket.pause().removeAllListeners('data');
    let [sent, read] = [0, 0];
    const stalled = () => new Promise((resolve) => setTimeout(resolve, 500, true));
    for (let held = false; !held && sent < 2000; sent++) {
      if (!user.send(tsdu)) held = await Promise.race([user.connection.drained(), stalled()]);
    }
    expect(sent).toBeLessThan(1000);
    client.socket.on('data', ({ length }) => (read += length)).resume();
    await eventually(() => expect(read).toBe(sent * 60_007));
  });
});
