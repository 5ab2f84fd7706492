import { allocate, DecodeError, EncodeError, type Field } from '@septet/core';
import { formatAddress, type Address } from './address.ts';
import { hex, layOut } from './fields.ts';

export const PACKET_LENGTH = 255;
export const HEADER_LENGTH = 12;
export const LONGEST_TEXT = PACKET_LENGTH - HEADER_LENGTH;

/** The bits of FLG (4.2.4.1). */
export const FLAG = { first: 0x01, last: 0x02, exception: 0x20, definite: 0x40, internal: 0x80 } as const;
export const ONLY_SEGMENT = FLAG.first | FLAG.last;

/** A Path Information Unit: a transmission header and its text. The priority is unused, and sent as 0. */
export interface Piu {
  readonly destination: Address;
  readonly origin: Address;
  /** PSN. */
  readonly sequence: number;
  readonly flags: number;
  /** BSN. */
  readonly unit: number;
  readonly text: Uint8Array;
}

export function encodePiu({ destination, origin, sequence, flags, unit, text }: Piu): Uint8Array {
  if (text.length > LONGEST_TEXT) throw new EncodeError(`A packet holds at most ${LONGEST_TEXT} octets of text`);
  const packet = allocate(HEADER_LENGTH + text.length);
  writeAddress(packet, 1, destination);
  writeAddress(packet, 4, origin);
  packet[7] = sequence;
  packet[8] = flags;
  packet[9] = unit;
  packet[11] = text.length;
  packet.set(text, HEADER_LENGTH);
  return packet;
}

/** The DAF of a packet whose length is right; otherwise nothing. */
export function destinationOf(packet: Uint8Array): Address | undefined {
  const sound = packet.length <= PACKET_LENGTH && packet[10] === 0 && packet[11] === packet.length - HEADER_LENGTH;
  return sound ? readAddress(packet, 1) : undefined;
}

export function decodePiu(packet: Uint8Array): Piu {
  const destination = destinationOf(packet);
  if (destination === undefined) throw new DecodeError('the data count does not match the length of the packet', 10);
  return {
    destination,
    origin: readAddress(packet, 4),
    sequence: packet[7] ?? 0,
    flags: packet[8] ?? 0,
    unit: packet[9] ?? 0,
    text: packet.subarray(HEADER_LENGTH),
  };
}

export function headerFields(piu: Piu): Field[] {
  return layOut(0, [
    ['PTY', 1],
    ['DAF', 3, formatAddress(piu.destination)],
    ['OAF', 3, formatAddress(piu.origin)],
    ['PSN', 1, piu.sequence],
    ['FLG', 1, hex(piu.flags)],
    ['BSN', 1, piu.unit],
    ['DCF', 2, piu.text.length],
  ]);
}

export const HEADER_FIELDS = ['PTY', 'DAF', 'OAF', 'PSN', 'FLG', 'BSN', 'DCF'];

/** What a decoder returns; or nothing, if it refuses the octets. */
export function unlessMalformed<I, T>(decode: (input: I) => T, input: I): T | undefined {
  try {
    return decode(input);
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

function readAddress(packet: Uint8Array, at: number): Address {
  return ((packet[at] ?? 0) << 16) | ((packet[at + 1] ?? 0) << 8) | (packet[at + 2] ?? 0);
}

function writeAddress(packet: Uint8Array, at: number, address: Address): void {
  packet[at] = address >> 16;
  packet[at + 1] = address >> 8;
  packet[at + 2] = address;
}
