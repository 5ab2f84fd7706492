// TypeSpecification (ISO 9506-2, 14.2).
import { context, encode, type Element } from '@septet/iso/codecs/ber';
import type { Kind, VariableType } from '@septet/primitives/mms';
import { isComposite, KINDS, TAGS } from './data.ts';
import { MAX_NESTING, TooDeep } from './pdu.ts';

const { constructed, integer, sequence } = encode;
const UNSIZED: readonly Kind[] = ['boolean', 'utcTime', 'generalizedTime', 'objectId'];

export function int32Of(element: Element): number {
  const number = element.integer();
  if (number !== (number | 0)) throw element.fault('does not fit 32 bits');
  return number;
}

export function decodeType(element: Element, name = '', level = 1): VariableType {
  const kind = KINDS.get(element.choice);
  if (!kind) throw element.fault(element.choice === 0 ? 'names a type, and does not describe it' : 'is not a type');
  if (isComposite(kind) && level > MAX_NESTING) throw new TooDeep(element.offset);
  const type = { name, kind, size: 0, components: [] };
  switch (kind) {
    case 'array': {
      const components = [decodeType(element.need(context(2), 'element type').inner, '', level + 1)];
      return { ...type, size: int32Of(element.need(context(1), 'number of elements')), components };
    }
    case 'structure': {
      const component = (each: Element): VariableType =>
        decodeType(each.need(context(1), 'type').inner, each.find(context(0))?.text(), level + 1);
      return { ...type, components: element.need(context(1), 'components').children.map(component) };
    }
    case 'float32':
      return element.at(0, 'width').integer() > 32 ? { ...type, kind: 'float64' } : type;
    case 'binaryTime':
      return { ...type, size: element.boolean() ? 6 : 4 };
    default:
      return UNSIZED.includes(kind) ? type : { ...type, size: int32Of(element) };
  }
}

function encodeComponent(type: VariableType): Uint8Array {
  return sequence([encode.text(type.name, context(0)), constructed(context(1), [encodeType(type)])]);
}

export function encodeType({ kind, size, components }: VariableType): Uint8Array {
  const tag = context(TAGS[kind]);
  switch (kind) {
    case 'array':
      return constructed(tag, [integer(size, context(1)), constructed(context(2), components.map(encodeType))]);
    case 'structure':
      return constructed(tag, [constructed(context(1), components.map(encodeComponent))]);
    case 'float32':
      return constructed(tag, [integer(32), integer(8)]);
    case 'float64':
      return constructed(tag, [integer(64), integer(11)]);
    case 'binaryTime':
      return encode.boolean(size === 6, tag);
    default:
      return UNSIZED.includes(kind) ? encode.nothing(tag) : integer(size, tag);
  }
}
