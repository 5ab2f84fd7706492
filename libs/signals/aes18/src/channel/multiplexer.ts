import type { Bits } from '@septet/codecs/bits';
import { peek, queueLength, type Cause } from '@septet/core';
import { classOf, type ApplicationClass, type Profile } from '../address-plan.ts';
import { encodePacket, readPacket, type Packet } from '../wire/packet.ts';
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
    const kept = this.carried.filter(wanted);
    if (kept.length === this.carried.length) return;
    this.carried = kept;
    this.content = contentOf(kept.map(({ octets }) => octets));
    this.flagged = kept.length > 0;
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
}

function insert(
  multiplexer: Multiplexer,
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
    while (!draft.append(packet.octets, block.usable))
      if (!rules.overwrite || !draft.displace(packet.priority)) return false;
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

  const converted = (block.length * rates.output) / rates.input;
  // Below 42 kHz the justification bits do not suffice, and the least urgent packets have to go (6.3.1).
  if (rates.output < 42_000) while (draft.content.length + IDLE_RUN > Math.ceil(converted) && draft.displace(4));
  const usable = Math.min(usableBits(block.length, rates.input), Math.floor(converted) - IDLE_RUN);
  const causes = insert(
    multiplexer,
    draft,
    { length: block.length, usable, milliseconds: (1000 * block.length) / rates.input },
    rules,
  );

  const length = Math.max(Math.round(multiplexer.owed + converted), draft.content.length + IDLE_RUN);
  multiplexer.owed += converted - length;
  multiplexer.blocks++;
  const bits = new Uint8Array(length).fill(1);
  bits.set(draft.content);
  return { bits, causes, displaced: draft.displaced };
}
