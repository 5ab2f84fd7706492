import { toHex, type Dissection, type Dissector, type Field, type Named } from '@septet/core';
import { decodePacket, headerLength } from './decode.ts';
import type { Packet } from './packet.ts';
import { causeInWords, diagnosticInWords } from './reasons.ts';

type Details = Partial<Pick<Dissection, 'fields' | 'payloads'>> & { readonly words?: readonly string[] };

function octet(name: string, offset: number, value: Field['value']): Field {
  return { name, offset, length: 1, value };
}

function userData(data: Uint8Array, end: number): Field[] {
  const field = { name: 'user data', offset: end - data.length, length: data.length, value: toHex(data) };
  return data.length > 0 ? [{ ...field, privacy: 'userData' }] : [];
}

function callDetails(call: Named<Packet, 'CALL' | 'CALL-ACCEPTED'>, end: number): Details {
  const { calledAddress, callingAddress, facilities } = call;
  const addresses = { offset: 4, length: Math.ceil((calledAddress.length + callingAddress.length) / 2) };
  const offset = addresses.offset + addresses.length + 1;
  const extent = { offset, length: end - call.userData.length - offset };
  const fields: Field[] = [];
  if (calledAddress) fields.push({ name: 'called address', ...addresses, value: calledAddress });
  if (callingAddress) fields.push({ name: 'calling address', ...addresses, value: callingAddress });
  for (const [name, pair] of [
    ['packet size', facilities.packetSize],
    ['window', facilities.window],
  ] as const) {
    if (pair) fields.push({ name, ...extent, value: `${pair.fromCalled}/${pair.fromCalling}` });
  }
  if (facilities.others) fields.push({ name: 'other facilities', ...extent, value: toHex(facilities.others) });
  return { fields: [...fields, ...userData(call.userData, end)], words: calledAddress ? [`to ${calledAddress}`] : [] };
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

export const x25Dissector: Dissector = {
  protocol: 'x25',
  dissect(octets) {
    const packet = decodePacket(octets);
    const { fields = [], payloads = [], words = [] } = details(packet, octets.length);
    return {
      protocol: 'x25',
      type: packet.name,
      summary: [packet.name, `channel ${packet.channel}`, ...words].join(' '),
      fields: [
        octet('modulo', 0, packet.modulo),
        { name: 'channel', offset: 0, length: 2, value: packet.channel },
        ...fields,
      ],
      payloads,
    };
  },
};
