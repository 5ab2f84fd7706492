import { concat, EMPTY } from '@septet/core';
import { encodeTlvs, type Tlv } from '@septet/osi/codecs/tlv';
import { encodeDefinition } from './definition.ts';
import { Invalid, writeDiagnostic } from './diagnostic.ts';
import { ACTIONS, ENCLOSURES, LONGEST_TRANSPARENT_DATA, MESSAGE_TYPES, TYPES, type Message } from './message.ts';
import { encodeIds, encodeParameters } from './parameter-list.ts';
import { name as characters } from './values.ts';

const tlv = (type: number, value: Uint8Array | undefined): Tlv | undefined => value && { type, value };
const compound = (type: number, ...components: (Tlv | undefined)[]): Tlv | undefined =>
  components.some(Boolean) ? { type, value: encodeTlvs(components) } : undefined;

export function encodeMessage(message: Message): Uint8Array {
  const header = [MESSAGE_TYPES[message.name]];
  if (message.name === 'NDQ') return concat([Uint8Array.from(header), message.elements ?? EMPTY]);
  const { diagnostic, transparentData = EMPTY, writes } = message;
  if (writes) {
    const pairs = writes.flatMap(({ area, information }) => [
      tlv(TYPES.areaIdentifier, characters.encode(area)),
      tlv(TYPES.areaInformation, information),
    ]);
    return encodeTlvs(pairs, header);
  }
  if (transparentData.length > LONGEST_TRANSPARENT_DATA) {
    throw new Invalid(`its transparent data is over the limit of ${LONGEST_TRANSPARENT_DATA} octets`);
  }
  const common = [
    tlv(TYPES.diagnostic, diagnostic && writeDiagnostic(diagnostic)),
    transparentData.length > 0 && tlv(TYPES.transparentData, transparentData),
  ];
  return encodeTlvs([...common, ...particulars(message)], header);
}

function particulars(message: Message): (Tlv | undefined)[] {
  const { fixed, initial, destination, action, ids = [], parameters = [] } = message;
  const nested = tlv(TYPES.protocolDefinition, initial && encodeDefinition(initial, false));
  const identifiers = compound(TYPES.identifierList, ...encodeIds(ids));
  const special = tlv(TYPES.specialInformation, message.specialInformation);
  if (message.name === 'PNQ' || message.name === 'PNR') {
    return [compound(TYPES.specificParameters, nested, identifiers, ...encodeParameters(parameters), special)];
  }
  return [
    tlv(TYPES.protocolDefinition, fixed && encodeDefinition(fixed, true)),
    compound(TYPES.fixedParameters, tlv(TYPES.specialConventions, message.specialConventions)),
    compound(TYPES.initialParameters, nested),
    tlv(TYPES.destination, destination && Uint8Array.of(ENCLOSURES.indexOf(destination) + 1)),
    tlv(TYPES.action, action && Uint8Array.of(ACTIONS.indexOf(action) + 1)),
    identifiers,
    compound(TYPES.parameterList, ...encodeParameters(parameters)),
    special,
  ];
}
