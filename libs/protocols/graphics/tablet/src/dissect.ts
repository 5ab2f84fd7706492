import { DecodeError, OctetReader, type Dissection, type Dissector } from '@septet/core';
import { ngpDissector, OPCODES } from '@septet/graphics/codecs/ngp';
import { OPCODE, readMessage, TYPES } from './wire.ts';

function dissectStroke(pdu: Uint8Array, opcode: number): Dissection {
  const message = readMessage(new OctetReader(pdu), opcode);
  if (!message) throw new DecodeError('the stroke is incomplete');
  const { type, flags, scale, points } = message;
  const values = Object.entries({ 'op code': opcode, type, ...(type !== 'singleShot' && { flags, scale }) });
  const fields = values.map(([name, value], offset) => ({ name, value, offset, length: 1 }));
  const stroke = {
    name: 'stroke',
    offset: fields.length,
    length: pdu.length - fields.length,
    privacy: 'userData',
  } as const;
  const summary = `${type}, ${points.length} points`;
  return { protocol: 'tablet', type, summary, fields: [...fields, stroke], payloads: [] };
}

/** The layer speaks two protocols: it takes strokes by RFC 199, and echoes them by RFC 292. */
export function tabletDissector(opcode = OPCODE): Dissector {
  return {
    protocol: 'tablet',
    types: [...TYPES, ...(ngpDissector.types ?? [])],
    fields: ['op code', 'type', 'flags', 'scale', 'stroke', ...(ngpDissector.fields ?? [])],
    notIn: ngpDissector.notIn,
    dissect(pdu) {
      try {
        return dissectStroke(pdu, opcode);
      } catch (error) {
        if (error instanceof DecodeError && OPCODES[pdu[0] ?? -1]) return ngpDissector.dissect(pdu);
        throw error;
      }
    },
  };
}
