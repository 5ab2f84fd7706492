import { bytes, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { resolveTopology } from '../../../testing/topology.ts';
import { createStream, createXotFramer, encodeXot, readXot, XotLine } from '../index.ts';

const CALL = '0b 04 10 02 06 42 07 07 43 02 02';

function bench(channels = [[1, 2]]) {
  const above = [];
  const dialled = [];
  const socket = () => {
    const record = { written: [], closed: false };
    return Object.assign(record, {
      write: (octets) => record.written.push(toHex(octets, ' ')),
      close: () => (record.closed = true),
    });
  };
  const line = new XotLine(
    {
      routes: [
        ['10', { host: 'near', port: 1 }],
        ['1002', { host: 'exact', port: 2 }],
      ],
      channels,
    },
    {
      deliver: (packet) => above.push(toHex(packet, ' ')),
      dial: (destination, stream) => dialled[dialled.push({ ...{ destination, stream }, socket: socket() }) - 1].socket,
      warn: () => undefined,
    },
  );
  const accept = () => {
    const tcp = socket();
    const stream = createStream(tcp);
    return Object.assign(tcp, { stream, say: (hex) => line.receive(stream, encodeXot(bytes(hex))) });
  };
  return { line, above, dialled, accept, send: (hex) => line.send(bytes(hex)) };
}

test('TCP may cut the stream anywhere', () => {
  const stream = bytes('00 00 00 03 10 01 0f 00 00 00 04 10 01 00 41');
  for (let cut = 0; cut <= stream.length; cut++) {
    const framer = createXotFramer();
    const packets = [stream.subarray(0, cut), stream.subarray(cut)].flatMap((piece) => [...readXot(framer, piece)]);
    expect(packets).toEqual([bytes('10 01 0f'), bytes('10 01 00 41')]);
  }
});

test('a call dials the longest prefix, and a clear closes its connection', () => {
  const { above, dialled, send } = bench();
  send('10 00 fb 00 00');
  send(`17 ff ${CALL}`);
  send('17 ff 13 00 00');
  expect(dialled).toMatchObject([
    {
      destination: { host: 'exact' },
      socket: { written: [`00 00 00 0d 17 ff ${CALL}`, '00 00 00 05 17 ff 13 00 00'], closed: true },
    },
  ]);
  send('17 fe 0b 02 99 00');
  expect(above).toEqual(['10 00 ff', '17 ff 17', '17 fe 13 0d 43']);
});

test('calls that use the same channel on two connections get channels of their own', () => {
  const { above, accept, send } = bench();
  const peers = [accept(), accept(), accept()];
  for (const peer of peers) peer.say(`10 07 ${CALL}`);
  send('10 02 0f');
  expect(above).toEqual([`10 01 ${CALL}`, `10 02 ${CALL}`]);
  expect(peers.map(({ written }) => written)).toEqual([[], ['00 00 00 03 10 07 0f'], ['00 00 00 05 10 07 13 01 47']]);
});

test('packets before the call, and those of a local interface, are discarded', () => {
  const { above, accept } = bench();
  const peer = accept();
  for (const packet of [
    '10 01 33',
    '10 01 00 41',
    `10 01 ${CALL}`,
    '10 00 fb 00 00',
    '10 01 09',
    '10 00 f1 00',
    '10 00 f3',
  ])
    peer.say(packet);
  expect(above).toEqual([`10 01 ${CALL}`]);
  expect(peer.closed).toBe(false);
});

test.each(['00 01 00 03 10 01 01', '00 00 00 02 10 01', '00 00 ff ff'])(
  'the header of %s closes the connection, and clears its call',
  (hex) => {
    const { line, above, accept, send } = bench();
    const peer = accept();
    peer.say(`10 01 ${CALL}`);
    line.receive(peer.stream, bytes(hex));
    expect([peer.closed, above.at(-1), line.calls]).toEqual([true, '10 01 13 09 00', 1]);
    send('10 01 17');
    expect(line.calls).toBe(0);
  },
);

test('a switch learns the routes of its XOT line, and XOT those of the topology', () => {
  const { services } = resolveTopology(`
    hosts:
      a: { stack: [x25, { layer: lapb, over: la }] }
      b: { stack: [x25, xot] }
      router:
        stack:
          - { layer: x25-switch, over: [lapb, xot] }
          - { layer: lapb, over: la }
          - { layer: xot, listen: "[::1]", routes: { 0262: "pad.example:2000" } }
    lines: { la: {} }`);
  const config = (host, layer) => services.find((each) => each.host === host && each.layer === layer).config;
  expect(config('router', 'x25-switch').routes).toEqual([
    ['1001', 'lapb'],
    ['1002', 'xot'],
    ['0262', 'xot'],
  ]);
  expect(config('router', 'xot').listen).toEqual({ host: '::1', port: 1998 });
  expect(config('b', 'xot').routes).toEqual([['1001', { host: 'router', service: 'xot' }]]);
});
