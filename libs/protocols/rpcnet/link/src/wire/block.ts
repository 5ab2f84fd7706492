import { DecodeError, EMPTY } from '@septet/core';
import { PACKET_LENGTH } from '@septet/rpcnet/codecs/piu';
import { CLOSING_LENGTH, frame, OPENING_LENGTH, unframe } from './bsc.ts';

export const CHANNELS = 8;
export const BLOCK_HEADER_LENGTH = 8;
const LONGEST_BLOCK = OPENING_LENGTH + 2 * (BLOCK_HEADER_LENGTH + PACKET_LENGTH) + CLOSING_LENGTH;

/** The bits of a local block's CHID (3.4.4.3). With only `local`, it is a Hello. */
export const LOCAL = { local: 0x10, synchronize: 0x08, stop: 0x04, statusRequest: 0x02, status: 0x01 } as const;

/** BSCM: the state of the receiving channels (3.4.4). */
export interface Acknowledgement {
  /** ACKB: the channel, parity and name of the base block. */
  readonly base: number;
  /** ACKM: the bit of weight 2^k is set if the block k channels before the base is in error. */
  readonly mask: number;
}

export interface Block {
  readonly acknowledgement: Acknowledgement;
  /** CHID. */
  readonly identifier: number;
  /** LUPR. */
  readonly lastUpdate: number;
  readonly text: Uint8Array;
}

/** A block with a bad CRC, and the fields that their complements still vouch for. */
export class DamagedBlock extends DecodeError {
  override readonly name = 'DamagedBlock';

  constructor(
    readonly acknowledgement?: Acknowledgement,
    readonly identifier?: number,
  ) {
    super('the framing or the CRC of the block is wrong');
  }
}

/** ACKB, and the CHID of a block that is not local, have this one layout. */
export function identifierOf(channel: number, parity: number, name: number): number {
  return (channel << 5) | (parity << 3) | name;
}

export const channelOf = (identifier: number): number => identifier >> 5;
export const parityOf = (identifier: number): number => (identifier >> 3) & 1;
export const nameOf = (identifier: number): number => identifier & 7;
export const isLocal = (identifier: number): boolean => (identifier & LOCAL.local) !== 0;

/** How many channels `to` lies after `from`. */
export const channelsBetween = (from: number, to: number): number => (to - from) & (CHANNELS - 1);

export function inError({ base, mask }: Acknowledgement, channel: number): boolean {
  return ((mask >> channelsBetween(channel, channelOf(base))) & 1) === 1;
}

export function encodeBlock({ acknowledgement: { base, mask }, identifier, lastUpdate, text }: Block): Uint8Array {
  return frame(Uint8Array.of(base, mask, identifier, ~base, ~mask, ~identifier, lastUpdate, ~lastUpdate), text);
}

export function decodeBlock(block: Uint8Array): Block {
  if (block.length > LONGEST_BLOCK) throw new DamagedBlock();
  const { contents, intact } = unframe(block);
  const textLength = contents.length - BLOCK_HEADER_LENGTH;
  if (textLength < 0 || textLength > PACKET_LENGTH) throw new DamagedBlock();
  const octet = (at: number): number => contents[at] as number;
  const acknowledgement = { base: octet(0), mask: octet(1) };
  if (!intact) {
    const vouched = (at: number): boolean => (octet(at) ^ octet(at + 3)) === 0xff;
    throw new DamagedBlock(vouched(0) && vouched(1) ? acknowledgement : undefined, vouched(2) ? octet(2) : undefined);
  }
  const text = textLength === 0 ? EMPTY : contents.subarray(BLOCK_HEADER_LENGTH);
  return { acknowledgement, identifier: octet(2), lastUpdate: octet(6), text };
}
