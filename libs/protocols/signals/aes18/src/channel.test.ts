import { packBits } from '@septet/codecs/bits';
import { bytes, EMPTY, toHex } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { statusCheck } from './aes3/channel-status.ts';
import { blockLength, contentOf, createBlockFinder, findBlocks, usableBits } from './channel/blocks.ts';
import { createMultiplexer, multiplex } from './channel/multiplexer.ts';
import { addPacket, quotaOf } from './channel/priorities.ts';
import { decodeFrames, encodeFrames, encodePacket, encodeStatus, statusOf } from './index.ts';
import { chain, counting } from './testing/chain.ts';

const range = (length) => Array.from({ length }, (_, index) => index);
const lengths = ({ received }) => received.map((each) => each.data?.length ?? each.explanation);
const indexes = (blocks, address = 0x19) =>
  blocks.flatMap(({ packets }, at) => packets.filter((each) => each.address === address).map(() => at));

/** Fills every block of a source, from addresses that use priority 2. */
function saturate(source, count = 12) {
  for (const extension of range(count))
    source.post({ address: 0x08, extension, priority: 2, data: new Uint8Array(16 * 60 - 2) });
}

describe('blocks', () => {
  test('AES-11 BSU-2 one bit goes with each sample, low bit first, and channel status byte 1 says so', () => {
    const stack = chain([{ sampleRate: 44_100 }, {}]);
    stack.sim.advance(999);
    expect(stack.bitsOn(0)).toHaveLength(44_100);
    expect(stack.bitsOn(0).subarray(0, 58).join('')).toBe(
      '01111110' + '111110111110110011000010000011101110011010' + '01111110',
    );
    expect(stack.cables[0].log[0].primitive).toMatchObject({ rate: 44_100, channelStatus: 0x40 });
    expect(encodeStatus({ rate: 48_000, channels: 2, bits: 16 }, true).subarray(0, 3)).toEqual(bytes('81 42 08'));
  });

  test('AES-12 block lengths follow the rate, vary where it does not divide, and may follow an external event', () => {
    expect([2, 5, 24, 25, 30, 33.33, 100, 50].map((rate) => blockLength(0, rate, 48_000))).toEqual([
      24_000, 9600, 2000, 1920, 1600, 1440, 480, 960,
    ]);
    expect(range(5).map((index) => blockLength(index, 29.97, 48_000))).toEqual([1601, 1602, 1601, 1602, 1602]);
    const stack = chain([{ blockRate: 'external' }, {}]);
    for (const gap of [40, 25, 10]) {
      stack.sim.advance(gap);
      stack.hosts[0].multiplexer.command({ name: 'synchronize' });
    }
    expect(stack.blocksOn(0).map(({ length, system }) => [length, system.blockCode])).toEqual([
      [1920, 8],
      [1200, 8],
    ]);
  });

  test('AES-13 a block starts at a zero after seven ones, and not after six', () => {
    const bits = Uint8Array.from('0' + '1111110' + '1111111' + '0' + '111111111' + '0', Number);
    expect(findBlocks(createBlockFinder(), bits).map(({ content, length }) => [content.join(''), length])).toEqual([
      ['01111110', 15],
      ['0', 10],
    ]);
  });

  test('AES-14 a system packet is optional, and without one an empty block is a zero and ones', () => {
    const [described, bare] = [chain([{}, {}]), chain([{ systemPacket: false }, {}])];
    for (const { sim } of [described, bare]) sim.advance(50);
    expect(toHex(encodePacket(described.blocksOn(0)[0].system), ' ')).toBe('ff cf 10');
    expect(bare.blocksOn(0)[0]).toMatchObject({ content: [0], length: 1920 });
  });

  test('AES-15 its descriptor has the block code and the length of the information field', () => {
    const systems = [24, 25, 30, 29.97, 100, 5, 2, 33.33, 50].map((blockRate) => {
      const stack = chain([{ blockRate, systemInformation: 'ab cd' }, {}]);
      stack.sim.advance(1000 / blockRate + 1);
      return toHex(encodePacket(stack.blocksOn(0)[0].system));
    });
    expect(systems).toEqual(range(9).map((code) => `ffcf${code}2abcd`));
  });

  test('AES3 subframes carry samples, user bits and channel status, with even parity', () => {
    const status = encodeStatus({ rate: 48_000, channels: 2, bits: 24 }, true);
    const track = {
      samples: Int32Array.from(range(192), (n) => (n === 0 ? -2 : n)),
      user: Uint8Array.from(range(192), (n) => 1 - (n % 2)),
    };
    const frames = encodeFrames([track, track], [status, status], 0);
    expect(toHex(frames.subarray(0, 12), ' ')).toBe('e8 ff ff ef e4 ff ff ef 12 00 00 80');
    expect(decodeFrames(frames, 1)).toMatchObject(track);
    expect(statusOf(decodeFrames(frames, 0))).toEqual(status);
    expect(statusCheck(Uint8Array.from(range(24), (at) => Number(at === 0)))).toBe(0x32);
  });
});

describe('a downstream multiplexer', () => {
  test('AES-16 makes a flag of the seventh idle one, and leaves the bits before it as they were', () => {
    const stack = chain([{}, {}, {}]);
    stack.attach(1).post({});
    stack.sim.advance(130);
    const [before, after] = [0, 1].map((cable) => stack.blocksOn(cable)[0].content.join(''));
    expect(after).toBe(
      before +
        contentOf([bytes('19 83 01 00')])
          .join('')
          .slice(1),
    );
  });

  test('AES-17 justification leaves what 42 kHz cannot hold, so a full channel converts without loss', () => {
    const table = [42_000, 44_100, 48_000, 54_000].map((rate) =>
      [100, 25, 5].map((blocks) => blockLength(0, blocks, rate)),
    );
    expect(table).toEqual([
      [420, 1680, 8400],
      [441, 1764, 8820],
      [480, 1920, 9600],
      [540, 2160, 10_800],
    ]);
    expect(table[2].map((length) => length - 7 - usableBits(length, 48_000))).toEqual([60, 240, 1200]);

    const stack = chain([{ systemPacket: false }, { sampleRate: 42_000 }, {}]);
    const sink = stack.attach(2);
    saturate(stack.attach(0));
    stack.sim.advance(5000);
    expect(
      stack
        .blocksOn(1)
        .slice(1, 50)
        .map(({ length, packets }) => [length, packets.length]),
    ).toEqual(Array(49).fill([1680, 9]));
    expect(lengths(sink)).toEqual(Array(12).fill(958));
  });

  test('AES-17 at 32 kHz the least urgent packets go, and the urgent ones arrive', () => {
    const stack = chain([{}, { sampleRate: 32_000 }, {}]);
    const [source, sink] = [stack.attach(0), stack.attach(2, { addresses: [0x19] })];
    saturate(source);
    source.post({ data: counting(500) });
    stack.sim.advance(2000);
    expect(new Set(stack.blocksOn(1).map(({ length }) => length))).toEqual(new Set([1280]));
    expect(lengths(sink)).toEqual([500]);
    expect(stack.hosts[1].multiplexer.counters['drop: displaced']).toBeGreaterThan(0);
  });

  test('AES-18 inserts only the priorities that the system packet enables', () => {
    const stack = chain([{ priorities: [0, 3] }, {}, {}]);
    const [inserter, sink] = [stack.attach(1), stack.attach(2)];
    for (const priority of range(4)) inserter.post({ extension: priority, priority });
    stack.sim.advance(2000);
    expect(sink.received.map(({ priority }) => priority)).toEqual([3, 0]);
  });

  test('AES-21 a receiver selects by address, and a multiplexer removes by address or class', () => {
    const stack = chain([{}, { remove: ['local', 0xdd] }, {}]);
    const [source, chooser, sink] = [stack.attach(0), stack.attach(1, { addresses: [0x19, 0x59] }), stack.attach(2)];
    for (const address of [0x19, 0x59, 0xdd, 0xd9]) source.post({ address });
    stack.sim.advance(200);
    expect([chooser, sink].map(({ received }) => received.map(({ address }) => address))).toEqual([
      [0x19, 0x59],
      [0x59, 0xd9],
    ]);
  });

  test.each([
    [{}, []],
    [{ remove: [0x08] }, [46]],
    [{ overwrite: true }, [46]],
  ])('AES-27 in a full channel, with %j, an urgent message arrives at once: %j', (options, expected) => {
    const stack = chain([{}, options, {}]);
    const sink = stack.attach(2, { addresses: [0x19] });
    saturate(stack.attach(0));
    stack.sim.advance(200);
    stack.attach(1).post({ data: counting(46) });
    stack.sim.advance(40);
    expect(lengths(sink)).toEqual(expected);
    stack.sim.advance(5000);
    expect(lengths(sink)).toEqual([46]);
  });
});

describe('priorities', () => {
  test('AES-19 table 3 gives the packets of one message in a block', () => {
    expect([3, 2, 1, 0].map((priority) => [10, 40, 200, 500].map((length) => quotaOf(priority, length)))).toEqual([
      [1, 4, 20, 50],
      [1 / 4, 1, 5, 12],
      [1 / 20, 1 / 5, 1, 2],
      [1 / 40, 1 / 10, 1 / 2, 1],
    ]);
    const stack = chain([{}, {}]);
    const source = stack.attach(0);
    for (const priority of range(4)) source.post({ address: priority + 8, priority, data: counting(5 * 16 - 2) });
    stack.sim.advance(2000);
    // The urgent packets take half of the first block, so the others wait for the second.
    expect([11, 10, 9, 8].map((address) => indexes(stack.blocksOn(0), address))).toEqual([
      [1, 1, 1, 1, 2],
      [1, 2, 3, 4, 5],
      [2, 6, 11, 16, 21],
      [2, 11, 21, 31, 41],
    ]);
  });

  /** The block that takes a packet of priority 0, one in ten, given how many packets each block holds already. */
  function blockChosen(loads, profile) {
    const multiplexer = createMultiplexer();
    const filler = encodePacket({
      address: 8,
      link: 'middle',
      continuity: 0,
      priority: 3,
      segment: new Uint8Array(16),
    });
    const octets = encodePacket({ address: 9, link: 'first', continuity: 0, priority: 0, segment: new Uint8Array(16) });
    addPacket(multiplexer.lanes, 1, { octets, priority: 0, beginsMessage: true, cause: null });
    const rules = { profile, remove: [], overwrite: false };
    const pass = (load) =>
      multiplex(
        multiplexer,
        { content: contentOf(Array(load).fill(filler)), length: 1920 },
        { input: 48_000, output: 48_000 },
        rules,
      );
    return loads.findIndex((load) => pass(load).causes.length > 0);
  }

  test('AES-19 in the first n/2 blocks a packet takes only one that is more than half free', () => {
    expect(blockChosen([6, 6, 2, 6, 6, 6], 'aes18')).toBe(2);
    expect(blockChosen([6, 6, 6, 6, 6, 6], 'aes18')).toBe(5);
  });

  test('BSU-5 a deferred packet stays within the second n/2 blocks, where AES18 takes the earliest', () => {
    const loads = [...Array(10).fill(9), ...Array(10).fill(6)];
    expect([blockChosen(loads, 'aes18'), blockChosen(loads, 'bs776')]).toEqual([10, 15]);
  });

  test('AES-20 with blocks of 10 ms the priorities give 100, 25, 5 and 2.5 packets a second', () => {
    const rates = [3, 2, 1, 0].map((priority) => {
      const stack = chain([{ blockRate: 100, systemPacket: false }, {}]);
      stack.attach(0).post({ priority, data: counting(4000) });
      stack.sim.advance(2015);
      return indexes(stack.blocksOn(0)).length / 2;
    });
    expect(rates).toEqual([100, 25, 5, 2.5]);
  });

  test.each([
    [100, [500, 200, 40, 10]],
    [25, [500, 200, 40, 40]],
    [5, [500, 200, 200, 200]],
    [2, [500, 500, 500, 500]],
  ])('AES-20 at %d blocks a second, no short message waits longer than table 4 says', (blockRate, limits) => {
    const stack = chain([{ blockRate }, {}]);
    const [source, sink] = [stack.attach(0), stack.attach(1)];
    for (const [priority, limit] of limits.entries()) {
      source.post({ priority });
      stack.sim.runUntil(() => sink.received.length > priority, limit);
    }
    expect(sink.received.map(({ priority }) => priority)).toEqual([0, 1, 2, 3]);
  });
});

describe('three sources through two multiplexers and a conversion to 44.1 kHz', () => {
  const studio = () => chain([{}, {}, {}, { sampleRate: 44_100 }, {}]);

  test('lose nothing, and keep to their quotas and delays', () => {
    const stack = studio();
    const sink = stack.attach(4);
    const sources = [3, 2, 1].map((priority, at) => ({
      priority,
      address: 8 + at,
      user: stack.attach(at),
      quota: quotaOf(priority, 40),
    }));
    for (const { user, address, priority } of sources) user.post({ address, priority, data: counting(2000) });
    stack.sim.advance(1000);
    for (const [at, { user, priority }] of sources.entries()) {
      user.post({ address: 0x19, extension: at, priority, data: EMPTY });
      const inserted = () =>
        stack.blocksOn(at).some(({ packets }) => packets.some(({ extension }) => extension === at));
      // A block is seen to have ended when the next begins.
      stack.sim.advance((priority === 1 ? 200 : 40) + 40);
      expect(inserted()).toBe(true);
    }
    stack.sim.advance(26_000);

    expect(lengths(sink).sort()).toEqual([0, 0, 0, 2000, 2000, 2000]);
    expect(sink.received.filter(({ data }) => data.length > 0).map(({ data }) => data)).toEqual(
      Array(3).fill(counting(2000)),
    );
    const blocks = stack.blocksOn(3);
    expect(new Set(blocks.map(({ length }) => length))).toEqual(new Set([1764]));
    for (const { address, quota } of sources) {
      const at = indexes(blocks, address);
      const turnOf = (block) => Math.floor((block - at[0]) / Math.max(1, Math.round(1 / quota)));
      expect(at.map(turnOf)).toEqual(range(126).map((packet) => Math.floor(packet / Math.max(1, quota))));
    }
  });

  test.each([
    [100, [{ address: 0x19, explanation: 'A packet is missing.' }]],
    [10, [{ explanation: '1 damaged frame may have held a message.' }]],
  ])('a corrupted frame of a message of %d octets is reported as a lost message', (length, expected) => {
    const stack = studio();
    const sink = stack.attach(4);
    stack.attach(0).post({ data: counting(length) });
    stack.cables[0].intercept = (primitive) => {
      stack.cables[0].intercept = undefined;
      const flip = packBits(range(primitive.count).map((at) => Number(at === 100)));
      return [{ ...primitive, octets: primitive.octets.map((octet, at) => octet ^ flip[at]) }];
    };
    stack.sim.advance(15_000);
    expect(sink.received).toEqual(expected.map((loss) => ({ name: 'MESSAGE-LOST.indication', ...loss })));
  });
});
