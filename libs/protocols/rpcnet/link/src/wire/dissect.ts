import type { Dissector } from '@septet/core';
import { hex, layOut, type FieldRow } from '@septet/rpcnet/codecs/piu';
import { channelOf, decodeBlock, isLocal, LOCAL, nameOf, parityOf } from './block.ts';
import { CLOSING_LENGTH, OPENING_LENGTH, stuffedLength } from './bsc.ts';
import { decodeStatus, STATUS_FIELDS, type Status } from './status.ts';

const LOCAL_TYPES = [
  [LOCAL.stop, 'STOP'],
  [LOCAL.synchronize, 'SYNC'],
  [LOCAL.status, 'STATUS'],
  [LOCAL.statusRequest, 'STATUS-REQUEST'],
] as const;

function typeOf(identifier: number): string {
  if (!isLocal(identifier)) return 'DATA';
  return LOCAL_TYPES.find(([bit]) => identifier & bit)?.[1] ?? 'HELLO';
}

const row = (name: string, octet: number): FieldRow => [name, stuffedLength([octet & 0xff]), hex(octet & 0xff)];

function statusRows(status: Status): FieldRow[] {
  return Object.entries(STATUS_FIELDS).map(([key, name]) => row(name, status[key as keyof Status]));
}

/** The packet in a block has its DLEs doubled, so it is shown as one field and not as a payload. */
export const blockDissector: Dissector = {
  protocol: 'rpcnet-nch',
  hasNoSecrets: true,
  types: ['DATA', 'HELLO', ...LOCAL_TYPES.map(([, type]) => type)],
  fields: [
    'DLE STX',
    'ACKB',
    'ACKM',
    'CHID',
    'ACKBC',
    'ACKMC',
    'CHIDC',
    'LUPR',
    'LUPRC',
    'packet',
    'DLE ETX CRC',
    ...Object.values(STATUS_FIELDS),
  ],
  carried(pdu) {
    const { identifier, text } = decodeBlock(pdu);
    const placeOf = (at: number): number => pdu.length - CLOSING_LENGTH - stuffedLength(text.subarray(at));
    return isLocal(identifier) ? [] : [{ octets: text, placeOf }];
  },
  dissect(pdu) {
    const { acknowledgement, identifier, lastUpdate, text } = decodeBlock(pdu);
    const { base, mask } = acknowledgement;
    const type = typeOf(identifier);
    const hasStatus = isLocal(identifier) && identifier & LOCAL.status;
    const own = type === 'DATA' ? ` ${channelOf(identifier)} name ${nameOf(identifier)}/${parityOf(identifier)}` : '';
    return {
      protocol: 'rpcnet-nch',
      type,
      summary: `${type}${own} ack ${channelOf(base)}${mask ? ` errors ${hex(mask)}` : ''}`,
      fields: layOut(0, [
        ['DLE STX', OPENING_LENGTH],
        row('ACKB', base),
        row('ACKM', mask),
        row('CHID', identifier),
        row('ACKBC', ~base),
        row('ACKMC', ~mask),
        row('CHIDC', ~identifier),
        row('LUPR', lastUpdate),
        row('LUPRC', ~lastUpdate),
        ...(hasStatus
          ? statusRows(decodeStatus(text))
          : [['packet', stuffedLength(text), undefined, 'userData'] as const]),
        ['DLE ETX CRC', CLOSING_LENGTH],
      ]),
      payloads: [],
    };
  },
};
