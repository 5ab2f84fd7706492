import { bytes, dissect, EMPTY, toHex } from '@septet/core';
import { physicalService } from '@septet/primitives/physical';
import { encodePiu } from '@septet/rpcnet/codecs/piu';
import { Simulator } from '@septet/sim';
import { describe, expect, test } from 'vitest';
import { simulateNetwork } from '../../testing/network.ts';
import { rpcnetLinkLayer } from './layer.ts';
import { channelOf, decodeBlock, encodeBlock, identifierOf, inError, nameOf, parityOf } from './wire/block.ts';
import { crc16 } from './wire/bsc.ts';
import { encodeUpdate } from './wire/update.ts';

const STATUS = '02 01 c0 07 00 00 ff 00 01 02';
const packet = (mark, destination = 0x020101) =>
  encodePiu({ destination, origin: 0x010101, sequence: mark, flags: 3, unit: 0, text: EMPTY });
const block = (identifier, text = EMPTY, base = 0xe0, mask = 0, lastUpdate = 0) =>
  encodeBlock({ acknowledgement: { base, mask }, identifier, lastUpdate, text });
const damage = (frame) => frame.map((octet, at) => (at === frame.length - 1 ? octet ^ 1 : octet));

/** The handler of node 1, with a neighbour that is played by hand. */
function handler({ activate = true } = {}) {
  const sim = new Simulator({ handOffEvery: 1 });
  const line = sim.provider('ab', physicalService);
  const config = { ...rpcnetLinkLayer.options.parse({}), node: 1, nodes: ['a', 'b'] };
  const node = sim.add('a/link', rpcnetLinkLayer, { config, over: 'ab' });
  sim.settle();
  const [routing, packets] = ['routing', 'switch'].map((user) =>
    sim.user('a/link').connect({ name: 'NCH-ATTACH.request', user }),
  );
  const rig = {
    sim,
    node,
    routing,
    packets,
    arrive: (frame) => line.send({ name: 'PH-DATA.indication', frame }),
    sent: () => line.take().map(({ frame }) => decodeBlock(frame)),
    identifiers: () => rig.sent().map(({ identifier }) => identifier),
    send: (...marks) =>
      marks.forEach((mark) => packets.send({ name: 'NCH-PACKET.request', link: 'ab', packet: packet(mark) })),
    delivered: () => packets.take().map((primitive) => primitive.packet[7]),
    report: () => node.command({ name: 'links' })[0],
  };
  if (activate) {
    rig.arrive(block(0x11, bytes(STATUS)));
    rig.arrive(block(0x10));
    line.take();
  }
  routing.take();
  packets.take();
  return rig;
}

describe('blocks', () => {
  test('RPC-NCH-1 the CRC is that of BSC', () => {
    expect(crc16(new TextEncoder().encode('123456789'))).toBe(0xbb3d);
  });

  test('RPC-NCH-1 a block is a transparent text, with DLE doubled in header and text alike', () => {
    const fields = {
      acknowledgement: { base: 0x5c, mask: 0x4a },
      identifier: 0x10,
      lastUpdate: 1,
      text: bytes('10 41'),
    };
    const crc = crc16(bytes('5c 4a 10 a3 b5 ef 01 fe 10 41 03'));
    const frame = Uint8Array.of(...bytes('10 02 5c 4a 10 10 a3 b5 ef 01 fe 10 10 41 10 03'), crc & 0xff, crc >> 8);
    expect(encodeBlock(fields)).toEqual(frame);
    expect(decodeBlock(frame)).toEqual(fields);
    const { type, fields: shown } = dissect(rpcnetLinkLayer.dissector, frame);
    expect([type, shown.at(-1).offset]).toEqual(['HELLO', 14]);
  });

  test('RPC-NCH-1 no inverted bit goes unnoticed, or makes a complement vouch for a wrong field', () => {
    const frame = block(0x31, bytes('10 10 00 11 10 03 90'), 0x10, 0x11);
    for (let bit = 0; bit < frame.length * 8; bit++) {
      const flipped = frame.map((octet, at) => (at === bit >> 3 ? octet ^ (1 << (bit & 7)) : octet));
      let error;
      try {
        decodeBlock(flipped);
      } catch (thrown) {
        error = thrown;
      }
      expect(error?.name).toBe('DamagedBlock');
      expect([error.acknowledgement ?? { base: 0x10, mask: 0x11 }, error.identifier ?? 0x31]).toEqual([
        { base: 0x10, mask: 0x11 },
        0x31,
      ]);
    }
  });

  test("RPC-NCH-3 the report's example: ACKB 5C and ACKM 4A refuse channels 1, 7 and 4", () => {
    expect([channelOf(0x5c), nameOf(0x5c), parityOf(0x5c)]).toEqual([2, 4, 1]);
    expect([1, 0, 7, 6, 5, 4, 3].filter((channel) => inError({ base: 0x5c, mask: 0x4a }, channel))).toEqual([1, 7, 4]);
  });
});

describe('channels', () => {
  test('RPC-NCH-2 channels are used in rotation, and an eighth block waits', () => {
    const link = handler();
    link.send(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    expect(link.identifiers().map(channelOf)).toEqual([0, 1, 2, 3, 4, 5, 6]);
    link.arrive(block(0x10, EMPTY, identifierOf(1, 0, 1)));
    expect(link.identifiers().map(channelOf)).toEqual([7, 0]);
  });

  test('RPC-NCH-3 a gap is refused in the mask', () => {
    const link = handler();
    link.arrive(block(identifierOf(0, 0, 0), packet(0, 0x010101)));
    link.arrive(block(identifierOf(2, 0, 2), packet(2, 0x010101)));
    expect(link.sent().at(-1).acknowledgement).toEqual({ base: identifierOf(2, 0, 2), mask: 0x02 });
    expect(link.delivered()).toEqual([0, 2]);
  });

  test('RPC-NCH-3 a refused block goes again on the next channel, with its name, and all three channels are freed', () => {
    const link = handler();
    link.send(10, 11, 12);
    link.sent();
    link.arrive(block(0x10, EMPTY, identifierOf(2, 0, 2), 0x02));
    expect(link.sent().map(({ identifier, text }) => [identifier, text[7]])).toEqual([[identifierOf(3, 0, 1), 11]]);
    expect(link.report()).toMatchObject({ outstanding: 1, resent: 1 });
  });

  test('RPC-NCH-1 a block going back carries the acknowledgement', () => {
    const link = handler();
    link.send(0, 1, 2, 3, 4, 5, 6, 7);
    link.sent();
    link.arrive(block(identifierOf(0, 0, 5), packet(0, 0x010101), identifierOf(0, 0, 0)));
    expect(link.sent()).toMatchObject([
      { identifier: identifierOf(7, 1, 0), acknowledgement: { base: 0x05, mask: 0 } },
    ]);
  });

  test('RPC-NCH-4 a name changes its parity with each use, and a block with the stored parity is a duplicate', () => {
    const link = handler();
    [0, 0, 1].forEach((parity, channel) =>
      link.arrive(block(identifierOf(channel, parity, 3), packet(channel, 0x010101))),
    );
    expect(link.delivered()).toEqual([0, 2]);
    expect(link.node.counters['drop: duplicate block']).toBe(1);
  });

  test('RPC-NCH-5 a block with a bad CRC still acknowledges, and is refused at once', () => {
    const link = handler();
    link.send(0);
    link.sent();
    link.arrive(damage(block(identifierOf(0, 0, 0), packet(0, 0x010101), identifierOf(0, 0, 0))));
    expect(link.report()).toMatchObject({ outstanding: 0, damaged: 1 });
    expect(link.sent()).toMatchObject([{ identifier: 0x30, acknowledgement: { base: 0x00, mask: 0x01 } }]);
    expect(link.delivered()).toEqual([]);
  });

  test('RPC-NCH-5 an acknowledgement that differs from its complement is not believed', () => {
    const link = handler();
    link.send(0);
    link.sent();
    link.arrive(block(0x30, EMPTY, 0x20).map((octet, at) => (at === 2 ? 0x00 : octet)));
    expect(link.report().outstanding).toBe(1);
    expect(link.identifiers()).toEqual([0x32]);
  });

  test('a last block that is lost is found out by a request for status, long before the next Hello', () => {
    const [near, far] = [handler(), handler()];
    near.send(0);
    near.sent();
    near.sim.advance(40);
    far.arrive(encodeBlock(near.sent()[0]));
    near.arrive(encodeBlock(far.sent()[0]));
    expect(near.sent().map(({ identifier, text }) => [identifier, text[7]])).toEqual([[identifierOf(1, 0, 0), 0]]);
  });
});

describe('maintenance', () => {
  test('RPC-NCH-6 an idle link carries Hellos, a quiet neighbour is asked for its status, and five silent seconds take it down', () => {
    const link = handler();
    link.send(7);
    link.arrive(block(0x10, EMPTY, 0x00, 0x00));
    link.sim.advance(1000);
    link.sent();
    link.arrive(block(0x10));
    link.sim.advance(4000);
    expect(link.identifiers()).toEqual([0x30, 0x32, 0x32, 0x32]);
    link.send(8);
    link.sim.advance(1000);
    expect(link.routing.take()).toMatchObject([{ name: 'NCH-DOWN.indication', link: 'ab' }]);
    expect(link.packets.take()).toEqual([{ name: 'NCH-RETURN.indication', link: 'ab', packet: packet(8) }]);
  });

  test('RPC-NCH-7 a request for status, a status that is checked, and a Hello activate a link', () => {
    const link = handler({ activate: false });
    expect(link.identifiers()).toEqual([0x1a]);
    link.arrive(block(0x10));
    link.arrive(block(0x12));
    expect(link.sent().map(({ identifier, text }) => [identifier, toHex(text, ' ')])).toEqual([
      [0x13, '01 01 c0 07 00 00 ff 00 01 02'],
    ]);
    link.arrive(block(0x13, bytes(STATUS)));
    expect([link.identifiers(), link.report().state]).toEqual([[0x11, 0x10], 'prepared']);
    link.arrive(block(0x10));
    expect(link.routing.take()).toEqual([{ name: 'NCH-UP.indication', link: 'ab', neighbour: 2, distances: [] }]);
  });

  test.each([
    ['02 01 c0 07 00 00 ff 00 09 02', 'software level is 9'],
    ['02 01 c0 07 00 00 ff 00 01 03', 'counts 3 nodes'],
    ['01 01 c0 07 00 00 ff 00 01 02', 'claims to be node 1'],
  ])('RPC-NCH-7 the status %s is refused', (status, reason) => {
    const link = handler({ activate: false });
    link.arrive(block(0x11, bytes(status)));
    link.arrive(block(0x10));
    expect(link.report()).toMatchObject({ state: 'starting', refusal: expect.stringContaining(reason) });
  });

  test.each([0x18, 0x14])(
    'RPC-NCH-8 the local block %i takes an active link down, and its channels start afresh',
    (identifier) => {
      const link = handler();
      link.send(0, 1);
      link.arrive(block(identifier));
      expect(link.routing.take()).toMatchObject([{ name: 'NCH-DOWN.indication' }]);
      link.arrive(block(0x11, bytes(STATUS)));
      link.arrive(block(0x10));
      link.sent();
      link.send(2);
      expect(link.identifiers()).toEqual([identifierOf(0, 0, 0)]);
    },
  );

  test('RPC-NCH-8 deactivating a line sends a stop request', () => {
    const link = handler();
    expect(link.node.command({ name: 'deactivate', arguments: { line: 'ab' } })).toMatchObject([{ state: 'stopped' }]);
    link.sim.advance(10_000);
    expect(link.identifiers()).toEqual([0x14]);
    expect(() => link.node.command({ name: 'activate', arguments: { line: 'zz' } })).toThrow('Its lines are: ab');
  });

  test('RPC-NCH-8 updates are numbered, LUPR echoes the last, and an older one is ignored', () => {
    const link = handler();
    link.arrive(block(identifierOf(0, 0, 0), encodeUpdate(2, 1, { number: 2, distances: [1, 0] })));
    link.arrive(block(identifierOf(1, 0, 1), encodeUpdate(2, 1, { number: 1, distances: [2, 0] })));
    expect(link.routing.take()).toMatchObject([{ name: 'NCH-UPDATE.indication', distances: [1, 0] }]);
    link.routing.send({ name: 'NCH-UPDATE.request', distances: [0, 1] });
    expect(link.sent().at(-1)).toMatchObject({ lastUpdate: 2, text: bytes('00 020000 010000 00 03 00 0003 01 00 01') });
    expect(link.report().updateRequired).toBe(true);
    link.arrive(block(0x50, EMPTY, 0x00, 0, 1));
    expect(link.report().updateRequired).toBe(false);
  });
});

test.each([1, 2, 3])(
  'every packet crosses a line that loses, repeats, delays and damages blocks, once (seed %i)',
  (seed) => {
    const faults = { loss: 0.05, corruption: 0.1, duplication: 0.05, reordering: 0.2, delay: 2 };
    const { sim, node } = simulateNetwork(['a-b'], {
      hosts: false,
      faults,
      warmUp: 5000,
      simulator: { seed, latency: 1, handOffEvery: 97 },
    });
    const ends = ['a', 'b'].map((host) =>
      sim.user(`${host}/switch`).connect({ name: 'PS-ATTACH.request', host: 1, user: 'sessions', bequest: [] }),
    );
    const numbered = (destination, number) =>
      encodePiu({
        destination,
        origin: 0,
        sequence: number,
        flags: 0,
        unit: number >> 8,
        text: new Uint8Array(40).fill(0x10),
      });
    const numbers = Array.from({ length: 600 }, (_, number) => number);
    for (const number of numbers)
      ends.forEach((end, at) =>
        end.send({ name: 'PS-PACKET.request', packet: numbered(at ? 0x010101 : 0x020101, number) }),
      );
    sim.advance(20_000);
    for (const end of ends) {
      const arrived = end.received.flatMap(({ packet: each }) => (each ? each[9] * 256 + each[7] : []));
      expect(arrived.sort((a, b) => a - b)).toEqual(numbers);
    }
    expect(node('a/link').counters.link_failures).toBeUndefined();
  },
);
