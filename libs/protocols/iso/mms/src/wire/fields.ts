// The parts from which the dissector's grammar is built. Each reads one element, and adds what it finds to a list.
import { DecodeError, toHex, type Field } from '@septet/core';
import { nameOfTag, type Element } from '@septet/iso/codecs/ber';
import type { Kind, VariableType } from '@septet/primitives/mms';
import { describeType } from '../values/types.ts';
import { nameOf, type CodedChoice, type Codes } from './codes.ts';
import { decodeFailure, floatOf, isComposite, KINDS, textOf } from './data.ts';
import { decodeChoice } from './decode.ts';
import { decodeName, decodeVariable } from './names.ts';
import { MAX_NESTING, TooDeep } from './pdu.ts';
import { decodeType } from './type.ts';

export type Reader = (element: Element, fields: Field[]) => void;

/** The alternatives of Data, as the ASN.1 module names them. */
const DATA_NAMES = `- array structure boolean bit-string integer unsigned floating-point - octet-string visible-string
  generalized-time binary-time bcd booleanArray objId mMSString utc-time`.split(/\s+/);

/** Every name that the grammar gives a field. It is complete once the grammar is built. */
export const fieldNames = new Set([...DATA_NAMES.filter((name) => name !== '-'), 'service', 'type', 'fileData']);

export function field(name: string, read: (element: Element) => Field['value']): Reader {
  fieldNames.add(name);
  return (element, fields) =>
    void fields.push({ name, offset: element.offset, length: element.length, value: read(element) });
}

export const text = (name: string): Reader => field(name, (element) => element.text());
export const number = (name: string): Reader => field(name, (element) => element.integer());
export const flag = (name: string): Reader => field(name, (element) => element.boolean());
export const objectName = (name: string): Reader => field(name, decodeName);
export const coded = (name: string, codes: Codes): Reader => field(name, (element) => nameOf(codes, element.integer()));
export const codedChoice = (name: string, choice: CodedChoice): Reader =>
  field(name, (element) => decodeChoice(choice, element).join(' '));

/** For a SEQUENCE OF, and for an explicit tag. */
export const each =
  (read: Reader): Reader =>
  (element, fields) => {
    for (const child of element.children) read(child, fields);
  };

/** A CHOICE, by context tag. */
export const oneOf =
  (readers: Readonly<Record<number, Reader>>, otherwise: Reader = anything): Reader =>
  (element, fields) =>
    (readers[element.choice] ?? otherwise)(element, fields);

/** A SEQUENCE whose members have context tags. */
export const members = (readers: Readonly<Record<number, Reader>>): Reader => each(oneOf(readers));

/** A SEQUENCE whose members are known by their places. */
export const inOrder =
  (...readers: Reader[]): Reader =>
  (element, fields) =>
    element.children.forEach((child, place) => (readers[place] ?? anything)(child, fields));

/** What the grammar does not describe is shown by its tags, and is taken to be user data. */
export function anything(element: Element, fields: Field[]): void {
  const { offset, length, tag } = element;
  const name = nameOfTag(tag);
  if (element.constructed) {
    const children: Field[] = [];
    for (const child of element.children) anything(child, children);
    fields.push({ name, offset, length, children });
  } else if (element.start < element.end) {
    const octets = element.contents;
    const isText = octets.length > 1 && octets.every((octet) => octet >= 0x20 && octet < 0x7f);
    const value = isText ? element.text() : octets.length <= 64 ? toHex(octets) : undefined;
    fields.push({ name, offset, length, value, privacy: 'userData' });
  }
}

export const fileData: Reader = ({ offset, length }, fields) =>
  void fields.push({ name: 'fileData', offset, length, privacy: 'userData' });

function valueOf(element: Element, kind: Kind): Field['value'] {
  if (kind === 'boolean') return element.boolean();
  if (kind === 'integer' && element.end - element.start <= 6) return element.integer();
  if (kind === 'unsigned' && element.end - element.start <= 6) return Number(textOf(element, kind));
  if (kind !== 'float32') return textOf(element, kind);
  // Six decimals, as other analysers show it, unless that would hide a small number.
  const float = floatOf(element);
  if (!Number.isFinite(float)) return String(float);
  const size = Math.abs(float);
  return size >= 1e9 ? float : size >= 1e-3 ? Math.round(float * 1e6) / 1e6 : Number(float.toPrecision(6));
}

export function data(element: Element, fields: Field[], level = 1): void {
  const { offset, length, choice } = element;
  const kind = KINDS.get(choice);
  const name = DATA_NAMES[choice] ?? '';
  if (!kind) return anything(element, fields);
  if (!isComposite(kind)) {
    fields.push({ name, offset, length, value: valueOf(element, kind), privacy: 'userData' });
    return;
  }
  if (level > MAX_NESTING) throw new TooDeep(offset);
  const children: Field[] = [];
  for (const item of element.children) data(item, children, level + 1);
  fields.push({ name, offset, length, children });
}

export const failure = field('failure', decodeFailure);
export const results = each(oneOf({ 0: failure }, data));
export const variables = each(field('variable', decodeVariable));
export const selection = oneOf({ 0: variables, 1: each(objectName('variableListName')) });

export function typeSpecification(element: Element, fields: Field[]): void {
  const { offset, length } = element;
  const fieldOf = (type: VariableType): Field => ({
    ...{ name: 'type', offset, length, value: `${type.name} ${describeType(type)}`.trim() },
    ...(isComposite(type.kind) && { children: type.components.map(fieldOf) }),
  });
  try {
    fields.push(fieldOf(decodeType(element)));
  } catch (error) {
    // A type may refer to another by its name.
    if (!(error instanceof DecodeError) || error instanceof TooDeep) throw error;
    anything(element, fields);
  }
}
