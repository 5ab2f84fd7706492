import type { Bits } from '@septet/codecs/bits';
import { dequeue, peek, queueLength, type Cause } from '@septet/core';
import { classOf, type ApplicationClass, type Profile } from '../address-plan.ts';
import { encodePacket, readPacket, streamOf, type DataPacket, type Packet } from '../wire/packet.ts';
import {
  blockCodeOf,
  contentOf,
  createFrameReader,
  frameOf,
  IDLE_RUN,
  OPENING,
  readFrames,
  usableBits,
  type Block,
} from './blocks.ts';
import { duePacket, takePacket, type Lane, type Opportunity } from './priorities.ts';
import {
  createMerger,
  hold,
  isCopy,
  isSpareCopy,
  mayInsert,
  mayPass,
  note,
  renumbered,
  sharingOf,
  type Merger,
} from './sharing.ts';

export interface MultiplexerRules {
  readonly profile: Profile;
  /** Addresses and classes whose packets are taken out (7.2, A.1.1). */
  readonly remove: readonly (number | ApplicationClass)[];
  /** When a block is full, packets of a lower priority make way (A.1.2). */
  readonly overwrite: boolean;
}

/** The channel management of clause 6. It is plain data. */
export interface Multiplexer {
  /** In the order in which lanes of one priority take their turns. */
  readonly lanes: Map<number, Lane>;
  waiting: number;
  blocks: number;
  /** Bits by which the output is behind, or if negative ahead of, the converted length of the input. */
  owed: number;
  /** Made on first use. */
  merger?: Merger;
}

export interface Multiplexed {
  readonly bits: Bits;
  readonly causes: Cause[];
  /** Packets that were lost to make room, as opposed to those that the rules remove. */
  readonly displaced: number;
}

const ALL_PRIORITIES = 0b1111;

export const createMultiplexer = (): Multiplexer => ({ lanes: new Map(), waiting: 0, blocks: 0, owed: 0 });

/** The block that a source starts from: empty, or with a system packet that enables the given priorities. */
export function sourceBlock(
  length: number,
  system?: { perSecond: number; priorities: readonly number[]; information: Uint8Array },
): Block {
  if (!system) return { content: contentOf([]), length };
  const enabled = system.priorities.reduce((mask, priority) => mask | (1 << priority), 0);
  const packet = encodePacket({
    link: 'system',
    enabled,
    blockCode: blockCodeOf(system.perSecond),
    information: system.information,
  });
  return { content: contentOf([packet]), length };
}

interface Carried {
  readonly octets: Uint8Array;
  readonly packet: Packet;
}

const rankOf = ({ packet }: Carried): number => (packet.link === 'system' ? Infinity : packet.priority);

/** A block's content while it is worked on. Its bits stay as they came unless a packet has to go. */
class Draft {
  content: number[];
  carried: Carried[];
  displaced = 0;
  /** The content ends with a flag of ours, which the next frame may share. */
  private flagged = false;

  constructor({ content }: Block) {
    this.content = [...content];
    this.carried = readFrames(createFrameReader(), content).flatMap((octets) => {
      const packet = octets === 'invalid' ? undefined : readPacket(octets);
      return packet && octets !== 'invalid' ? { octets, packet } : [];
    });
  }

  keep(wanted: (carried: Carried) => boolean): void {
    this.repack(this.carried.filter(wanted));
  }

  /** Puts in each data packet's place the packet that `change` gives, if any. */
  rewrite(change: (packet: DataPacket) => DataPacket | undefined): void {
    const changed = this.carried.flatMap((carried) => {
      const packet = carried.packet.link === 'system' ? carried.packet : change(carried.packet);
      return packet === carried.packet ? carried : packet ? { octets: encodePacket(packet), packet } : [];
    });
    this.repack(changed);
  }

  /** Takes out the last packet of the lowest priority, if that is below `priority`. */
  displace(priority: number): boolean {
    const lowest = Math.min(priority - 1, ...this.carried.map(rankOf));
    const victim = this.carried.findLast((carried) => rankOf(carried) === lowest);
    if (victim) this.displaced++;
    this.keep((carried) => carried !== victim);
    return victim !== undefined;
  }

  append(octets: Uint8Array, usable: number): boolean {
    const bits = [...(this.flagged ? [] : OPENING), ...frameOf(octets)];
    if (this.content.length + bits.length > usable) return false;
    this.content.push(...bits);
    this.carried.push({ octets, packet: readPacket(octets) as Packet });
    return (this.flagged = true);
  }

  private repack(carried: Carried[]): void {
    if (carried.length === this.carried.length && carried.every((each, at) => each === this.carried[at])) return;
    this.carried = carried;
    this.content = contentOf(carried.map(({ octets }) => octets));
    this.flagged = carried.length > 0;
  }
}

/** Numbers the packets from upstream after those that were inserted here, and holds back those that must wait. */
function merge({ lanes }: Multiplexer, merger: Merger, draft: Draft): void {
  draft.rewrite((packet) => {
    const sharing = sharingOf(merger, packet);
    const lane = lanes.get(streamOf(packet));
    // A new message lets one that waits here begin first. If that cannot, this one goes later in the same block.
    const yields = lane !== undefined && packet.link === 'first' && !isCopy(sharing.upstream, packet);
    if (yields || queueLength(sharing.held) > 0 || !mayPass(merger, sharing, lane)) {
      if (!hold(merger, sharing, packet)) draft.displaced++;
      return undefined;
    }
    if (isSpareCopy(sharing, 'upstream', packet)) return undefined;
    const outgoing = renumbered(sharing, 'upstream', packet);
    note(merger, sharing, 'upstream', packet);
    return outgoing;
  });
}

function release({ lanes }: Multiplexer, merger: Merger, draft: Draft, usable: number): void {
  for (const stream of merger.holding) {
    const sharing = merger.streams.get(stream);
    if (!sharing) continue;
    for (
      let packet = peek(sharing.held);
      packet && mayPass(merger, sharing, lanes.get(stream));
      packet = peek(sharing.held)
    ) {
      if (!isSpareCopy(sharing, 'upstream', packet)) {
        if (!draft.append(encodePacket(renumbered(sharing, 'upstream', packet)), usable)) break;
        note(merger, sharing, 'upstream', packet);
      }
      dequeue(sharing.held);
      merger.held--;
    }
    sharing.overdue = queueLength(sharing.held) > 0;
    if (!sharing.overdue) merger.holding.delete(stream);
  }
}

function insert(
  multiplexer: Multiplexer,
  merger: Merger,
  draft: Draft,
  block: { length: number; usable: number; milliseconds: number },
  rules: MultiplexerRules,
): Cause[] {
  const { lanes } = multiplexer;
  const [first] = draft.carried;
  const enabled = first?.packet.link === 'system' ? first.packet.enabled : ALL_PRIORITIES;
  const causes: Cause[] = [];
  const serve = (stream: number, lane: Lane): boolean => {
    const roomy = block.usable - draft.content.length > block.length / 2;
    const opportunity: Opportunity = {
      block: multiplexer.blocks,
      milliseconds: block.milliseconds,
      roomy,
      profile: rules.profile,
    };
    const packet = duePacket(lane, opportunity);
    if (!packet || !(enabled & (1 << packet.priority))) return false;
    const own = readPacket(packet.octets) as DataPacket;
    const sharing = sharingOf(merger, own);
    if (!mayInsert(merger, sharing, packet.beginsMessage)) return false;
    if (!isSpareCopy(sharing, 'local', own)) {
      const octets = encodePacket(renumbered(sharing, 'local', own));
      while (!draft.append(octets, block.usable))
        if (!rules.overwrite || !draft.displace(packet.priority)) return false;
      note(merger, sharing, 'local', own);
    }
    takePacket(lane, opportunity);
    causes.push(packet.cause);
    multiplexer.waiting--;
    lanes.delete(stream);
    if (queueLength(lane.packets) > 0) lanes.set(stream, lane);
    return true;
  };
  for (const priority of [3, 2, 1, 0]) {
    let round = [...lanes];
    while (round.length > 0)
      round = round.filter(([stream, lane]) => peek(lane.packets)?.priority === priority && serve(stream, lane));
  }
  return causes;
}

/** Passes one block on at the output's sampling rate, less what is to be removed and with what is due and fits. */
export function multiplex(
  multiplexer: Multiplexer,
  block: Block,
  rates: { input: number; output: number },
  rules: MultiplexerRules,
): Multiplexed {
  const draft = new Draft(block);
  draft.keep(
    ({ packet }) =>
      packet.link === 'system' ||
      !rules.remove.some((each) => each === packet.address || each === classOf(packet.address)),
  );

  const merger = (multiplexer.merger ??= createMerger());
  const milliseconds = (1000 * block.length) / rates.input;
  merge(multiplexer, merger, draft);

  const converted = (block.length * rates.output) / rates.input;
  // Below 42 kHz the justification bits do not suffice, and the least urgent packets have to go (6.3.1).
  if (rates.output < 42_000) while (draft.content.length + IDLE_RUN > Math.ceil(converted) && draft.displace(4));
  const usable = Math.min(usableBits(block.length, rates.input), Math.floor(converted) - IDLE_RUN);
  const causes = insert(multiplexer, merger, draft, { length: block.length, usable, milliseconds }, rules);
  release(multiplexer, merger, draft, usable);
  merger.now += milliseconds;

  const length = Math.max(Math.round(multiplexer.owed + converted), draft.content.length + IDLE_RUN);
  multiplexer.owed += converted - length;
  multiplexer.blocks++;
  const bits = new Uint8Array(length).fill(1);
  bits.set(draft.content);
  return { bits, causes, displaced: draft.displaced };
}
