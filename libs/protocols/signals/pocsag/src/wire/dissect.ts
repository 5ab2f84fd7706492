import { DecodeError, OctetReader, type Dissector, type Field } from '@septet/core';
import { addressOf, correct, functionOf, IDLE, isMessage, SYNC } from './codeword.ts';

const PREAMBLE = 0xaaaaaaaa;

function describe(received: number, slot: number): Pick<Field, 'name' | 'value' | 'privacy'> {
  if (received === PREAMBLE) return { name: 'preamble' };
  const word = correct(received);
  if (word === undefined) return { name: 'uncorrectable', privacy: 'userData' };
  if (word === SYNC) return { name: 'synchronization' };
  if (word === IDLE) return { name: 'idle' };
  if (isMessage(word)) return { name: 'message', value: word.toString(16), privacy: 'userData' };
  return { name: 'address', value: `${addressOf(word, (slot >> 1) & 7)}, function ${functionOf(word)}` };
}

/** For a stretch of bits that begins on a codeword, as each of our transmitter's does. */
export const pocsagDissector: Dissector = {
  protocol: 'pocsag',
  types: ['preamble', 'batch'],
  fields: ['preamble', 'synchronization', 'address', 'message', 'idle', 'uncorrectable'],
  dissect(pdu) {
    if (pdu.length % 4 !== 0) throw new DecodeError('the bits are not whole codewords');
    const fields: Field[] = [];
    for (let reader = new OctetReader(pdu), slot = 0; !reader.done; slot++) {
      const field = { offset: reader.offset, length: 4, ...describe(reader.uint32(), slot) };
      if (field.name === 'synchronization') slot = -1;
      fields.push(field);
    }
    const type = fields.some(({ name }) => name === 'synchronization') ? 'batch' : 'preamble';
    const addresses = fields.filter(({ name }) => name === 'address').map(({ value }) => parseInt(String(value)));
    const summary = addresses.length > 0 ? `batch to ${addresses.join(', ')}` : type;
    return { protocol: 'pocsag', type, summary, fields, payloads: [] };
  },
};
