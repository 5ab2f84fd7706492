import { OctetWriter, type Named } from '@septet/core';
import { encodeCallFields } from './call.ts';
import { headerLength } from './decode.ts';
import { ADDRESS_BIT, DELIVERY_BIT, QUALIFIER_BIT, TYPE_CODES, type Content, type Envelope } from './packet.ts';

function start({ channel, modulo }: Envelope, capacity: number, flags = 0): OctetWriter {
  return new OctetWriter(capacity).uint8(flags | (modulo === 8 ? 0x10 : 0x20) | (channel >> 8)).uint8(channel & 0xff);
}

function encodeData(data: Named<Content, 'DATA'>, envelope: Envelope): Uint8Array {
  const flags = (data.qualifier ? QUALIFIER_BIT : 0) | (data.delivery ? DELIVERY_BIT : 0);
  const writer = start(envelope, headerLength(envelope.modulo) + data.userData.length, flags);
  const more = Number(data.more);
  if (envelope.modulo === 8) writer.uint8((data.receiveSequence << 5) | (more << 4) | (data.sendSequence << 1));
  else writer.uint8(data.sendSequence << 1).uint8((data.receiveSequence << 1) | more);
  return writer.octets(data.userData).finish();
}

export function encodePacket(content: Content, envelope: Envelope): Uint8Array {
  if (content.name === 'DATA') return encodeData(content, envelope);
  const flags =
    'facilities' in content ? (content.addressTypes ? ADDRESS_BIT : 0) | (content.delivery ? DELIVERY_BIT : 0) : 0;
  const writer = start(envelope, headerLength(envelope.modulo), flags);
  const code = TYPE_CODES[content.name];
  if ('receiveSequence' in content) {
    if (envelope.modulo === 8) return writer.uint8(code | (content.receiveSequence << 5)).finish();
    return writer
      .uint8(code)
      .uint8(content.receiveSequence << 1)
      .finish();
  }
  writer.uint8(code);
  if ('facilities' in content) encodeCallFields(writer, content);
  else if ('cause' in content) writer.uint8(content.cause).uint8(content.diagnostic);
  else if (content.name === 'INTERRUPT') writer.octets(content.userData);
  else if (content.name === 'DIAGNOSTIC') writer.uint8(content.diagnostic).octets(content.header);
  return writer.finish();
}

/** A copy of a packet for another logical channel. */
export function onChannel(packet: Uint8Array, channel: number): Uint8Array {
  const first = ((packet[0] ?? 0) & 0xf0) | (channel >> 8);
  return new OctetWriter(packet.length)
    .uint8(first)
    .uint8(channel & 0xff)
    .octets(packet.subarray(2))
    .finish();
}
