import type { Dissector } from '@septet/core';
import { layOut, unlessMalformed } from '@septet/rpcnet/codecs/piu';
import { decodeBindMessage, decodeMessage } from './message.ts';

export const terminalDissector: Dissector = {
  protocol: 'rpcnet-vt',
  types: [
    'bind',
    'read',
    'write',
    'halt',
    'attention',
    'attentionAcknowledged',
    'acknowledged',
    'readReply',
    'writeInterrupted',
    'writeAhead',
    'doTestlc',
    'disable',
    'hostDown',
    'disconnected',
  ],
  fields: ['header', 'text'],
  dissect(pdu) {
    const message = unlessMalformed(decodeMessage, pdu);
    const type = message?.type ?? 'bind';
    const detail = message ? ('number' in message ? ` ${message.number}` : '') : ` ${decodeBindMessage(pdu)}`;
    const header = Math.min(pdu.length, message && 'data' in message ? 2 : Infinity);
    const fields = layOut(0, [
      ['header', header, type + detail],
      ['text', pdu.length - header, undefined, 'userData'],
    ]);
    return { protocol: 'rpcnet-vt', type, summary: type + detail, fields, payloads: [] };
  },
};
