import { emptyQueue, enqueue, equalOctets, OctetReader, peek, type Queue } from '@septet/core';
import { decodeHeader, TWO_OCTETS } from '../wire/header.ts';
import { streamOf, type DataPacket } from '../wire/packet.ts';
import type { Lane } from './priorities.ts';

/**
 * A receiver takes all that has one address and extension for the work of one source, which counts its packets and
 * messages and sends one at a time. So a multiplexer that inserts where its input does too makes the two look like one.
 * They take turns by whole messages, and each one's indices are advanced by all that the other has sent. A gap in
 * either's own indices is still a gap after that.
 */

type Side = 'upstream' | 'local';

interface Source {
  /** As the source numbered it. */
  last?: DataPacket;
  /** Its next continuity indices. */
  packets: number;
  messages: number;
  /** Its message is incomplete. */
  open: boolean;
  /** When its last packet passed. */
  heard: number;
}

/** The two sources of one stream. */
export interface Sharing extends Record<Side, Source> {
  /** Whose packet passed last. */
  turn?: Side;
  /** Packets from upstream that wait for the end of a local message; and whether they have waited a whole block. */
  readonly held: Queue<DataPacket>;
  overdue: boolean;
}

export interface Merger {
  readonly streams: Map<number, Sharing>;
  /** The streams that have packets held, and how many those are. */
  readonly holding: Set<number>;
  held: number;
  /** Milliseconds of signal so far. */
  now: number;
}

const MOST_HELD = 4096;
/** As long as a receiver waits for the next packet of a message. */
const PATIENCE = 10_000;

export const createMerger = (): Merger => ({ streams: new Map(), holding: new Set(), held: 0, now: 0 });

export function sharingOf({ streams }: Merger, packet: DataPacket): Sharing {
  const known = streams.get(streamOf(packet));
  if (known) return known;
  const source = (): Source => ({ packets: 0, messages: 0, open: false, heard: 0 });
  const sharing = { upstream: source(), local: source(), held: emptyQueue<DataPacket>(), overdue: false };
  streams.set(streamOf(packet), sharing);
  return sharing;
}

/** Upstream's packets pass unless a local message, or a copy of its last packet, is still to come. */
export function mayPass({ now }: Merger, { local, turn }: Sharing, lane: Lane | undefined): boolean {
  const unfinished = local.open || (lane !== undefined && peek(lane.packets)?.beginsMessage === false);
  return turn !== 'local' || !unfinished || now > local.heard + PATIENCE;
}

export function mayInsert({ now }: Merger, { upstream, turn, overdue }: Sharing, beginsMessage: boolean): boolean {
  if (turn === 'upstream' && upstream.open && now <= upstream.heard + PATIENCE) return false;
  return !(beginsMessage && overdue);
}

/** False if there is no room, and the packet is lost. */
export function hold(merger: Merger, sharing: Sharing, packet: DataPacket): boolean {
  if (merger.held >= MOST_HELD) return false;
  enqueue(sharing.held, packet);
  merger.holding.add(streamOf(packet));
  merger.held++;
  return true;
}

export function isCopy({ last }: Source, { continuity, link, segment }: DataPacket): boolean {
  return last?.continuity === continuity && last.link === link && equalOctets(last.segment, segment);
}

/** A receiver knows a copy only straight after the original. Any later, it would take it for a new packet. */
export function isSpareCopy(sharing: Sharing, side: Side, packet: DataPacket): boolean {
  return sharing.turn !== side && isCopy(sharing[side], packet);
}

/** The packet itself, where the other source has sent nothing. */
export function renumbered(sharing: Sharing, side: Side, packet: DataPacket): DataPacket {
  const { packets, messages } = sharing[side === 'local' ? 'upstream' : 'local'];
  if (packets + messages === 0) return packet;
  const segment = packet.segment.slice();
  if (packet.link === 'first') segment[0] = (segment[0] ?? 0) + (messages << 5);
  return { ...packet, continuity: (packet.continuity + packets) & 7, segment };
}

function isWholeMessage(segment: Uint8Array): boolean {
  const reader = new OctetReader(segment);
  const isCutShort = segment.length === 1 && (segment[0] ?? 0) & TWO_OCTETS;
  return Boolean(isCutShort) || decodeHeader(reader).length <= reader.remaining;
}

/** The packet has been put in a block. */
export function note({ now }: Merger, sharing: Sharing, side: Side, packet: DataPacket): void {
  const source = sharing[side];
  const { link, continuity, segment } = packet;
  if (link === 'first') source.messages = (((segment[0] ?? 0) >> 5) + 1) & 7;
  // The first packet of this message was lost, and its index with it.
  else if (!source.open && !isCopy(source, packet)) source.messages = (source.messages + 1) & 7;
  source.open = link === 'middle' || (link === 'first' && !isWholeMessage(segment));
  Object.assign(source, { last: packet, packets: (continuity + 1) & 7, heard: now });
  sharing.turn = side;
}
