import type { Dissector, Field } from '@septet/core';
import { isCommand } from './operands.ts';

const MOST_FIELDS = 100;

/** A piece of the stream does not say which dialect it is in, so commands are given by their codes. */
export const iiasaDissector: Dissector = {
  protocol: 'iiasa',
  types: ['commands'],
  fields: ['command', 'operands or text'],
  dissect(pdu) {
    const fields: Field[] = [];
    for (let offset = 0; offset < pdu.length && fields.length < MOST_FIELDS;) {
      const value = pdu[offset] ?? 0;
      let end = offset + 1;
      while (!isCommand(value) && end < pdu.length && !isCommand(pdu[end] ?? 0)) end++;
      const extent = { offset, length: end - offset };
      fields.push(
        isCommand(value)
          ? { name: 'command', ...extent, value }
          : { name: 'operands or text', ...extent, privacy: 'userData' },
      );
      offset = end;
    }
    return { protocol: 'iiasa', type: 'commands', summary: `${pdu.length} octets of commands`, fields, payloads: [] };
  },
};
