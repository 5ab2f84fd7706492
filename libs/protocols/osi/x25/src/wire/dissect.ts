import { toHex, type Dissection, type Dissector, type Extent, type Field, type Named } from '@septet/core';
import { decodeEnvelope, decodePacket, headerLength } from './decode.ts';
import { dissectManagement } from './management.ts';
import type { Packet } from './packet.ts';
import { protocolOfCall } from './protocols.ts';
import { causeInWords, diagnosticInWords } from './reasons.ts';

type Details = Partial<Pick<Dissection, 'fields' | 'payloads'>> & { readonly words?: readonly string[] };

function octet(name: string, offset: number, value: Field['value']): Field {
  return { name, offset, length: 1, value };
}

function userData(data: Uint8Array, end: number): Field[] {
  const field = { name: 'user data', offset: end - data.length, length: data.length, value: toHex(data) };
  return data.length > 0 ? [{ ...field, privacy: 'userData' }] : [];
}

/** The value is the whole field, as Wireshark shows it. */
function addressField(name: string, extent: Extent, digits: string, type = ''): Field[] {
  const parts = { 'type of address': type[0], 'numbering plan': type[1], digits };
  const children = Object.entries(parts).map(([part, value]) => ({ name: part, ...extent, value }));
  return type + digits ? [{ name, ...extent, value: type + digits, ...(type && { children }) }] : [];
}

function callDetails(call: Named<Packet, 'CALL' | 'CALL-ACCEPTED'>, end: number): Details {
  const { calledAddress, callingAddress, facilities, addressTypes } = call;
  const block = [addressTypes?.called, calledAddress, addressTypes?.calling, callingAddress].join('');
  const addresses = { offset: addressTypes ? 5 : 4, length: Math.ceil(block.length / 2) };
  const offset = addresses.offset + addresses.length + 1;
  const extent = { offset, length: end - call.userData.length - offset };
  const fields: Field[] = [
    ...(addressTypes ? [octet('A', 0, true)] : []),
    ...(call.delivery ? [octet('D', 0, true)] : []),
    ...addressField('called address', addresses, calledAddress, addressTypes?.called),
    ...addressField('calling address', addresses, callingAddress, addressTypes?.calling),
  ];
  for (const [name, pair] of [
    ['packet size', facilities.packetSize],
    ['window', facilities.window],
  ] as const) {
    if (pair) fields.push({ name, ...extent, value: `${pair.fromCalled}/${pair.fromCalling}` });
  }
  if (facilities.others) fields.push({ name: 'other facilities', ...extent, value: toHex(facilities.others) });
  const protocol = call.name === 'CALL' && protocolOfCall(call.userData);
  if (protocol) fields.push(octet('protocol', end - call.userData.length, protocol));
  const words = [...(calledAddress ? [`to ${calledAddress}`] : []), ...(protocol ? [`for ${protocol}`] : [])];
  return { fields: [...fields, ...userData(call.userData, end)], words };
}

function details(packet: Packet, end: number): Details {
  const header = headerLength(packet.modulo);
  switch (packet.name) {
    case 'CALL':
    case 'CALL-ACCEPTED':
      return callDetails(packet, end);
    case 'DATA':
      return {
        fields: [
          octet('Q', 0, packet.qualifier),
          octet('D', 0, packet.delivery),
          octet('P(S)', 2, packet.sendSequence),
          octet('P(R)', header - 1, packet.receiveSequence),
          octet('M', header - 1, packet.more),
        ],
        payloads: end > header ? [{ offset: header, length: end - header }] : [],
        words: [`P(S) ${packet.sendSequence}`, `P(R) ${packet.receiveSequence}`, ...(packet.more ? ['M'] : [])],
      };
    case 'RR':
    case 'RNR':
    case 'REJ':
      return { fields: [octet('P(R)', header - 1, packet.receiveSequence)], words: [`P(R) ${packet.receiveSequence}`] };
    case 'CLEAR':
    case 'RESET':
    case 'RESTART':
      return {
        fields: [octet('cause', 3, packet.cause), ...(end > 4 ? [octet('diagnostic', 4, packet.diagnostic)] : [])],
        words: [`${causeInWords(packet.name, packet.cause)},`, diagnosticInWords(packet.diagnostic)],
      };
    case 'DIAGNOSTIC':
      return { fields: [octet('diagnostic', 3, packet.diagnostic)], words: [diagnosticInWords(packet.diagnostic)] };
    case 'INTERRUPT':
      return { fields: userData(packet.userData, end) };
    default:
      return {};
  }
}

function contentOf(octets: Uint8Array): Details & { readonly type: string } {
  const management = dissectManagement(octets);
  if (management) return management;
  const packet = decodePacket(octets);
  return { type: packet.name, ...details(packet, octets.length) };
}

export const x25Dissector: Dissector = {
  protocol: 'x25',
  hasNoSecrets: true,
  types: [
    'CALL',
    'CALL-ACCEPTED',
    'CLEAR',
    'CLEAR-CONFIRMATION',
    'DATA',
    'RR',
    'RNR',
    'REJ',
    'INTERRUPT',
    'INTERRUPT-CONFIRMATION',
    'RESET',
    'RESET-CONFIRMATION',
    'RESTART',
    'RESTART-CONFIRMATION',
    'DIAGNOSTIC',
  ],
  fields: [
    'modulo',
    'channel',
    'Q',
    'D',
    'M',
    'P(S)',
    'P(R)',
    'called address',
    'calling address',
    'packet size',
    'window',
    'other facilities',
    'user data',
    'cause',
    'diagnostic',
  ],
  carried(octets) {
    const packet = decodePacket(octets);
    if (packet.name !== 'DATA') return [];
    return [{ octets: octets.subarray(headerLength(packet.modulo)), more: packet.more, flow: packet.channel }];
  },
  dissect(octets) {
    const { channel, modulo } = decodeEnvelope(octets);
    const { type, fields = [], payloads = [], words = [] } = contentOf(octets);
    return {
      protocol: 'x25',
      type,
      summary: [type, `channel ${channel}`, ...words].join(' '),
      fields: [octet('modulo', 0, modulo), { name: 'channel', offset: 0, length: 2, value: channel }, ...fields],
      payloads,
    };
  },
};
