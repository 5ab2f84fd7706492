import { DecodeError, OctetReader, OctetWriter } from '@septet/core';

export const SYSTEM_ADDRESS = 0xff;
export const SEGMENT_SIZE = 16;
/** Address, control, extension and a segment; or a system packet with its descriptor and 15 octets. */
export const LONGEST_PACKET = 3 + SEGMENT_SIZE;

/** 5.2.2.1 a), by code. `first` is also the only packet of a short message. */
const LINKS = ['middle', 'last', 'first'] as const;
const SYSTEM_LINK = 3;
const HAS_EXTENSION = 0x20;

export interface Destination {
  readonly address: number;
  readonly extension?: number;
}

export interface DataPacket extends Destination {
  readonly link: (typeof LINKS)[number];
  readonly continuity: number;
  readonly priority: number;
  readonly segment: Uint8Array;
}

/** 6.2.1. */
export interface SystemPacket {
  readonly link: 'system';
  /** Bit n is set where messages of priority n may be inserted. */
  readonly enabled: number;
  readonly blockCode: number;
  readonly extension?: number;
  readonly information: Uint8Array;
}

export type Packet = DataPacket | SystemPacket;

/** Continuity is counted, and one message is sent at a time, for each of these. */
export const streamOf = ({ address, extension }: Destination): number => address * 257 + (extension ?? 256);

export function encodePacket(packet: Packet): Uint8Array {
  const writer = new OctetWriter();
  const extended = packet.extension === undefined ? 0 : HAS_EXTENSION;
  if (packet.link === 'system') writer.uint8(SYSTEM_ADDRESS).uint8((SYSTEM_LINK << 6) | extended | packet.enabled);
  else
    writer
      .uint8(packet.address)
      .uint8((LINKS.indexOf(packet.link) << 6) | extended | (packet.continuity << 2) | packet.priority);
  if (packet.extension !== undefined) writer.uint8(packet.extension);
  if (packet.link !== 'system') return writer.octets(packet.segment).finish();
  return writer
    .uint8((packet.blockCode << 4) | packet.information.length)
    .octets(packet.information)
    .finish();
}

export function decodePacket(octets: Uint8Array): Packet {
  const reader = new OctetReader(octets);
  const [address, control] = [reader.uint8(), reader.uint8()];
  const extended = control & HAS_EXTENSION ? { extension: reader.uint8() } : {};
  const link = LINKS[control >> 6];
  if ((address === SYSTEM_ADDRESS) !== (link === undefined))
    throw new DecodeError('address FF and link bits 11 go together', 1);
  if (link === undefined) {
    const descriptor = reader.uint8();
    if (reader.remaining !== (descriptor & 0x0f))
      throw new DecodeError('the descriptor gives another length', reader.offset - 1);
    return {
      link: 'system',
      enabled: control & 0x0f,
      blockCode: descriptor >> 4,
      ...extended,
      information: reader.rest(),
    };
  }
  if (reader.done || reader.remaining > SEGMENT_SIZE)
    throw new DecodeError('a segment has 1 to 16 octets', reader.offset);
  return { address, ...extended, link, continuity: (control >> 2) & 7, priority: control & 3, segment: reader.rest() };
}

/** Nothing, where the octets are not a packet. */
export function readPacket(octets: Uint8Array): Packet | undefined {
  try {
    return decodePacket(octets);
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}
