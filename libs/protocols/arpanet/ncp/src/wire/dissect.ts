import type { Dissector, Field } from '@septet/core';
import { decodeMessage } from './message.ts';

export const ncpDissector: Dissector = {
  protocol: 'ncp',
  types: ['RTS', 'STR', 'DATA', 'CLS'],
  fields: ['operation', 'data', 'my socket', 'your socket', 'byte size'],
  opaque: true,
  dissect(pdu) {
    const message = decodeMessage(pdu);
    const { type } = message;
    const fields: Field[] = [{ name: 'operation', offset: 0, length: 1, value: type }];
    let summary: string = type;
    if (message.type === 'DATA') {
      fields.push({ name: 'data', offset: 1, length: message.data.length, privacy: 'userData' });
    } else if (message.type !== 'CLS') {
      summary += ` ${message.mySocket} to ${message.yourSocket}`;
      fields.push(
        { name: 'my socket', offset: 1, length: 4, value: message.mySocket },
        { name: 'your socket', offset: 5, length: 4, value: message.yourSocket },
        { name: 'byte size', offset: 9, length: 1, value: message.byteSize },
      );
    }
    return { protocol: 'ncp', type, summary, fields, payloads: [] };
  },
};
