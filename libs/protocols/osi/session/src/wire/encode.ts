import { OctetWriter, type Named } from '@septet/core';
import { lengthSize, writeLength } from '@septet/osi/codecs/tlv';
import type { Reason, Subset } from '@septet/primitives/session';
import { ITEM, REASONS, SUBSETS, TRANSPORT_DISCONNECT, VERSION } from './codes.ts';
import { HEADER_SIZE, writeHeader, type Category, type Structure } from './header.ts';
import { writeItem } from './items.ts';
import { QUARANTINE_UNIT, type DataTransfer, type Delimiters, type Spdu } from './spdu.ts';
import { encodeGivenTokens, encodeTokenSet, encodeTokenSetting, encodeTokenUse } from './tokens.ts';

/** One SSDU, or a part of one, in an SPDU of blocking items. */
export interface BlockedPart {
  readonly octets: Uint8Array;
  /** The length of the whole SSDU, if a type 16 item starts with this part. */
  readonly wrappedLength: number | undefined;
}

type Item = readonly [type: number, value?: ArrayLike<number>];

const uint16 = (value: number): number[] => Array.from(new OctetWriter(2).uint16(value).finish());
const reasonValue = (reason: Reason): number[] => [TRANSPORT_DISCONNECT, ...uint16(REASONS.indexOf(reason))];
const identification = (subset: Subset): Item => [
  ITEM.protocolIdentification,
  [(VERSION << 4) | SUBSETS.indexOf(subset)],
];

export function encodeSpdu(spdu: Spdu): Uint8Array {
  switch (spdu.name) {
    case 'DT':
      return startData(spdu, spdu.content, spdu.userData.length).octets(spdu.userData).finish();
    case 'TD':
      return transparent('typedData', spdu.content, spdu.userData);
    case 'EX':
      return transparent('expedited', 'last', spdu.userData);
    case 'CL':
      return withItems('normalFlow', [[ITEM.cancel]]);
    case 'MC':
      return withItems('normalFlow', [[ITEM.markConfirmation, [...uint16(spdu.serialNumber), ...spdu.userData]]]);
    case 'GT':
      return withItems('normalFlow', [[ITEM.giveTokens, [encodeTokenSet(spdu.tokens)]]]);
    case 'PT':
      return withItems('normalFlow', [[ITEM.pleaseTokens, [encodeTokenSet(spdu.tokens)]]], spdu.userData);
    case 'CN':
    case 'AC':
      return withItems('connection', connectItems(spdu), spdu.userData);
    case 'RF': {
      const items: Item[] = [identification(spdu.subset ?? 'c'), [ITEM.refuse, reasonValue(spdu.reason)]];
      return withItems('connection', items, spdu.userData);
    }
    case 'FN':
      return withItems('disconnection', [[ITEM.finish, [0]]], spdu.userData);
    case 'DN':
      return withItems('disconnection', [[ITEM.disconnect, [TRANSPORT_DISCONNECT]]], spdu.userData);
    case 'NF':
      return withItems('disconnection', [[ITEM.notFinished]], spdu.userData);
    case 'AB': {
      const value = spdu.reason ? reasonValue(spdu.reason) : [TRANSPORT_DISCONNECT];
      return withItems('disconnection', [[ITEM.abort, value]], spdu.userData);
    }
    case 'RS':
    case 'RA':
      return withItems('synchronization', [resyncItem(spdu)], spdu.userData);
    case 'PR(MC)':
      return withItems('synchronization', [[ITEM.prepare, [ITEM.markConfirmation]]]);
    case 'PR(RS)':
      return withItems('synchronization', [[ITEM.prepare, [ITEM.resync]]]);
    case 'PR(RA)':
      return withItems('synchronization', [[ITEM.prepare, [ITEM.resyncAck]]]);
  }
}

/** A DATA TRANSFER of blocking items, which together take `size` octets. Each SSDU is copied once. */
export function encodeBlock(parts: readonly BlockedPart[], size: number, delimiters: Delimiters): Uint8Array {
  const writer = startData(delimiters, 'blocked', size);
  for (const { octets, wrappedLength } of parts) {
    if (wrappedLength !== undefined) writeLength(writer.uint8(ITEM.userData), wrappedLength);
    writer.octets(octets);
  }
  return writer.finish();
}

/** The octets that the type and length of a type 16 item take. */
export function wrappingSize(wrappedLength: number | undefined): number {
  return wrappedLength === undefined ? 0 : 1 + lengthSize(wrappedLength);
}

export function extensionSize({ extension }: Delimiters): number {
  return extension ? 4 + extension.markData.length : 0;
}

function startData(delimiters: Delimiters, content: DataTransfer['content'], size: number): OctetWriter {
  const { enclosure, mark, extension } = delimiters;
  const structure = extension && content === 'last' ? 'items' : content;
  const writer = new OctetWriter(HEADER_SIZE + extensionSize(delimiters) + size);
  writeHeader(writer, { category: 'data', enclosure, structure, mark });
  if (extension) writeItem(writer, ITEM.extension, [encodeGivenTokens(extension.tokens), 0, ...extension.markData]);
  return writer;
}

function start(category: Category, structure: Structure, size?: number): OctetWriter {
  return writeHeader(new OctetWriter(size), { category, enclosure: 'none', structure, mark: 'none' });
}

function transparent(category: Category, structure: Structure, userData: Uint8Array): Uint8Array {
  return start(category, structure, HEADER_SIZE + userData.length)
    .octets(userData)
    .finish();
}

function withItems(category: Category, items: readonly Item[], userData: ArrayLike<number> = []): Uint8Array {
  const writer = start(category, 'items');
  for (const [type, value] of items) writeItem(writer, type, value);
  return writer.octets(userData).finish();
}

function connectItems(spdu: Named<Spdu, 'CN' | 'AC'>): Item[] {
  const { tokens, quarantineSize, spduSize, ssduSize, blocking } = spdu;
  const fields = [
    encodeTokenUse(tokens),
    encodeTokenSetting(tokens),
    quarantineSize.toAcceptor / QUARANTINE_UNIT,
    quarantineSize.toInitiator / QUARANTINE_UNIT,
    spduSize.toAcceptor,
    spduSize.toInitiator,
    ssduSize.toAcceptor,
    ssduSize.toInitiator,
    spdu.serialNumber,
  ];
  const blockingBits = (blocking.toAcceptor ? 0x80 : 0) | (blocking.toInitiator ? 0x40 : 0);
  return [
    identification(spdu.subset),
    [spdu.name === 'CN' ? ITEM.connect : ITEM.accept, [...fields.flatMap(uint16), blockingBits]],
    [ITEM.initiatorAddress, spdu.initiatorAddress],
    [ITEM.acceptorAddress, spdu.acceptorAddress],
    [ITEM.connectionIdentifier, spdu.identifier],
  ];
}

function resyncItem(spdu: Named<Spdu, 'RS' | 'RA'>): Item {
  const fields = [spdu.serialNumber, encodeTokenSetting(spdu.tokens)].flatMap(uint16);
  if (spdu.name === 'RA') return [ITEM.resyncAck, [...fields, 0]];
  return [ITEM.resync, [...fields, spdu.type === 'abandon' ? 0x80 : 0]];
}
