import type { Dissector } from '@septet/core';
import { hex, keyFor, layOut, unlessMalformed, type FieldRow } from '@septet/rpcnet/codecs/piu';
import { decodeBlock, decodeConnect, decodeReply, decodeRequest } from './decode.ts';
import { BLOCK_HEADER, OPERATION, REPLY_HEADER, REQUEST_HEADER } from './message.ts';

/** The RFAP numbers its users from here, so that the first octet tells a message from a block or a CONNECT. */
export const FIRST_USER = 0x40;
const LONGEST_CONNECT = 56;

type Explanation = [type: string, detail: string, rows: FieldRow[]];

function explainMessage(pdu: Uint8Array): Explanation | undefined {
  const request = unlessMalformed(decodeRequest, pdu);
  const rest = (name: string, header: number): FieldRow[] => [
    ['LEN', 2, pdu.length - header],
    [name, pdu.length - header, undefined, 'userData'],
  ];
  const reply = unlessMalformed(decodeReply, pdu);
  if (request)
    return [request.type, 'request', [['USN', 1, pdu[0]], ['REQ', 1, request.type], ...rest('MOD', REQUEST_HEADER)]];
  if (!reply) return undefined;
  const type = keyFor(OPERATION, reply.operation) ?? hex(reply.operation);
  const header: FieldRow[] = [
    ['USN', 1, reply.user],
    ['OP', 1, type],
    ['IND', 1, hex(reply.indicator)],
  ];
  return [type, `reply ${hex(reply.indicator)}`, [...header, ...rest('DATA', REPLY_HEADER)]];
}

function explainChannel(pdu: Uint8Array): Explanation {
  const connect = pdu.length <= LONGEST_CONNECT ? unlessMalformed(decodeConnect, pdu) : undefined;
  if (connect) {
    const detail = connect.type === 'BULK' && connect.restart ? ` restart at ${connect.restart.edge}` : '';
    const rows: FieldRow[] = [
      ['IND', 1, connect.type],
      ['NAM', 1, connect.number],
      ['LEN', 2],
      ['DATA', pdu.length - 4],
    ];
    return ['CONNECT', connect.type + detail, rows];
  }
  const block = decodeBlock(pdu);
  const rest: FieldRow =
    block.type === 'STATUS'
      ? ['window', 1, hex(block.bits)]
      : [
          block.type === 'REQUEST' && block.digest ? 'digest' : 'data',
          pdu.length - BLOCK_HEADER,
          undefined,
          'userData',
        ];
  return [block.type, `${block.number}`, [['type', 1, block.type], ['number', 2, block.number], rest]];
}

/** A unit that is only part of a long message cannot be read by itself, and is shown as a continuation. */
export const rfaDissector: Dissector = {
  protocol: 'rfa',
  types: [...Object.keys(OPERATION), 'CONNECT', 'DATA', 'LAST', 'ACKNOWLEDGE', 'REQUEST', 'STATUS', 'PART'],
  fields: ['USN', 'REQ', 'OP', 'IND', 'LEN', 'MOD', 'DATA', 'NAM', 'type', 'number', 'window', 'digest', 'data'],
  dissect(pdu) {
    const explanation = unlessMalformed((pdu[0] ?? 0) >= FIRST_USER ? explainMessage : explainChannel, pdu);
    const [type, detail, rows] = explanation ?? ['PART', 'of a message', [['data', pdu.length, undefined, 'userData']]];
    return { protocol: 'rfa', type, summary: `${type} ${detail}`, fields: layOut(0, rows), payloads: [] };
  },
};
