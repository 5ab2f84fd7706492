import { toHex, type Dissection, type Dissector, type Field } from '@septet/core';
import { decodeTlvs, type LocatedTlv } from '@septet/osi/codecs/tlv';
import type { Definition, Parameter } from '@septet/primitives/vt';
import { scalarOf, typeOf } from '../environment/parameters.ts';
import { decodeMessage } from './decode.ts';
import { describeDiagnostic } from './diagnostic.ts';
import { MESSAGE_TYPES, TYPES, type Message } from './message.ts';

const NAMES = new Map<number, string>(
  Object.entries(TYPES).map(([name, type]) => [type, name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)]),
);
const PROTOCOL = 'virtual-terminal';

export const virtualTerminalDissector: Dissector = {
  protocol: PROTOCOL,
  types: Object.keys(MESSAGE_TYPES),
  fields: ['message type', 'protocol elements', 'parameter', ...NAMES.values()],
  dissect(pdu): Dissection {
    const message = decodeMessage(pdu);
    const { name, fixed, initial, diagnostic, destination, writes } = message;
    const contents: Field[] =
      name === 'NDQ'
        ? [{ name: 'protocol elements', offset: 1, length: pdu.length - 1, privacy: 'userData' }]
        : decodeTlvs(pdu, 1).map((tlv) => fieldOf(tlv, message));
    const remarks = [diagnostic?.severity, describe(fixed), describe(initial), destination, writes?.[0]?.area];
    return {
      protocol: PROTOCOL,
      type: name,
      summary: [name, ...remarks].filter(Boolean).join(' '),
      fields: [{ name: 'message type', value: pdu[0], offset: 0, length: 1 }, ...contents],
      payloads: [],
    };
  },
};

function fieldOf({ type, value, valueOffset }: LocatedTlv, message: Message): Field {
  const field = { name: NAMES.get(type) ?? 'parameter', offset: valueOffset, length: value.length };
  if (type === TYPES.transparentData || type === TYPES.areaInformation) {
    return { ...field, privacy: message.name === 'CNQ' ? 'secret' : 'userData' };
  }
  return { ...field, value: meaningOf(type, value, message) || toHex(value, ' ') };
}

function meaningOf(type: number, value: Uint8Array, message: Message): string | undefined {
  const { diagnostic, ids = [], parameters = [] } = message;
  switch (type) {
    case TYPES.diagnostic:
      return diagnostic && describeDiagnostic(diagnostic);
    case TYPES.protocolDefinition:
      return describe(message.fixed);
    case TYPES.initialParameters:
      return describe(message.initial);
    case TYPES.destination:
      return message.destination;
    case TYPES.action:
      return message.action;
    case TYPES.areaIdentifier:
      return String.fromCharCode(...value);
    case TYPES.specificParameters:
    case TYPES.identifierList:
    case TYPES.parameterList:
      return [...ids.map((id) => typeOf(id).name), ...parameters.map(describeParameter)].join('; ');
    default:
      return undefined;
  }
}

function describe({ subsets, profile }: Definition = { subsets: [] }): string {
  const sizes = profile && [profile.r1, profile.r2, profile.r3].filter((size) => size !== undefined);
  const names = subsets.map((subset) => `VTB-${subset.toUpperCase()}`);
  return [...names, ...(profile ? [`P${profile.number}(${sizes?.join()})`] : [])].join(' ');
}

function describeParameter({ id, values }: Parameter): string {
  const shown = values.map((value) => (value.upTo === undefined ? scalarOf(value) : `${value.number}..${value.upTo}`));
  return `${typeOf(id).name} ${shown.join(', ')}`;
}
