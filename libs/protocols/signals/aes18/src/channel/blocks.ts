import type { Bits } from '@septet/codecs/bits';
import {
  createDeframer,
  deframeBit,
  FCS_LENGTH,
  FLAG_BITS,
  hasValidFcs,
  stuff,
  writeFcs,
  type Deframer,
} from '@septet/codecs/hdlc';
import { LONGEST_PACKET } from '../wire/packet.ts';

/** 6.1.2: a block ends with at least this many ones, and the zero after them starts the next. */
export const IDLE_RUN = 7;
/** 6.3.1: all content must survive a conversion to this sampling rate. */
const LOWEST_RATE = 42_000;

/** Table 1 with the codes of 6.2.1.3, and each block's duration in seconds as a fraction. */
export const BLOCK_RATES = {
  '24': { code: 0, duration: [1, 24] },
  '25': { code: 1, duration: [1, 25] },
  '30': { code: 2, duration: [1, 30] },
  '29.97': { code: 3, duration: [1001, 30_000] },
  '100': { code: 4, duration: [1, 100] },
  '5': { code: 5, duration: [1, 5] },
  '2': { code: 6, duration: [1, 2] },
  '33.33': { code: 7, duration: [3, 100] },
} as const;
export const USER_DEFINED = 8;

const named = (perSecond: number): (typeof BLOCK_RATES)[keyof typeof BLOCK_RATES] | undefined =>
  BLOCK_RATES[String(perSecond) as keyof typeof BLOCK_RATES];

export const blockCodeOf = (perSecond: number): number => named(perSecond)?.code ?? USER_DEFINED;

/** The bits in block number `index`. Lengths vary where the rates do not divide (6.1.1). */
export function blockLength(index: number, perSecond: number, sampleRate: number): number {
  const [seconds, blocks] = named(perSecond)?.duration ?? [1, perSecond];
  const start = (block: number): number => Math.floor((block * sampleRate * seconds) / blocks);
  return start(index + 1) - start(index);
}

/** How many of a block's bits may hold content. The rest are justification, and the ones that end it. */
export function usableBits(length: number, sampleRate: number): number {
  return Math.floor((length * Math.min(sampleRate, LOWEST_RATE)) / sampleRate) - IDLE_RUN;
}

/** The bits of a packet with its check sequence and closing flag. */
export function frameOf(packet: Uint8Array): number[] {
  const frame = new Uint8Array(packet.length + FCS_LENGTH);
  frame.set(packet);
  return [...stuff(writeFcs(frame)), ...FLAG_BITS];
}

/** 6.3.1: turning the seventh idle one into a zero makes a flag, with the zero before the idle ones. */
export const OPENING = FLAG_BITS.slice(1);

/** The content of a block with these packets; without any, it is the one zero that marks its start. */
export function contentOf(packets: readonly Uint8Array[]): number[] {
  return packets.length === 0 ? [0] : [...FLAG_BITS, ...packets.flatMap(frameOf)];
}

export const createFrameReader = (): Deframer => createDeframer(LONGEST_PACKET + FCS_LENGTH);

/** The packets that these bits complete, and `invalid` for each frame that is damaged. */
export function readFrames(reader: Deframer, bits: Iterable<number>): (Uint8Array | 'invalid')[] {
  const frames: (Uint8Array | 'invalid')[] = [];
  for (const bit of bits) {
    const frame = deframeBit(reader, bit);
    if (frame) frames.push(frame !== 'invalid' && hasValidFcs(frame) ? frame.slice(0, -FCS_LENGTH) : 'invalid');
  }
  return frames;
}

export interface Block {
  /** From the block's first bit to the last zero in it. */
  readonly content: number[];
  readonly length: number;
}

/** Cuts a bit stream into blocks. It is plain data. */
export interface BlockFinder {
  content: number[];
  ones: number;
  /** A block start has been seen. */
  synchronized: boolean;
}

/** With no start for this many bits, the signal is not AES18. It is over five seconds at 192 kHz. */
const LONGEST_BLOCK = 2 ** 20;

/** The stream is taken to have been idle before its first bit. */
export const createBlockFinder = (): BlockFinder => ({ content: [], ones: IDLE_RUN, synchronized: false });

/** Returns the blocks that these bits end. A block is known to have ended only when the next begins. */
export function findBlocks(finder: BlockFinder, bits: Bits): Block[] {
  const blocks: Block[] = [];
  for (const bit of bits) {
    if (bit) {
      finder.ones++;
      continue;
    }
    const { content, ones } = finder;
    if (ones >= IDLE_RUN) {
      if (finder.synchronized) blocks.push({ content, length: Math.min(content.length + ones, LONGEST_BLOCK) });
      Object.assign(finder, { content: [0], synchronized: true });
    } else if (content.length < LONGEST_BLOCK) {
      for (let count = 0; count < ones; count++) content.push(1);
      content.push(0);
    }
    finder.ones = 0;
  }
  return blocks;
}
