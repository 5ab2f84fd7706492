import { packBits, unpackBits } from '@septet/codecs/bits';
import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { contentOf, createBlockFinder, findBlocks } from './channel/blocks.ts';
import { createMultiplexer, multiplex } from './channel/multiplexer.ts';
import { aes18Dissector, decodeFrames, decodePacket, showMessage, UserBitReceiver } from './index.ts';
import { createReassembler, reassemble } from './message/reassembler.ts';

const packets = [
  'dd a3 04 02 48 69',
  'ff cf 10',
  '19 82 10 14 00 01 02 03',
  '19 46 0e 0f',
  'c2 a3 30 04 01 02 03 04',
].map(bytes);

test('damaged packets are reassembled, dissected or refused', () => {
  const reassembler = createReassembler();
  const read = (octets) => {
    const packet = decodePacket(octets);
    if (packet.link !== 'system')
      for (const outcome of reassemble(reassembler, packet)) if (outcome.data) showMessage(outcome);
    aes18Dissector.dissect(octets);
  };
  expect(fuzz(read, packets, { cases }).accepted).toBeGreaterThan(0);
});

test('damaged blocks are received and passed on without a fault', () => {
  const block = packBits([...contentOf(packets.slice(0, 3)), ...Array(40).fill(1), 0]);
  const read = (octets) => {
    new UserBitReceiver().push(unpackBits(octets));
    for (const each of findBlocks(createBlockFinder(), unpackBits(octets))) {
      multiplex(
        createMultiplexer(),
        each,
        { input: 48_000, output: 32_000 },
        { profile: 'aes18', remove: ['local'], overwrite: true },
      );
    }
  };
  expect(fuzz(read, [block], { cases }).accepted).toBe(cases);
});

test('damaged subframes are decoded or refused', () => {
  expect(
    fuzz((octets) => decodeFrames(octets, 1), [bytes('e8 ff ff ef e4 ff ff ef')], { cases }).refused,
  ).toBeGreaterThan(0);
});
