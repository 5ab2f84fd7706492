import { concat, EMPTY, EncodeError } from '@septet/core';
import type { MessagePart, Packet as PacketRequest } from '@septet/primitives/aes18';
import { checkDestination, type Profile } from '../address-plan.ts';
import { encodeHeader, UNKNOWN_LENGTH } from '../wire/header.ts';
import { encodePacket, SEGMENT_SIZE, streamOf } from '../wire/packet.ts';

/** At the highest priority this takes about twenty minutes to send. */
export const LONGEST_MESSAGE = 2 * 1024 * 1024;
const MOST_REPETITIONS = 15;

interface Stream {
  messages: number;
  packets: number;
  /** Of a message under way: its length so far, whether its header has gone, and the octets not yet in a packet. */
  open: { length: number; begun: boolean; rest: Uint8Array } | undefined;
}

/** The message and packet levels of a source (5.2.1, 5.2.2), by stream. */
export type Sender = Map<number, Stream>;

export function checkPart(part: MessagePart, profile: Profile): void {
  checkDestination(part, profile);
  if (![0, 1, 2, 3].includes(part.priority))
    throw new EncodeError(`The priority ${part.priority} is not 0, 1, 2 or 3.`);
  if (!Number.isInteger(part.repetition) || part.repetition < 0 || part.repetition > MOST_REPETITIONS) {
    throw new EncodeError(`The repetition index ${part.repetition} is not from 0 to ${MOST_REPETITIONS}.`);
  }
}

/**
 * The packets for a message, or for a part of one. A segment is held back until it is known whether more follows,
 * because the last packet says that it is the last, and a message of one packet must give its true length.
 */
export function packetsOf(sender: Sender, part: MessagePart, profile: Profile): PacketRequest[] {
  checkPart(part, profile);
  const { address, extension, priority, repetition, more } = part;
  const stream = sender.get(streamOf(part)) ?? { messages: 0, packets: 0, open: undefined };
  const { begun = false, rest = EMPTY, length: before = 0 } = stream.open ?? {};
  const length = before + part.data.length;
  if (length > LONGEST_MESSAGE) throw new EncodeError(`A message has at most ${LONGEST_MESSAGE} octets.`);
  sender.set(streamOf(part), stream);
  stream.open = more ? { length, begun, rest: concat([rest, part.data]) } : undefined;
  if (more && !begun && length < SEGMENT_SIZE) return [];

  const header = begun
    ? EMPTY
    : encodeHeader({ continuity: stream.messages++ & 7, length: more ? UNKNOWN_LENGTH : length });
  const octets = concat([header, rest, part.data]);
  const count = Math.ceil(octets.length / SEGMENT_SIZE) - (more ? 1 : 0);
  if (more) stream.open = { length, begun: true, rest: octets.slice(count * SEGMENT_SIZE) };

  return Array.from({ length: count }, (_, index) => {
    const link = index === 0 && !begun ? 'first' : index === count - 1 && !more ? 'last' : 'middle';
    const segment = octets.subarray(index * SEGMENT_SIZE, (index + 1) * SEGMENT_SIZE);
    const packet = encodePacket({ address, extension, link, continuity: stream.packets++ & 7, priority, segment });
    return Array.from({ length: 1 + repetition }, (_, copy) => ({
      octets: packet,
      beginsMessage: link === 'first' && copy === 0,
    }));
  }).flat();
}
