import { MESSAGE_TYPES } from './messages.ts';
import { toHex, type Dissector, type Field } from '@septet/core';
import { decodeTlvs, nestedTlvs, type LocatedTlv } from '@septet/osi/codecs/tlv';
import type { Diagnostic } from '@septet/primitives/file';
import { decodeDisconnect, decodeMessage } from './decode.ts';
import { explain } from './diagnostics.ts';
import { isAggregate, PARAMETERS, type Parameter } from './parameters.ts';
import * as value from './values.ts';

const protocol = 'vfp';

/**
 * Explains the transparent data of a presentation primitive. DP, AT and RT have no header, but cannot be taken for a
 * message that has one: SP is longer than AT, and no message of three octets starts as a failure's diagnostic does.
 */
export const fileDissector: Dissector = {
  protocol,
  types: [...Object.keys(MESSAGE_TYPES), 'DP', 'AT', 'RT'],
  fields: ['message-type', ...labelsOf(PARAMETERS)],
  notIn: ['P-END-DU.request', 'P-END-DU.indication'],
  dissect(pdu) {
    const [first = 0, second] = pdu;
    if (pdu.length === 3 && (first === 0x20 || first === 0x30) && second !== 26 && second !== 63) {
      const reason = explain(decodeDisconnect(pdu));
      const fields = [{ name: 'diagnostic', offset: 0, length: 3, value: reason }];
      return { protocol, type: 'DP', summary: `DP ${reason}`, fields, payloads: [] };
    }
    if ((first === 1 && pdu.length === 4) || first === 17) {
      const type = first === 1 ? 'AT' : 'RT';
      const fields = fieldsOf(pdu, decodeTlvs(pdu), PARAMETERS);
      return { protocol, type, summary: `${type} ${String(fields[0]?.value)}`, fields, payloads: [] };
    }
    const message = decodeMessage(pdu);
    const notes = 'diagnostics' in message ? message.diagnostics.map(explain) : [];
    if ('processingMode' in message) notes.push(message.processingMode);
    if ('restartPosition' in message) notes.push(`at ${message.restartPosition}`);
    const header = { name: 'message-type', offset: 0, length: 1, value: message.name };
    const fields = [header, ...fieldsOf(pdu, decodeTlvs(pdu, 1), PARAMETERS)];
    return { protocol, type: message.name, summary: [message.name, ...notes].join(' '), fields, payloads: [] };
  },
};

function labelsOf(parameters: readonly Parameter[]): string[] {
  return parameters.flatMap(({ label, content }) => [label, ...(isAggregate(content) ? labelsOf(content) : [])]);
}

function fieldsOf(pdu: Uint8Array, items: readonly LocatedTlv[], known: readonly Parameter[]): Field[] {
  return items.map((item) => {
    const { offset, length } = item;
    const parameter = known.find(({ type }) => type === item.type);
    if (!parameter) return { name: `parameter ${item.type}`, offset, length };
    const { label: name, content, secret } = parameter;
    if (secret) return { name, offset, length, privacy: 'secret' };
    if (isAggregate(content)) return { name, offset, length, children: fieldsOf(pdu, nestedTlvs(pdu, item), content) };
    const decoded = content.decode(item.value);
    return {
      name,
      offset,
      length,
      value: content === value.diagnostic ? explain(decoded as Diagnostic) : show(decoded),
    };
  });
}

function show(decoded: unknown): Field['value'] {
  if (decoded instanceof Uint8Array) return toHex(decoded, ' ');
  return typeof decoded === 'object' ? JSON.stringify(decoded) : (decoded as Field['value']);
}
