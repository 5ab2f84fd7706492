import { decodeSymbolic, decodeTlvs, type Tlv } from '@septet/osi/codecs/tlv';
import type { AreaWrite } from '@septet/primitives/vt';
import { decodeDefinition } from './definition.ts';
import { Invalid, readDiagnostic } from './diagnostic.ts';
import { ACTIONS, ENCLOSURES, LONGEST_TRANSPARENT_DATA, MESSAGE_TYPES, TYPES } from './message.ts';
import type { Contents, Message, MessageName } from './message.ts';
import { decodeIds, decodeParameters, LIST, RANGE } from './parameter-list.ts';
import { name as characters } from './values.ts';

type TypeName = keyof typeof TYPES;

const NAMES = new Map<number, MessageName>(
  Object.entries(MESSAGE_TYPES).map(([name, type]) => [type, name as MessageName]),
);
const CONNECT: TypeName[] = ['transparentData', 'protocolDefinition', 'fixedParameters', 'initialParameters'];

/** Clause 3.2: the parameters that each message may have, and the one that it must have. */
const CONTENTS: Record<Exclude<MessageName, 'NDQ' | 'NCQ' | 'FCQ'>, [allowed: TypeName[], needed?: TypeName]> = {
  CNQ: [CONNECT, 'protocolDefinition'],
  CNR: [['diagnostic', ...CONNECT]],
  RLQ: [['transparentData']],
  RLR: [['diagnostic', 'transparentData']],
  PNQ: [['transparentData', 'specificParameters']],
  PNR: [['diagnostic', 'transparentData', 'specificParameters']],
  CEQ: [['transparentData', 'initialParameters', 'destination', 'action', 'specialInformation'], 'destination'],
  CER: [['diagnostic', 'transparentData', 'destination']],
  NIQ: [['transparentData', 'identifierList']],
  NOQ: [['transparentData', 'parameterList']],
  NAQ: [['transparentData', 'parameterList']],
  NRQ: [['transparentData', 'identifierList']],
};

const READERS: Partial<Record<TypeName, (value: Uint8Array, outer: boolean) => Contents>> = {
  diagnostic: (value) => ({ diagnostic: readDiagnostic(value) }),
  transparentData(value) {
    if (value.length <= LONGEST_TRANSPARENT_DATA) return { transparentData: value };
    throw new Invalid('the transparent data is too long', 'illegal parameter value', [TYPES.transparentData]);
  },
  protocolDefinition: (value, outer) => ({ [outer ? 'fixed' : 'initial']: decodeDefinition(value, outer) }),
  fixedParameters: (value) => readAll(decodeTlvs(value), ['specialConventions']),
  initialParameters: (value) => readAll(decodeTlvs(value), ['protocolDefinition']),
  destination: (value) => ({ destination: symbolOf(value, ENCLOSURES, TYPES.destination) }),
  action: (value) => ({ action: symbolOf(value, ACTIONS, TYPES.action) }),
  identifierList: (value) => ({ ids: decodeIds(decodeTlvs(value)) }),
  parameterList: (value) => ({ parameters: decodeParameters(decodeTlvs(value)) }),
  specialConventions: (value) => ({ specialConventions: value }),
  specialInformation: (value) => ({ specialInformation: value }),
  // 3.3.6.1.3 has the parameters bare, and 2.3.6.1 has them in a pp-param-list.
  specificParameters(value) {
    const tlvs = decodeTlvs(value);
    const isBare = ({ type }: Tlv): boolean => type >= 64 || type === LIST || type === RANGE;
    const others = tlvs.filter((tlv) => !isBare(tlv));
    const contents = readAll(others, ['protocolDefinition', 'identifierList', 'parameterList', 'specialInformation']);
    const bare = tlvs.filter(isBare);
    if (bare.length === 0) return contents;
    if (contents.parameters) throw new Invalid('there are two parameter lists', 'illegally duplicated parameter');
    return { ...contents, parameters: decodeParameters(bare) };
  },
};

export function decodeMessage(pdu: Uint8Array): Message {
  const name = NAMES.get(pdu[0] ?? 0);
  if (!name) throw new Invalid(`${pdu[0] ?? 'nothing'} is not a message type`, 'illegal message type');
  if (name === 'NDQ') return { name, elements: pdu.subarray(1) };
  const tlvs = decodeTlvs(pdu, 1);
  if (name === 'NCQ' || name === 'FCQ') return { name, writes: readWrites(tlvs) };
  const [allowed, needed] = CONTENTS[name];
  if (needed && !tlvs.some(({ type }) => type === TYPES[needed])) {
    throw new Invalid(`${name} lacks parameter ${TYPES[needed]}`, 'unset parameter value', [TYPES[needed]]);
  }
  return { name, ...readAll(tlvs, allowed, true) };
}

/** Clause 3.3.6 lets a receiver take parameters in any order. */
function readAll(tlvs: readonly Tlv[], allowed: readonly TypeName[], outer = false): Contents {
  const contents: Contents = {};
  const seen = new Set<number>();
  for (const { type, value } of tlvs) {
    const name = allowed.find((each) => TYPES[each] === type);
    if (!name) throw new Invalid(`parameter ${type} does not belong there`, 'illegal parameter type', [type]);
    if (seen.has(type)) throw new Invalid(`parameter ${type} occurs twice`, 'illegally duplicated parameter', [type]);
    seen.add(type);
    Object.assign(contents, READERS[name]?.(value, outer));
  }
  return contents;
}

function symbolOf<T>(value: Uint8Array, meanings: readonly T[], type: number): T {
  const meaning = meanings[decodeSymbolic(value) - 1];
  if (!meaning) throw new Invalid(`parameter ${type} has a reserved value`, 'illegal parameter value', [type]);
  return meaning;
}

function readWrites(tlvs: readonly Tlv[]): AreaWrite[] {
  const writes: AreaWrite[] = [];
  for (let index = 0; index < tlvs.length; index += 2) {
    const [area, information] = [tlvs[index], tlvs[index + 1]];
    if (area?.type !== TYPES.areaIdentifier || information?.type !== TYPES.areaInformation) {
      throw new Invalid('the name of an area must be followed by its information', 'illegal parameter sequence');
    }
    writes.push({ area: `${characters.decode(area.value)}`, information: information.value });
  }
  return writes;
}
