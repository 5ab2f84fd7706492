import { bytes } from '@septet/core';
import { addressOf, decodePiu, encodePiu } from '@septet/rpcnet/codecs/piu';
import { expect, test } from 'vitest';
import { APPENDIX_B, simulateNetwork } from '../../testing/network.ts';

const packetTo = (destination, sequence = 0) =>
  encodePiu({ destination, origin: addressOf(1, 1, 1), sequence, flags: 3, unit: 0, text: bytes('c8') });

function switches() {
  const network = simulateNetwork(APPENDIX_B, { hosts: false, simulator: { handOffEvery: 3 } });
  const attach = (node, host, user, bequest = []) =>
    network.sim.user(`${node}/switch`).connect({ name: 'PS-ATTACH.request', host, user, bequest });
  const source = attach('a', 1, 'sessions');
  return { ...network, attach, source, send: (packet) => source.send({ name: 'PS-PACKET.request', packet }) };
}

const packetsAt = (user) => user.take().flatMap(({ packet }) => (packet ? decodePiu(packet) : []));

test('RPC-PS-1 a packet is forwarded by its DAF, and delivered to nm0 or nmk of the right host', () => {
  const { attach, send, command } = switches();
  const users = [
    attach('e', 1, 'services'),
    attach('e', 1, 'sessions'),
    attach('e', 2, 'sessions'),
    attach('a', 1, 'services'),
  ];
  const addresses = [addressOf(5, 1, 0), addressOf(5, 1, 9), addressOf(5, 2, 9), addressOf(1, 1, 0)];
  for (const address of addresses) send(packetTo(address));
  expect(users.map((user) => packetsAt(user).map(({ destination }) => destination))).toEqual(
    addresses.map((address) => [address]),
  );
  expect(command('d/link', 'links').map(({ queued }) => queued)).toEqual([0, 0, 0]);
});

test('RPC-PS-1 what has no route, no host or a wrong length is dropped and counted', () => {
  const { send, node } = switches();
  for (const packet of [
    packetTo(addressOf(9, 1, 1)),
    packetTo(addressOf(1, 7, 1)),
    packetTo(addressOf(2)),
    bytes('00 05 01'),
  ])
    send(packet);
  expect(node('a/switch').counters).toEqual({
    'drop: no route': 1,
    'drop: no such host': 2,
    'drop: malformed packet': 1,
  });
});

test('packets that were waiting for a line that fails take the other route, and the users hear of it', () => {
  const { sim, attach, send, fault, source } = switches();
  const sink = attach('e', 1, 'sessions');
  fault('a-d', { cut: true });
  for (let sequence = 0; sequence < 20; sequence++) send(packetTo(addressOf(5, 1, 1), sequence));
  sim.advance(6000);
  expect(packetsAt(sink).map(({ sequence }) => sequence)).toEqual([...Array(20).keys()]);
  expect(source.received.at(-1)).toMatchObject({
    reductive: true,
    routes: expect.arrayContaining([{ node: 5, distance: 3, link: 'a-b' }]),
  });
});

test("a user's bequest is sent when its connection ends", () => {
  const { attach } = switches();
  const heir = attach('e', 1, 'services');
  attach('a', 1, 'services', [packetTo(addressOf(5, 1, 0), 42)]).close();
  expect(packetsAt(heir)).toMatchObject([{ sequence: 42 }]);
});
