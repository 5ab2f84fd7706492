import { concat, DecodeError, equalOctets, OctetReader } from '@septet/core';
import type { Loss, Message } from '@septet/primitives/aes18';
import { decodeHeader, UNKNOWN_LENGTH } from '../wire/header.ts';
import { streamOf, type DataPacket, type Destination } from '../wire/packet.ts';
import { LONGEST_MESSAGE } from './sender.ts';

export type Outcome =
  ({ readonly name: 'MESSAGE.indication' } & Message) | ({ readonly name: 'MESSAGE-LOST.indication' } & Loss);

interface Stream {
  last: DataPacket;
  /** The continuity index of the last message whose header was seen. */
  message: number | undefined;
  partial: { readonly declared: number; readonly segments: Uint8Array[]; length: number } | undefined;
  /** The packets now coming belong to a message that has been reported lost. */
  skipping: boolean;
}

/** The packet and message levels of a receiver. The standard has it detect loss, and defines nothing further. */
export interface Reassembler {
  readonly streams: Map<number, Stream>;
  /** The octets of all incomplete messages. */
  held: number;
  /** Frames were damaged, and no gap has shown yet whose they were. */
  unexplained: number;
}

const MOST_HELD = 8 * LONGEST_MESSAGE;

export const createReassembler = (): Reassembler => ({ streams: new Map(), held: 0, unexplained: 0 });

function destinationOf({ address, extension }: Destination): Destination {
  return extension === undefined ? { address } : { address, extension };
}

function lose(reassembler: Reassembler, stream: Stream, explanation: string): Outcome {
  reassembler.held -= stream.partial?.length ?? 0;
  reassembler.unexplained = Math.max(0, reassembler.unexplained - 1);
  stream.partial = undefined;
  stream.skipping = true;
  return { name: 'MESSAGE-LOST.indication', ...destinationOf(stream.last), explanation };
}

export function reassemble(reassembler: Reassembler, packet: DataPacket): Outcome[] {
  const known = reassembler.streams.get(streamOf(packet));
  const last = known?.last;
  if (last?.continuity === packet.continuity && last.link === packet.link && equalOctets(last.segment, packet.segment))
    return [];
  const stream = known ?? { last: packet, message: undefined, partial: undefined, skipping: false };
  reassembler.streams.set(streamOf(packet), stream);
  stream.last = packet;

  const gap = last !== undefined && packet.continuity !== ((last.continuity + 1) & 7);
  if (packet.link === 'first') return begin(reassembler, stream, packet, gap);
  if (stream.partial && !gap) return append(reassembler, stream, packet.segment);
  const outcomes = stream.skipping ? [] : [lose(reassembler, stream, 'A packet is missing.')];
  stream.skipping = packet.link !== 'last';
  // The message that has just been reported is not reported again when the next one's index shows it missing.
  stream.message = undefined;
  return outcomes;
}

function begin(reassembler: Reassembler, stream: Stream, { segment }: DataPacket, gap: boolean): Outcome[] {
  const outcomes = stream.partial ? [lose(reassembler, stream, 'Its last packet is missing.')] : [];
  const reader = new OctetReader(segment);
  try {
    const { continuity, length } = decodeHeader(reader);
    const missed =
      stream.message === undefined ? Number(gap && !stream.skipping) : (continuity - stream.message - 1) & 7;
    for (let count = 0; count < missed; count++)
      outcomes.push(lose(reassembler, stream, 'A whole message is missing.'));
    Object.assign(stream, {
      message: continuity,
      skipping: false,
      partial: { declared: length, segments: [], length: 0 },
    });
    return [...outcomes, ...append(reassembler, stream, reader.rest())];
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return [...outcomes, lose(reassembler, stream, 'Its header is cut short.')];
  }
}

function append(reassembler: Reassembler, stream: Stream, segment: Uint8Array): Outcome[] {
  const { partial, last } = stream;
  if (!partial) return [];
  partial.segments.push(segment);
  partial.length += segment.length;
  reassembler.held += segment.length;
  const expected = partial.declared === UNKNOWN_LENGTH ? undefined : partial.declared;
  if (partial.length > LONGEST_MESSAGE || reassembler.held > MOST_HELD)
    return [lose(reassembler, stream, 'It is too long to hold.')];
  const ends = last.link === 'last' || (last.link === 'first' && partial.length === expected);
  if (!ends && partial.length < (expected ?? Infinity)) return [];
  if (!ends || partial.length !== (expected ?? partial.length))
    return [lose(reassembler, stream, 'Its length is not as its header says.')];
  reassembler.held -= partial.length;
  stream.partial = undefined;
  return [
    { name: 'MESSAGE.indication', ...destinationOf(last), priority: last.priority, data: concat(partial.segments) },
  ];
}

/** Gives up the incomplete message of one stream, or of all at the end of the signal. */
export function abandon(reassembler: Reassembler, only?: number): Outcome[] {
  const streams = only === undefined ? [...reassembler.streams.values()] : [reassembler.streams.get(only)];
  return streams.flatMap((stream) => (stream?.partial ? lose(reassembler, stream, 'Its last packet is missing.') : []));
}

/** Reports the damaged frames that no gap has accounted for. Each was a whole message, or a spare copy of a packet. */
export function reportDamage(reassembler: Reassembler): Outcome[] {
  const count = reassembler.unexplained;
  reassembler.unexplained = 0;
  return count === 0
    ? []
    : [
        {
          name: 'MESSAGE-LOST.indication',
          explanation: `${count} damaged ${count === 1 ? 'frame' : 'frames'} may have held a message.`,
        },
      ];
}
