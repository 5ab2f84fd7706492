import { dequeue, emptyQueue, enqueue, queued, queueLength, type Cause, type Queue } from '@septet/core';
import { channelOf, CHANNELS, channelsBetween, identifierOf, inError, nameOf, parityOf } from './wire/block.ts';
import type { Acknowledgement } from './wire/block.ts';

/** One fewer than the channels, so that an acknowledgement is never ambiguous (3.4.2). */
export const MOST_OUTSTANDING = CHANNELS - 1;

export interface Parcel {
  readonly packet: Uint8Array;
  readonly cause: Cause;
}

interface NamedParcel {
  readonly name: number;
  readonly parcel: Parcel;
}

/** The transmitting channels of one link, and its block names (3.4.2, 3.4.3). */
export interface Transmitter {
  nextChannel: number;
  /** The blocks on the busy channels, which are those just before `nextChannel`. Oldest first. */
  readonly outstanding: NamedParcel[];
  /** Blocks in error, which keep their names and wait for a channel. */
  readonly refused: NamedParcel[];
  readonly waiting: Queue<Parcel>;
  /** AVAIL and SPARTY. Name 0 is the leftmost bit. */
  busyNames: number;
  parity: number;
}

/** The receiving channels of one link. */
export interface Receiver {
  /** ACKB and ACKM. */
  base: number;
  mask: number;
  /** RPARTY. */
  parity: number;
}

export interface Transmission {
  readonly identifier: number;
  readonly parcel: Parcel;
  readonly again: boolean;
}

const bitOf = (name: number): number => 0x80 >> name;
const parityFor = (parities: number, name: number): number => (parities & bitOf(name) ? 1 : 0);

export function createTransmitter(): Transmitter {
  return { nextChannel: 0, outstanding: [], refused: [], waiting: emptyQueue(), busyNames: 0, parity: 0x00 };
}

export function createReceiver(): Receiver {
  return { base: identifierOf(CHANNELS - 1, 0, 0), mask: 0, parity: 0xff };
}

export function offer(transmitter: Transmitter, parcel: Parcel): void {
  enqueue(transmitter.waiting, parcel);
}

/** Whether a new block could go at once. */
export function hasRoom({ outstanding, refused }: Transmitter): boolean {
  return outstanding.length + refused.length < MOST_OUTSTANDING;
}

/** Puts the next block on the next channel, if one is free. `urgent` goes ahead of those that wait. */
export function nextTransmission(transmitter: Transmitter, urgent?: Parcel): Transmission | undefined {
  if (transmitter.outstanding.length === MOST_OUTSTANDING) return undefined;
  const again = urgent ? undefined : transmitter.refused.shift();
  const parcel = urgent ?? again?.parcel ?? dequeue(transmitter.waiting);
  if (!parcel) return undefined;
  const name = again?.name ?? Math.clz32(~transmitter.busyNames << 24);
  const identifier = identifierOf(transmitter.nextChannel, parityFor(transmitter.parity, name), name);
  transmitter.busyNames |= bitOf(name);
  transmitter.outstanding.push({ name, parcel });
  transmitter.nextChannel = (transmitter.nextChannel + 1) % CHANNELS;
  return { identifier, parcel, again: again !== undefined };
}

/** Frees the channels from the oldest busy one up to the base. Returns whether there were any. */
export function acknowledge(transmitter: Transmitter, acknowledgement: Acknowledgement): boolean {
  const { outstanding } = transmitter;
  const oldest = transmitter.nextChannel - outstanding.length;
  const count = channelsBetween(oldest, channelOf(acknowledgement.base)) + 1;
  if (count > outstanding.length) return false;
  outstanding.splice(0, count).forEach((block, index) => {
    if (inError(acknowledgement, oldest + index)) return void transmitter.refused.push(block);
    transmitter.busyNames &= ~bitOf(block.name);
    transmitter.parity ^= bitOf(block.name);
  });
  return true;
}

/** Every packet that the neighbour is not known to have. */
export function undelivered({ outstanding, refused, waiting }: Transmitter): Parcel[] {
  return [...refused, ...outstanding].map(({ parcel }) => parcel).concat(queued(waiting));
}

export function backlog(transmitter: Transmitter): number {
  return queueLength(transmitter.waiting) + transmitter.refused.length;
}

/** Marks as in error every channel after the base, up to and with `channel`. Returns whether there were any. */
export function missUpTo(receiver: Receiver, channel: number): boolean {
  const missed = channelsBetween(channelOf(receiver.base), channel);
  if (missed === 0) return false;
  receiver.mask = ((receiver.mask << missed) | ((1 << missed) - 1)) & 0xff;
  receiver.base = identifierOf(channel & (CHANNELS - 1), 0, 0);
  return true;
}

/** Takes note of a sound block. Returns false for a duplicate (3.4.3). */
export function receive(receiver: Receiver, identifier: number): boolean {
  const name = nameOf(identifier);
  if (!missUpTo(receiver, channelOf(identifier))) return false;
  receiver.mask &= ~1;
  receiver.base = identifier;
  if (parityOf(identifier) === parityFor(receiver.parity, name)) return false;
  receiver.parity ^= bitOf(name);
  return true;
}
