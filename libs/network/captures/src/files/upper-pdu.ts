import { OctetReader, OctetWriter } from '@septet/core';
import type { PacketDirection } from './packet.ts';
import { padded } from './pcapng-format.ts';

/** Wireshark's link type for a PDU that follows the name of its protocol. */
export interface UpperPdu {
  readonly protocol: string;
  readonly direction?: PacketDirection | undefined;
  readonly pdu: Uint8Array;
}

/** Wireshark's name for octets of no known protocol. */
export const UNNAMED = 'data';

const TAGS = { end: 0, protocol: 12, direction: 35 } as const;
const DIRECTIONS = ['outbound', 'inbound'] as const;

export function encodeUpperPdu({ protocol, direction, pdu }: UpperPdu): Uint8Array {
  const name = new Uint8Array(padded(protocol.length));
  new TextEncoder().encodeInto(protocol, name);
  const writer = new OctetWriter(8 + name.length + (direction ? 8 : 0) + pdu.length);
  writer.uint16(TAGS.protocol).uint16(name.length).octets(name);
  if (direction) writer.uint16(TAGS.direction).uint16(4).uint32(DIRECTIONS.indexOf(direction));
  return writer.uint16(TAGS.end).uint16(0).octets(pdu).finish();
}

export function decodeUpperPdu(octets: Uint8Array): UpperPdu {
  const reader = new OctetReader(octets);
  let protocol = '';
  let direction: PacketDirection | undefined;
  for (;;) {
    const tag = reader.uint16();
    const value = reader.octets(reader.uint16());
    if (tag === TAGS.end) return { protocol, direction, pdu: reader.rest() };
    if (tag === TAGS.protocol) protocol = String.fromCharCode(...value.subarray(0, 64)).replaceAll('\0', '');
    if (tag === TAGS.direction) direction = DIRECTIONS[value[3] ?? 2];
  }
}
