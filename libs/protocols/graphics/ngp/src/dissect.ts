import { OctetReader, type Dissector, type Field } from '@septet/core';
import { readCommand } from '@septet/graphics/codecs/ngp';

const MOST_FIELDS = 100;

/** For a piece of the stream that begins with a command. What a picture shows is its user's data. */
export const ngpDissector: Dissector = {
  protocol: 'ngp',
  dissect(pdu) {
    const reader = new OctetReader(pdu);
    const fields: Field[] = [];
    while (fields.length < MOST_FIELDS) {
      const { offset } = reader;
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
