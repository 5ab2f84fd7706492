import { toHex, type Dissection, type Dissector, type Field } from '@septet/core';
import { formatNsap } from './address.ts';
import { decodePdu } from './decode.ts';
import { afterAddresses, AT, INACTIVE_SUBSET, nameOf, OPTIONS, REASONS, SEGMENTATION_LENGTH } from './pdu.ts';
import { uint16At, type Header, type Pdu } from './pdu.ts';

const spelledOut = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** The reason for discard that an error report gives. */
export function reasonOf({ options }: Header): string {
  const code = options.find((option) => option.code === OPTIONS.reasonForDiscard)?.value[0] ?? 0;
  return nameOf(REASONS, code) ?? `reason ${code}`;
}

function fieldsOf(pdu: Pdu, octets: Uint8Array): Field[] {
  const { destination, source, segmentation } = pdu;
  const flag = (name: string, value: string | boolean): Field => ({ name, offset: AT.type, length: 1, value });
  const octet = (name: string, offset: number): Field => ({ name, offset, length: 1, value: octets[offset] ?? 0 });
  const pair = (name: string, offset: number): Field => ({ name, offset, length: 2, value: uint16At(octets, offset) });
  let at = afterAddresses(pdu);
  const fields = [
    octet('protocol identifier', 0),
    octet('length indicator', AT.length),
    octet('version', AT.version),
    octet('lifetime', AT.lifetime),
    flag('segmentation permitted', segmentation !== undefined),
    flag('more segments', segmentation?.more ?? false),
    flag('error report', pdu.errorReport),
    flag('type', pdu.type),
    pair('segment length', AT.segmentLength),
    pair('checksum', AT.checksum),
    { name: 'destination', offset: AT.addresses + 1, length: destination.length, value: formatNsap(destination) },
    { name: 'source', offset: at - source.length, length: source.length, value: formatNsap(source) },
  ];
  if (segmentation) {
    fields.push(pair('data unit identifier', at), pair('segment offset', at + 2), pair('total length', at + 4));
    at += SEGMENTATION_LENGTH;
  }
  for (const { code, value } of pdu.options) {
    const name = spelledOut(nameOf(OPTIONS, code) ?? `option ${code}`);
    const text = code === OPTIONS.reasonForDiscard ? reasonOf(pdu) : toHex(value);
    fields.push({ name, offset: at, length: 2 + value.length, value: text });
    at += 2 + value.length;
  }
  return fields;
}

function dissectInactive(octets: Uint8Array): Dissection {
  return {
    protocol: 'clnp',
    type: 'inactive',
    summary: 'inactive subset',
    fields: [{ name: 'protocol identifier', offset: 0, length: 1, value: INACTIVE_SUBSET }],
    payloads: [{ offset: 1, length: octets.length - 1 }],
  };
}

export const clnpDissector: Dissector = {
  protocol: 'clnp',
  hasNoSecrets: true,
  types: ['DT', 'ER', 'ERQ', 'ERP', 'inactive'],
  fields: [
    'protocol identifier',
    'length indicator',
    'version',
    'lifetime',
    'segmentation permitted',
    'more segments',
    'error report',
    'type',
    'segment length',
    'checksum',
    'destination',
    'source',
    'data unit identifier',
    'segment offset',
    'total length',
    'data',
    'discarded PDU',
    ...Object.keys(OPTIONS).map(spelledOut),
  ],
  carried(octets) {
    if (octets[0] === INACTIVE_SUBSET) return [{ octets: octets.subarray(1) }];
    const { type, segmentation, headerLength, data } = decodePdu(octets);
    return type === 'DT' && !segmentation?.offset
      ? [{ octets: octets.subarray(headerLength, headerLength + data.length) }]
      : [];
  },
  dissect(octets) {
    if (octets[0] === INACTIVE_SUBSET) return dissectInactive(octets);
    const pdu = decodePdu(octets);
    const { type, segmentation } = pdu;
    const fields = fieldsOf(pdu, octets);
    const data = { offset: pdu.headerLength, length: pdu.data.length };
    const segmented = segmentation && (segmentation.more || segmentation.offset > 0);
    if (type === 'DT' && !segmented) return { protocol: 'clnp', type, summary: 'DT', fields, payloads: [data] };

    // Part of a data unit cannot be dissected further, so what it holds cannot be told from a secret.
    fields.push({ name: type === 'ER' ? 'discarded PDU' : 'data', ...data, privacy: 'userData' });
    const position = segmented
      ? ` ${segmentation.dataUnit} at ${segmentation.offset}${segmentation.more ? ' MS' : ''}`
      : '';
    return {
      protocol: 'clnp',
      type,
      summary: type === 'ER' ? `ER ${reasonOf(pdu)}` : type + position,
      fields,
      payloads: [],
    };
  },
};
