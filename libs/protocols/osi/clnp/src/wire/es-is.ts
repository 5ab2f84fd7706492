// ES-IS (ISO 9542), by which hosts and routers find each other. Septet's routes are static, so it only reads these.
import { DecodeError, OctetReader, toHex, type Dissector, type Field } from '@septet/core';
import { checksumHolds } from '@septet/osi/codecs/fletcher';
import { formatNsap } from './address.ts';

export const ES_IS = 0x82;

const FIXED_LENGTH = 9;
const TYPES: Readonly<Record<number, string>> = { 2: 'ESH', 4: 'ISH', 6: 'RD' };
const CONFIGURATION_TIMER = 0xc6;
const OPTIONS: Readonly<Record<number, string>> = {
  0xc3: 'quality of service',
  0xc5: 'security',
  [CONFIGURATION_TIMER]: 'suggested configuration timer',
  0xcd: 'priority',
  0xe1: 'address mask',
  0xe2: 'station mask',
};

function readAddress(reader: OctetReader, name: string, format: (octets: Uint8Array) => string = formatNsap): Field {
  const length = reader.uint8();
  return { name, offset: reader.offset, length, value: length > 0 ? format(reader.octets(length)) : '' };
}

function readAddresses(type: string, reader: OctetReader): Field[] {
  if (type === 'ESH') return Array.from({ length: reader.uint8() }, () => readAddress(reader, 'source address'));
  if (type === 'ISH') return [readAddress(reader, 'network entity title')];
  // A redirect to the destination itself names no router, and may end before the title's length.
  return [
    readAddress(reader, 'destination'),
    readAddress(reader, 'better station', (octets) => toHex(octets, ':')),
    ...(reader.done ? [] : [readAddress(reader, 'network entity title')]),
  ].filter(({ length }) => length > 0);
}

function readOption(reader: OctetReader): Field {
  const { offset } = reader;
  const code = reader.uint8();
  const octets = reader.octets(reader.uint8());
  const value = code === CONFIGURATION_TIMER && octets.length === 2 ? new OctetReader(octets).uint16() : toHex(octets);
  return { name: OPTIONS[code] ?? `option ${code}`, offset, length: 2 + octets.length, value };
}

function inWords(type: string, [first, second, ...others]: readonly Field[]): string {
  if (type === 'RD') return `RD redirect ${first?.value} to ${second?.value}`;
  const more = second ? ` and ${others.length + 1} more` : '';
  return `${type} ${type === 'ESH' ? 'ES' : 'IS'} hello${first ? ` from ${first.value}${more}` : ''}`;
}

export const esIsDissector: Dissector = {
  protocol: 'esis',
  dissect(octets) {
    const [identifier, length = 0, version, , code = 0] = octets;
    if (identifier !== ES_IS) throw new DecodeError('The protocol identifier is not that of ES-IS');
    if (length < FIXED_LENGTH || length > octets.length) throw new DecodeError('The length indicator is wrong', 1);
    if (version !== 1) throw new DecodeError(`The version is ${version}, not 1`, 2);
    const type = TYPES[code & 0x1f];
    if (!type) throw new DecodeError('The PDU type is unknown', 4);
    const reader = new OctetReader(octets, 5, length);
    const [holdingTime, checksum] = [reader.uint16(), reader.uint16()];
    if (checksum !== 0 && !checksumHolds(octets, 0, length)) throw new DecodeError('The checksum is wrong', 7);
    const addresses = readAddresses(type, reader);
    const fields: Field[] = [
      { name: 'protocol identifier', offset: 0, length: 1, value: identifier },
      { name: 'length indicator', offset: 1, length: 1, value: length },
      { name: 'version', offset: 2, length: 1, value: version },
      { name: 'type', offset: 4, length: 1, value: type },
      { name: 'holding time', offset: 5, length: 2, value: holdingTime },
      { name: 'checksum', offset: 7, length: 2, value: checksum },
      ...addresses,
    ];
    while (!reader.done) fields.push(readOption(reader));
    return { protocol: 'esis', type, summary: inWords(type, addresses), fields, payloads: [] };
  },
};
