import { dequeue, emptyQueue, enqueue, peek, type Cause, type Queue } from '@septet/core';
import type { Profile } from '../address-plan.ts';

export interface WaitingPacket {
  readonly octets: Uint8Array;
  readonly priority: number;
  readonly beginsMessage: boolean;
  readonly cause: Cause;
}

/** The packets of one address and extension, and the quota of the message at their head. */
export interface Lane {
  readonly packets: Queue<WaitingPacket>;
  /** Where one packet is allowed in n blocks: the first of the n for the next. Unset until the message's turn comes. */
  window: number | undefined;
  /** The last block that took one of the message's packets, and how many it took. */
  block: number;
  inserted: number;
}

/** Table 3: packets per message per block, by priority, for blocks of 10 ms, one frame, 200 ms and 500 ms. */
const QUOTAS = [
  [1 / 40, 1 / 10, 1 / 2, 1],
  [1 / 20, 1 / 5, 1, 2],
  [1 / 4, 1, 5, 12],
  [1, 4, 20, 50],
];
/** In milliseconds, midway between the columns. Blocks of 30 to 42 ms are one frame. */
const COLUMN_LIMITS = [20, 120, 350, Infinity];

export function quotaOf(priority: number, milliseconds: number): number {
  return QUOTAS[priority]?.[COLUMN_LIMITS.findIndex((limit) => milliseconds < limit)] ?? 0;
}

export function addPacket(lanes: Map<number, Lane>, stream: number, packet: WaitingPacket): void {
  const lane = lanes.get(stream) ?? { packets: emptyQueue(), window: undefined, block: -1, inserted: 0 };
  lanes.set(stream, lane);
  enqueue(lane.packets, packet);
}

export interface Opportunity {
  readonly block: number;
  readonly milliseconds: number;
  /** More than half of the block's length is still free. */
  readonly roomy: boolean;
  readonly profile: Profile;
}

/** The packet at the head of a lane, if the rules of 6.3.2.1 let it into this block. */
export function duePacket(lane: Lane, { block, milliseconds, roomy, profile }: Opportunity): WaitingPacket | undefined {
  const packet = peek(lane.packets);
  if (!packet) return undefined;
  const quota = quotaOf(packet.priority, milliseconds);
  if (quota >= 1) return packet.beginsMessage || lane.block !== block || lane.inserted < quota ? packet : undefined;

  const n = Math.round(1 / quota);
  lane.window ??= block;
  // BS.776 confines a deferred packet to the second half of its n blocks; AES18 gives it the earliest with room.
  if (profile === 'bs776') lane.window += n * Math.max(0, Math.floor((block - lane.window) / n));
  const position = block - lane.window;
  return position >= Math.floor(n / 2) || (position >= 0 && roomy) ? packet : undefined;
}

export function takePacket(lane: Lane, { block, milliseconds }: Opportunity): void {
  const packet = dequeue(lane.packets);
  if (!packet) return;
  lane.inserted = lane.block === block && !packet.beginsMessage ? lane.inserted + 1 : 1;
  lane.block = block;
  const n = Math.round(1 / quotaOf(packet.priority, milliseconds));
  lane.window =
    peek(lane.packets)?.beginsMessage === false ? Math.max((lane.window ?? block) + n, block + 1) : undefined;
}
