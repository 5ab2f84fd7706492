import { DecodeError } from '@septet/core';

/** The link types of tcpdump.org's registry that are read here. */
export const LINK_TYPES = {
  null: 0,
  ethernet: 1,
  ppp: 9,
  fddi: 10,
  llc: 11,
  rawBsd: 12,
  rawOpenBsd: 14,
  pppHdlc: 50,
  atmLlc: 100,
  raw: 101,
  ciscoHdlc: 104,
  wlan: 105,
  atmClip: 106,
  loop: 108,
  linuxCooked: 113,
  firstUser: 147,
  lastUser: 162,
  sita: 196,
  ipv4: 228,
  ipv6: 229,
  upperPdu: 252,
  linuxCooked2: 276,
} as const;

export function isPrivate(linkType: number): boolean {
  return linkType >= LINK_TYPES.firstUser && linkType <= LINK_TYPES.lastUser;
}

export interface CaptureInterface {
  readonly linkType: number;
  readonly name?: string;
  readonly comment?: string;
  /** Octets of check sequence at the end of each frame. */
  readonly fcsLength?: number;
}

export type PacketDirection = 'inbound' | 'outbound';

export interface Packet {
  /** From 1, as Wireshark counts frames. */
  readonly number: number;
  /** Seconds since 1970. */
  readonly time: number;
  readonly interface: CaptureInterface;
  readonly direction?: PacketDirection | undefined;
  /** Perhaps fewer than were sent. It is a view of a large buffer, so copy what is kept. */
  readonly octets: Uint8Array;
}

/** The file is no capture, is damaged, or ends too soon. */
export class CaptureError extends DecodeError {
  override readonly name = 'CaptureError';
}

/** No real packet or block comes near this, so a greater length is damage. */
export const LONGEST_BLOCK = 16 * 2 ** 20;

/** What a parser wants next. The file may only end before a `record`. */
export interface Want {
  readonly length: number;
  readonly record?: boolean;
}

/** Reads a file that comes in pieces: it yields what it wants, and is resumed with exactly those octets. */
export type Parser = Generator<Want, never, Uint8Array>;

export function viewOf(octets: Uint8Array): DataView {
  return new DataView(octets.buffer, octets.byteOffset, octets.length);
}

/** Costs far less than a `DataView` that is made for a few words. */
export function wordAt(octets: Uint8Array, at: number, littleEndian: boolean): number {
  const step = littleEndian ? -1 : 1;
  let word = 0;
  for (let count = 0, place = littleEndian ? at + 3 : at; count < 4; count++, place += step) {
    word = (word << 8) | (octets[place] ?? 0);
  }
  return word >>> 0;
}
