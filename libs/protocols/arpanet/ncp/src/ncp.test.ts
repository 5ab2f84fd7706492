import { bytes, EMPTY, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { createHosts } from './testing/hosts.ts';

const idle = { channels: 0, timers: 0 };

test.each([
  [8, [1, 255], '01 ff'],
  [32, [0xfffffffe], 'ff ff ff fe'],
  [36, [2 ** 36 - 1, 1], '0f ff ff ff ff 00 00 00 00 01'],
])('a listener takes a call, and bytes of %i bits arrive before the close', (size, values, octets) => {
  const { listen, connect, nodes, tsdus } = createHosts(['a', 'b']);
  const server = listen('b', 5, size);
  const user = connect('a', 8, 'b', 5, size);
  expect(server.take()).toEqual([
    { name: 'NCP-CONNECT.indication', host: 'a', localSocket: 5, foreignSocket: 8, byteSize: size },
  ]);
  server.accept();
  server.write(values);
  server.hangUp();
  expect(user.received).toMatchObject([{ name: 'NCP-CONNECT.confirm' }, { data: bytes(octets) }, { orderly: true }]);
  const sizeOctet = toHex(Uint8Array.of(size));
  expect(tsdus.map((tsdu) => tsdu.octets)).toEqual(
    [`01 00000008 00000005 ${sizeOctet}`, `02 00000005 00000008 ${sizeOctet}`, `00 ${octets}`, '03'].map(bytes),
  );
  expect([nodes.a.resources, nodes.b.resources]).toEqual([idle, idle]);
});

test.each(['a', 'b'])('two requests for one pair meet, however they cross, from a to %s', (far) => {
  for (let seed = 1; seed <= 40; seed++) {
    const { sim, connect, nodes } = createHosts(['a', 'b'], { seed, latency: 10 });
    const ends = [() => connect('a', 3, far, 4), () => connect(far, 4, 'a', 3)];
    const first = ends[seed % 2]();
    sim.advance(seed);
    const second = ends[1 - (seed % 2)]();
    const [sender, receiver] = seed % 2 ? [second, first] : [first, second];
    sim.advance(60_000);
    sender.write([seed]);
    sender.hangUp();
    sim.advance(1000);
    expect(receiver.received).toMatchObject([
      { name: 'NCP-CONNECT.confirm' },
      { data: Uint8Array.of(seed) },
      { orderly: true },
    ]);
    expect([nodes.a.resources, nodes.b.resources]).toEqual([idle, idle]);
  }
});

test('a call waits for a listener, and is rejected by it or by the clock', () => {
  const { sim, listen, connect } = createHosts(['a', 'b']);
  const [first, second] = [connect('a', 2, 'b', 1), connect('a', 4, 'b', 1)];
  sim.advance(9999);
  listen('b', 1).hangUp();
  expect(first.received).toMatchObject([{ orderly: true, explanation: 'b rejected the connection' }]);
  expect(second.received).toEqual([]);
  sim.advance(1);
  expect(second.received).toMatchObject([{ orderly: true }]);
});

test('a request that cannot be met says why', () => {
  const { connect } = createHosts(['a', 'b'], {}, { sockets: 2 });
  const explain = (...request) => connect(...request).received[0]?.explanation;
  expect(explain('a', 2, 'b', 4)).toMatch(/even socket and an odd/);
  expect(explain('a', 2, 'b', 1, 7)).toMatch(/8, 32 or 36/);
  expect(explain('a', 2, 'c', 1)).toMatch(/c cannot be reached/);
  connect('a', 2, 'b', 1);
  expect(explain('a', 2, 'b', 1)).toMatch(/already connected/);
  expect(explain('b', 1, 'a', 2, 36)).toMatch(/different byte sizes/);
  connect('a', 4, 'b', 1);
  connect('a', 6, 'b', 1);
  expect(explain('a', 8, 'b', 1)).toMatch(/all 2 sockets/);
});

test('a connection is simplex, takes whole bytes, and holds back its sender', () => {
  const { connect } = createHosts(['a', 'b'], { window: 100 });
  const [sender, receiver] = [connect('a', 3, 'b', 4, 36), connect('b', 4, 'a', 3, 36)];
  receiver.write([1]);
  sender.send({ name: 'NCP-DATA.request', data: bytes('10 00 00 00 00') });
  expect([...receiver.rejections, ...sender.rejections]).toEqual([
    expect.stringMatching(/only receives/),
    expect.stringMatching(/whole bytes/),
  ]);
  receiver.hold(true);
  let sent = 0;
  for (; !sender.congested && sent < 1000; sent++) sender.write([sent]);
  expect(sent).toBeLessThan(1000);
  receiver.hold(false);
  expect([sender.congested, receiver.read().length]).toEqual([false, 5 * sent]);
});

test('a link that breaks the protocol is released', () => {
  const { providers, nodes } = createHosts(['a']);
  const link = providers.a.connect({
    name: 'T-CONNECT.indication',
    callingAddress: 'b',
    calledTsap: bytes('6e 63 70'),
    userData: EMPTY,
  });
  link.send({ name: 'T-DATA.indication', userData: bytes('00 41') });
  expect(link.received.at(-1).name).toBe('T-DISCONNECT.request');
  expect(nodes.a.resources).toEqual(idle);
});
