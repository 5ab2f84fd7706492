import type { Dissector } from '@septet/core';
import {
  decodePiu,
  FLAG,
  HEADER_FIELDS,
  HEADER_LENGTH,
  headerFields,
  layOut,
  type FieldRow,
  type Piu,
} from '@septet/rpcnet/codecs/piu';
import { decodeControl, decodeRequestHeader, isSegment } from './decode.ts';
import { RH_LENGTH } from './message.ts';

type Explanation = [type: string, detail: string, rows: FieldRow[]];

const SEGMENTS = ['middle', 'first', 'last', 'only'];

function explainSegment({ flags, sequence, unit, text }: Piu): Explanation {
  const detail = `${sequence}, ${SEGMENTS[flags & (FLAG.first | FLAG.last)]} of BIU ${unit}`;
  if (!(flags & FLAG.first)) return ['SEND', detail, [['RU', text.length, undefined, 'userData']]];
  const { chain, changeDirection } = decodeRequestHeader(text);
  const rh: FieldRow = ['RH', RH_LENGTH, `${chain} in chain${changeDirection ? ', change direction' : ''}`];
  return [
    'SEND',
    detail + (changeDirection ? ' CD' : ''),
    [rh, ['RU', text.length - RH_LENGTH, undefined, 'userData']],
  ];
}

function explainControl(piu: Piu): Explanation {
  const message = decodeControl(piu);
  const { type } = message;
  if (type === 'BREAK') {
    return [
      type,
      `${message.count}`,
      [
        ['RH', RH_LENGTH],
        ['RU', message.data.length, undefined, 'userData'],
      ],
    ];
  }
  if (type === 'STATUS') {
    const { edge, width, errors } = message;
    const rows: FieldRow[] = [
      ['SHCD', 1, type],
      ['WLF', 1, edge],
      ['WW', 1, width],
      ['NER', 1, errors.length],
    ];
    for (const { sequence, sense } of errors) rows.push(['PER', 1, sequence], ['TER', 1, sense]);
    return [type, `edge ${edge} width ${width}${errors.length ? ` errors ${errors.length}` : ''}`, rows];
  }
  const detail = 'count' in message ? `${message.count}` : `last ${message.lastSent}`;
  return [type, detail, [['message', piu.text.length, `${type} ${detail}`]]];
}

export const sessionDissector: Dissector = {
  protocol: 'rpcnet-sh',
  hasNoSecrets: true,
  types: ['SEND', 'STATUS', 'REQUEST', 'INFORMATION', 'BREAK', 'BREAK-ACK', 'TESTLC', 'TESTLC-REPLY'],
  fields: [...HEADER_FIELDS, 'RH', 'RU', 'SHCD', 'WLF', 'WW', 'NER', 'PER', 'TER', 'message'],
  opaque: true,
  dissect(pdu) {
    const piu = decodePiu(pdu);
    const [type, detail, rows] = isSegment(piu) ? explainSegment(piu) : explainControl(piu);
    const fields = [...headerFields(piu), ...layOut(HEADER_LENGTH, rows)];
    return { protocol: 'rpcnet-sh', type, summary: `${type} ${detail}`, fields, payloads: [] };
  },
};
