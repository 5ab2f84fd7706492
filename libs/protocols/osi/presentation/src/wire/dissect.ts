import { toHex, type Dissection, type Dissector, type Field } from '@septet/core';
import { decodeTlvs, type LocatedTlv } from '@septet/osi/codecs/tlv';
import type { TransferEnvironment } from '@septet/primitives/presentation';
import { decodeMessage } from './decode.ts';
import { describeDiagnostic, readDiagnostic, spelledOut } from './diagnostic.ts';
import { decodeEnvironment } from './environment.ts';
import { PARAMETER, type DataMessage, type Message } from './message.ts';

const NAMES = new Map<number, string>(Object.entries(PARAMETER).map(([name, type]) => [type, spelledOut(name)]));
const TRANSPARENT = 'transparent data';

export const presentationDissector: Dissector = {
  protocol: 'presentation',
  types: ['CNQ', 'CNR', 'RLQ', 'RLR', 'PNQ', 'PNR', 'DTQ'],
  fields: ['message type', 'formatted data', 'parameter', ...NAMES.values()],
  notIn: ['S-END-DU.request', 'S-END-DU.indication'],
  dissect(pdu): Dissection {
    const message = decodeMessage(pdu);
    const parameters =
      message.name === 'DTQ' ? dataFields(message, pdu.length) : decodeTlvs(pdu, 1).map((tlv) => fieldOf(tlv, message));
    return {
      protocol: 'presentation',
      type: message.name,
      summary: [message.name, ...remarksOn(message)].filter(Boolean).join(' '),
      fields: [{ name: 'message type', value: pdu[0], offset: 0, length: 1 }, ...parameters],
      payloads: parameters.filter(({ name }) => name === TRANSPARENT).map(({ offset, length }) => ({ offset, length })),
    };
  },
};

function dataFields({ transparentData, formattedData }: DataMessage, end: number): Field[] {
  const formatted = end - formattedData.length;
  const fields: Field[] = [
    {
      name: TRANSPARENT,
      offset: formatted - transparentData.length,
      length: transparentData.length,
      privacy: 'userData',
    },
    { name: 'formatted data', offset: formatted, length: formattedData.length, privacy: 'userData' },
  ];
  return fields.filter(({ length }) => length > 0);
}

function fieldOf({ type, value, valueOffset }: LocatedTlv, message: Message): Field {
  const field = { name: NAMES.get(type) ?? 'parameter', offset: valueOffset, length: value.length };
  switch (type) {
    case PARAMETER.transparentData:
    case PARAMETER.specialInformation:
      return { ...field, privacy: message.name === 'CNQ' ? 'secret' : 'userData' };
    case PARAMETER.diagnostic:
      return { ...field, value: describeDiagnostic(readDiagnostic(value)) };
    case PARAMETER.environment:
      return { ...field, value: describeEnvironment(decodeEnvironment([value])) };
    default:
      return { ...field, value: toHex(value, ' ') };
  }
}

function describeEnvironment({ dataTypes, compression }: TransferEnvironment): string {
  const types = dataTypes.map(({ type, syntaxes }) => [spelledOut(type), ...syntaxes].join(' '));
  return [...types, ...(compression === undefined ? [] : [compression ? 'STD-1' : 'no compression'])].join(', ');
}

function remarksOn(message: Message): (string | false)[] {
  if ('diagnostic' in message && message.diagnostic?.severity === 'failure') return ['failure'];
  if ('subset' in message) return [message.subset === 'dpB' ? 'DP-B' : 'DP-A', message.compression && 'STD-1'];
  if ('environment' in message) return [describeEnvironment(message.environment)];
  return [message.name === 'DTQ' && message.compressed && 'compressed'];
}
