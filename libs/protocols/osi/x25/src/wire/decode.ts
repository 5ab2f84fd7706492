import { OctetReader } from '@septet/core';
import { decodeCallFields } from './call.ts';
import {
  DELIVERY_BIT,
  MOST_INTERRUPT_DATA,
  PacketError,
  QUALIFIER_BIT,
  TYPE_CODES,
  type Envelope,
  type Modulo,
  type Packet,
} from './packet.ts';
import { DIAGNOSTIC } from './reasons.ts';

const NAMES = new Map(Object.entries(TYPE_CODES).map(([name, code]) => [code as number, name as Packet['name']]));

export function decodeEnvelope(octets: Uint8Array): Envelope {
  checkLength(octets, 2, Infinity);
  const format = ((octets[0] as number) >> 4) & 0b11;
  if (format !== 1 && format !== 2) {
    throw new PacketError('The general format identifier is invalid', DIAGNOSTIC.invalidFormatIdentifier);
  }
  return { channel: (((octets[0] as number) & 0x0f) << 8) | (octets[1] as number), modulo: format === 1 ? 8 : 128 };
}

/** What kind of packet this is, however malformed the rest of it. */
export function packetName(octets: Uint8Array, modulo: Modulo): Packet['name'] | undefined {
  const type = octets[2];
  if (type === undefined) return undefined;
  if ((type & 1) === 0) return 'DATA';
  const flowControl = modulo === 8 && (type & 0b10) === 0 && (type & 0x1f) <= TYPE_CODES.REJ;
  return NAMES.get(flowControl ? type & 0x1f : type);
}

function checkLength(octets: Uint8Array, least: number, most: number): void {
  if (octets.length < least) throw new PacketError('The packet is too short', DIAGNOSTIC.packetTooShort, octets.length);
  if (octets.length > most) throw new PacketError('The packet is too long', DIAGNOSTIC.packetTooLong, most);
}

/** Where the sequence numbers end. */
export function headerLength(modulo: Modulo): number {
  return modulo === 8 ? 3 : 4;
}

export function decodePacket(octets: Uint8Array): Packet {
  const { channel, modulo } = decodeEnvelope(octets);
  checkLength(octets, 3, Infinity);
  const name = packetName(octets, modulo);
  const header = headerLength(modulo);
  const last = octets[header - 1] ?? 0;
  const receiveSequence = last >> (modulo === 8 ? 5 : 1);
  switch (name) {
    case 'DATA':
      checkLength(octets, header, Infinity);
      return {
        name,
        channel,
        modulo,
        qualifier: ((octets[0] as number) & QUALIFIER_BIT) !== 0,
        delivery: ((octets[0] as number) & DELIVERY_BIT) !== 0,
        more: (last & (modulo === 8 ? 0x10 : 1)) !== 0,
        sendSequence: ((octets[2] as number) >> 1) % modulo,
        receiveSequence,
        userData: octets.subarray(header),
      };
    case 'RR':
    case 'RNR':
    case 'REJ':
      checkLength(octets, header, header);
      return { name, channel, modulo, receiveSequence };
    case 'CALL':
    case 'CALL-ACCEPTED':
      return {
        name,
        channel,
        modulo,
        ...decodeCallFields(new OctetReader(octets, 3), octets[0] as number, name === 'CALL-ACCEPTED'),
      };
    case 'CLEAR':
    case 'RESET':
    case 'RESTART':
      // Since 1984 a clear and its confirmation may go on with addresses and facilities, such as the charges.
      checkLength(octets, 4, name === 'CLEAR' ? Infinity : 5);
      return { name, channel, modulo, cause: octets[3] as number, diagnostic: octets[4] ?? DIAGNOSTIC.noInformation };
    case 'INTERRUPT':
      checkLength(octets, 4, 3 + MOST_INTERRUPT_DATA);
      return { name, channel, modulo, userData: octets.subarray(3) };
    case 'DIAGNOSTIC':
      checkLength(octets, 4, Infinity);
      return { name, channel, modulo, diagnostic: octets[3] as number, header: octets.subarray(4) };
    case undefined:
      throw new PacketError('The packet type is unknown', DIAGNOSTIC.unidentifiablePacket, 2);
    default:
      checkLength(octets, 3, name === 'CLEAR-CONFIRMATION' ? Infinity : 3);
      return { name, channel, modulo };
  }
}
