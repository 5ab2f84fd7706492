import { OctetReader, type Dissector, type Field } from '@septet/core';
import { OPCODES, readCommand } from './commands.ts';

const MOST_FIELDS = 100;

/**
 * A stream is cut into TSDUs anywhere, so what is no command may be the middle of one: only the display can tell, and
 * it reports a bad stream itself. What a picture shows is its user's data.
 */
export const ngpDissector: Dissector = {
  protocol: 'ngp',
  types: ['commands'],
  fields: [...OPCODES.flatMap((name) => name ?? []), 'code', 'operands', 'octets'],
  notIn: ['T-DISCONNECT.request', 'T-DISCONNECT.indication'],
  dissect(pdu) {
    const reader = new OctetReader(pdu);
    const fields: Field[] = [];
    while (fields.length < MOST_FIELDS) {
      const { offset } = reader;
      if (!reader.done && !OPCODES[pdu[offset] ?? 0]) {
        const octets: Field = { name: 'octets', offset: 0, length: pdu.length, privacy: 'userData' };
        const summary = `${pdu.length} octets of the stream`;
        return { protocol: 'ngp', type: 'commands', summary, fields: [octets], payloads: [] };
      }
      const command = readCommand(reader);
      if (!command) break;
      const operands = { offset: offset + 1, length: reader.offset - offset - 1, privacy: 'userData' } as const;
      const children: Field[] = [{ name: 'code', offset, length: 1, value: pdu[offset] }];
      if (operands.length > 0)
        children.push({
          name: 'operands',
          ...operands,
          value: 'x' in command ? `${command.x}, ${command.y}` : undefined,
        });
      fields.push({ name: command.name, offset, length: reader.offset - offset, children });
    }
    const summary =
      fields
        .slice(0, 3)
        .map(({ name }) => name)
        .join(', ') + (fields.length > 3 ? '…' : '');
    return { protocol: 'ngp', type: 'commands', summary, fields, payloads: [] };
  },
};
