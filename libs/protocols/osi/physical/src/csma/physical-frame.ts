import { allocate } from '@septet/core';
import { JAM_SIZE, PREAMBLE_LENGTH, SLOT_TIME } from './parameters.ts';

/** Bits in the order of the wire: each octet goes low bit first. */
export interface Bits {
  readonly octets: Uint8Array;
  readonly length: number;
}

/** 10101010 and 10101011, as 5.2 prints them. */
const PREAMBLE = 0x55;
const START_OF_INFORMATION = 0xd5;
/** The bits that come before the media access data unit. */
export const LEAD_IN = (PREAMBLE_LENGTH + 1) * 8;

/** The physical frame (5.2) for a media access data unit. */
export function physicalFrame(frame: Uint8Array): Bits {
  const octets = allocate(PREAMBLE_LENGTH + 1 + frame.length).fill(PREAMBLE, 0, PREAMBLE_LENGTH);
  octets[PREAMBLE_LENGTH] = START_OF_INFORMATION;
  octets.set(frame, PREAMBLE_LENGTH + 1);
  return { octets, length: octets.length * 8 };
}

/** What is sent in all when a collision is detected after `sent` bits: at least the lead-in, then the jam (4.3.2.2). */
export function jammed(bits: Bits, sent: number): Bits {
  const kept = Math.max(sent, LEAD_IN);
  const length = kept + JAM_SIZE;
  const octets = new Uint8Array(Math.ceil(length / 8));
  octets.set(bits.octets.subarray(0, Math.ceil(kept / 8)));
  const partial = kept >> 3;
  octets[partial] = (octets[partial] ?? 0) & ((1 << (kept & 7)) - 1);
  for (let at = kept; at < length; at += 2) octets[at >> 3] = (octets[at >> 3] ?? 0) | (1 << (at & 7));
  return { octets, length };
}

/**
 * ReceiveLinkMgmt (A.7): the whole octets that follow the start of information field, or nothing for a fragment that
 * is shorter than a slot.
 */
export function receivedFrame({ octets, length }: Bits): Uint8Array | undefined {
  const start = octets.indexOf(START_OF_INFORMATION) + 1;
  const end = length >> 3;
  return start > 0 && (end - start) * 8 >= SLOT_TIME ? octets.subarray(start, end) : undefined;
}
