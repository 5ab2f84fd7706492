import { encodeTlvs, type Tlv } from '@septet/osi/codecs/tlv';
import { encodeData } from './data.ts';
import { writeDiagnostic } from './diagnostic.ts';
import { encodeEnvironment } from './environment.ts';
import { MESSAGE_TYPES, PARAMETER, PROTOCOL, type Message } from './message.ts';

/** Parameters go in the order of their types, and those with default values are left out. */
export function encodeMessage(message: Message): Uint8Array {
  if (message.name === 'DTQ') return encodeData(message);
  const parameters: Tlv[] = [];
  const add = (type: number, values: readonly Uint8Array[]): void => {
    for (const value of values) parameters.push({ type, value });
  };
  if ('diagnostic' in message && message.diagnostic) add(PARAMETER.diagnostic, [writeDiagnostic(message.diagnostic)]);
  if ('transparentData' in message && message.transparentData.length > 0) {
    add(PARAMETER.transparentData, [message.transparentData]);
  }
  if (message.name === 'CNQ' || message.name === 'CNR') {
    const subset = message.subset === 'dpB' ? PROTOCOL.subsetB : 0;
    add(PARAMETER.protocolDefinition, [Uint8Array.of(PROTOCOL.identifier, PROTOCOL.version1, subset)]);
    add(PARAMETER.specialConventions, message.specialConventions);
    if (message.compression) add(PARAMETER.compression, [Uint8Array.of(1)]);
  } else if (message.name === 'PNQ' || message.name === 'PNR') {
    add(PARAMETER.environment, encodeEnvironment(message.environment));
    add(PARAMETER.specialInformation, message.specialInformation);
  }
  return encodeTlvs(parameters, [MESSAGE_TYPES[message.name]]);
}
