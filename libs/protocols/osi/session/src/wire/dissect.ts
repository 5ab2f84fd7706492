import { DecodeError, OctetReader, toHex } from '@septet/core';
import type { Dissection, Dissector, Extent, Field, Named } from '@septet/core';
import { ITEM } from './codes.ts';
import { enterBlockedSsdu } from './deblock.ts';
import { decodeSpdu } from './decode.ts';
import { HEADER_SIZE, readHeader } from './header.ts';
import { readItemLength } from './items.ts';
import type { DataTransfer, Spdu } from './spdu.ts';

const ITEM_NAMES = new Map<number, string>(Object.entries(ITEM).map(([name, type]) => [type, words(name)]));
/** The messages whose user data is a PDU of the layer above. The rest hold a few octets of a form of their own. */
const CARRIERS: ReadonlySet<Spdu['name']> = new Set(['CN', 'AC', 'RF', 'FN', 'DN', 'NF']);

export const sessionDissector: Dissector = {
  protocol: 'session',
  types: ['CN', 'AC', 'RF', 'FN', 'DN', 'NF', 'AB', 'DT', 'TD', 'EX', 'GT', 'PT', 'MC', 'RS', 'RA', 'CL', 'PR'],
  fields: [
    'category',
    'enclosure',
    'structure',
    'mark',
    'user data',
    'item',
    'tokens',
    'quarantine size',
    'SPDU size',
    'SSDU size',
    'serial number',
    'blocking',
    ...ITEM_NAMES.values(),
  ],
  carried(pdu) {
    const spdu = decodeAlone(pdu);
    if (!('userData' in spdu) || spdu.name === 'MC') return [];
    const userData = { offset: pdu.length - spdu.userData.length, length: spdu.userData.length };
    const more = (spdu.name === 'DT' || spdu.name === 'TD') && spdu.content === 'more';
    const extents = more ? [userData] : payloadsOf(spdu, pdu, userData);
    return extents.map(({ offset, length }) => ({ octets: pdu.subarray(offset, offset + length), more }));
  },
  dissect(pdu): Dissection {
    const spdu = decodeAlone(pdu);
    const length = 'userData' in spdu && spdu.name !== 'MC' ? spdu.userData.length : 0;
    const userData = { offset: pdu.length - length, length };
    const payloads = length === 0 ? [] : payloadsOf(spdu, pdu, userData);
    const fields = [...headerFields(pdu), ...itemFields(spdu, pdu, userData.offset)];
    if (length > 0)
      fields.push({ name: 'user data', ...userData, privacy: spdu.name === 'CN' ? 'secret' : 'userData' });
    return { protocol: 'session', type: spdu.name.slice(0, 2), summary: summaryOf(spdu, payloads), fields, payloads };
  },
};

function words(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** One SPDU does not show whether a blocking item spans into it, so that is assumed when nothing else fits. */
function decodeAlone(pdu: Uint8Array): Spdu {
  try {
    return decodeSpdu(pdu);
  } catch {
    return decodeSpdu(pdu, true);
  }
}

function payloadsOf(spdu: Spdu, pdu: Uint8Array, userData: Extent): Extent[] {
  if (spdu.name !== 'DT' && spdu.name !== 'TD') return CARRIERS.has(spdu.name) ? [userData] : [];
  if (spdu.content !== 'blocked') return spdu.content === 'last' ? [userData] : [];
  const reader = new OctetReader(pdu, userData.offset);
  const ssdus: Extent[] = [];
  try {
    while (!reader.done) {
      const length = enterBlockedSsdu(reader);
      if (length > reader.remaining) break;
      ssdus.push({ offset: reader.offset, length });
      reader.skip(length);
    }
    return ssdus;
  } catch (error) {
    if (error instanceof DecodeError) return [];
    throw error;
  }
}

function headerFields(pdu: Uint8Array): Field[] {
  return Object.entries(readHeader(new OctetReader(pdu))).map(([name, value], index) => ({
    name,
    value: words(value as string).trim(),
    offset: index >> 1,
    length: 1,
  }));
}

function itemFields(spdu: Spdu, pdu: Uint8Array, end: number): Field[] {
  const reader = new OctetReader(pdu, HEADER_SIZE, end);
  const fields: Field[] = [];
  while (!reader.done) {
    const { offset } = reader;
    const type = reader.uint8();
    const value = reader.octets(readItemLength(reader, type));
    const item = { name: ITEM_NAMES.get(type) ?? 'item', offset, length: reader.offset - offset };
    const at = reader.offset - value.length;
    if (type === ITEM.extension || type === ITEM.markConfirmation) {
      const markData: Field = { name: 'user data', offset: at + 2, length: value.length - 2, privacy: 'userData' };
      fields.push({ ...item, value: toHex(value.subarray(0, 2), ' '), children: [markData] });
    } else if ((spdu.name === 'CN' || spdu.name === 'AC') && (type === ITEM.connect || type === ITEM.accept)) {
      fields.push({ ...item, children: connectFields(spdu, at) });
    } else {
      fields.push({ ...item, value: toHex(value, ' ') });
    }
  }
  return fields;
}

function connectFields(spdu: Named<Spdu, 'CN' | 'AC'>, start: number): Field[] {
  const listed = (values: object): string =>
    Object.entries(values)
      .map(([name, value]) => words(`${name}: ${String(value)}`))
      .join(', ');
  return [
    { name: 'tokens', value: listed(spdu.tokens), offset: start, length: 4 },
    { name: 'quarantine size', value: listed(spdu.quarantineSize), offset: start + 4, length: 4 },
    { name: 'SPDU size', value: listed(spdu.spduSize), offset: start + 8, length: 4 },
    { name: 'SSDU size', value: listed(spdu.ssduSize), offset: start + 12, length: 4 },
    { name: 'serial number', value: spdu.serialNumber, offset: start + 16, length: 2 },
    { name: 'blocking', value: listed(spdu.blocking), offset: start + 18, length: 1 },
  ];
}

function summaryOf(spdu: Spdu, payloads: readonly Extent[]): string {
  switch (spdu.name) {
    case 'DT':
      return dataSummary(spdu, payloads.length);
    case 'CN':
    case 'AC':
      return `${spdu.name} subset ${spdu.subset.toUpperCase()}`;
    case 'RF':
    case 'AB':
      return `${spdu.name} ${words(spdu.reason ?? 'byUser')}`;
    case 'GT':
    case 'PT':
      return `${spdu.name} ${spdu.tokens.map(words).join(', ')}`;
    case 'MC':
    case 'RA':
      return `${spdu.name} ${spdu.serialNumber}`;
    case 'RS':
      return `RS ${spdu.type} ${spdu.serialNumber}`;
    default:
      return spdu.name;
  }
}

function dataSummary({ content, enclosure, mark, extension }: DataTransfer, ssdus: number): string {
  const given = [...(enclosure === 'giveDataToken' ? ['data'] : []), ...(extension?.tokens ?? [])];
  const parts = [
    'DT',
    content === 'more' && 'segment',
    content === 'blocked' && ssdus > 1 && `${ssdus} SSDUs`,
    mark !== 'none' && `mark ${mark}`,
    enclosure === 'endOfQuarantine' && 'EOQ',
    given.length > 0 && `give ${given.map(words).join(', ')}`,
  ];
  return parts.filter(Boolean).join(' ');
}
