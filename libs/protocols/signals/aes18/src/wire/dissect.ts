import { OctetReader, type Dissection, type Dissector, type Field } from '@septet/core';
import { decodeHeader } from './header.ts';
import { decodePacket, type SystemPacket } from './packet.ts';

const protocol = 'aes18';
const hex = (octet: number): string => octet.toString(16).toUpperCase().padStart(2, '0');
const octet = (name: string, offset: number, value: Field['value']): Field => ({ name, offset, length: 1, value });

function dissectSystem({ enabled, blockCode, information }: SystemPacket, length: number): Dissection {
  const start = length - information.length;
  const fields: Field[] = [
    octet('address', 0, 'FF'),
    octet('priority enables', 1, enabled.toString(2).padStart(4, '0')),
    octet('block length code', start - 1, blockCode),
    { name: 'information', offset: start, length: information.length, privacy: 'userData' },
  ];
  return { protocol, type: 'system', summary: 'system', fields, payloads: [] };
}

/** For one packet, without flags or check sequence. */
export const aes18Dissector: Dissector = {
  protocol,
  types: ['first', 'middle', 'last', 'system'],
  fields: [
    'address',
    'address extension',
    'control',
    'link',
    'continuity',
    'priority',
    'message header',
    'length',
    'priority enables',
    'block length code',
    'information',
  ],
  dissect(pdu) {
    const packet = decodePacket(pdu);
    if (packet.link === 'system') return dissectSystem(packet, pdu.length);
    const { address, extension, link, continuity, priority, segment } = packet;
    const control = [octet('link', 1, link), octet('continuity', 1, continuity), octet('priority', 1, priority)];
    const fields: Field[] = [
      octet('address', 0, hex(address)),
      { name: 'control', offset: 1, length: 1, children: control },
    ];
    if (extension !== undefined) fields.push(octet('address extension', 2, hex(extension)));
    const reader = new OctetReader(pdu, pdu.length - segment.length);
    if (link === 'first') {
      const { offset } = reader;
      const header = decodeHeader(reader);
      const extent = { offset, length: reader.offset - offset };
      const children = [
        octet('continuity', offset, header.continuity),
        { name: 'length', ...extent, value: header.length },
      ];
      fields.push({ name: 'message header', ...extent, children });
    }
    const payloads = [{ offset: reader.offset, length: reader.remaining }];
    return { protocol, type: link, summary: `${hex(address)} ${link} ${continuity}`, fields, payloads };
  },
};
