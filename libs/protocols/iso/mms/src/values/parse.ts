import { EncodeError } from '@septet/core';
import type { Data, VariableType } from '@septet/primitives/mms';
import { encodeData, floatText, simple } from '../wire/data.ts';
import { describeType, misfit, rangeOf } from './types.ts';

/** A value as a person gives it: text, or for a structure or an array, its items in order or by name. */
export type Given = string | readonly Given[] | { readonly [name: string]: Given };

const TRUTH = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, 'true'] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, 'false'] as const),
]);
const SPECIAL = new Map(Object.entries({ nan: NaN, inf: Infinity, infinity: Infinity }));

function integerOf(text: string): string | undefined {
  const [, sign, digits] = /^([+-]?)(\d{1,40}|0x[0-9a-f]{1,32})(?:\.0+)?$/i.exec(text) ?? [];
  return digits && String(BigInt(digits) * (sign === '-' ? -1n : 1n));
}

function floatOf({ kind }: VariableType, text: string): string | undefined {
  const special = SPECIAL.get(text.toLowerCase().replace(/^[+-]/, ''));
  if (special !== undefined) return String(text.startsWith('-') ? -special : special);
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return undefined;
  const number = kind === 'float32' ? Math.fround(Number(text)) : Number(text);
  return Number.isFinite(number) ? floatText(kind, number) : undefined;
}

/** A time without a zone is in UTC. */
function timeOf({ kind, size }: VariableType, text: string): string | undefined {
  if (kind === 'binaryTime' && size === 4)
    return /^([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,3})?$/.test(text) ? text : undefined;
  const form = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:[.,](\d{1,9}))? ?(Z|[+-]\d\d:\d\d)?)?$/;
  const [, day, minute = '00:00', second = ':00', fraction = '', zone = 'Z'] = form.exec(text.toUpperCase()) ?? [];
  const time = Date.parse(`${day}T${minute}${second}${zone}`);
  if (Number.isNaN(time) || !new Date(`${day}T00:00Z`).toISOString().startsWith(day ?? '')) return undefined;
  return `${new Date(time).toISOString().slice(0, 20)}${fraction.padEnd(3, '0')}Z`;
}

/** The text of mms.proto for what was given, if that can be read at all, and how to give it. */
function normalise(type: VariableType, given: string): [text: string | undefined, form: string] {
  const { kind, size } = type;
  const text = given.trim();
  const length = size === 0 ? 'any number of' : size < 0 ? `at most ${-size}` : size;
  switch (kind) {
    case 'boolean':
      return [TRUTH.get(text.toLowerCase()), 'true or false'];
    case 'integer':
    case 'unsigned':
    case 'bcd':
      return [integerOf(text), `a whole number from ${rangeOf(type).join(' to ')}`];
    case 'float32':
    case 'float64':
      return [floatOf(type, text), 'a number that fits, such as 49.98 or 1.5e3'];
    case 'bitString':
    case 'booleanArray': {
      const bits = text.replace(/^0b|[\s_]/g, '');
      return [bits === '' || bits.length < Math.abs(size) ? undefined : bits, `${Math.abs(size)} zeros and ones`];
    }
    case 'octetString':
      return [text.toLowerCase().replace(/^0x|[\s:-]/g, ''), `${length} octets in hexadecimal`];
    case 'visibleString':
      return [/^[ -~]*$/.test(given) ? given : undefined, `${length} characters of printable ASCII`];
    case 'mmsString':
      return [given, `${length} characters`];
    case 'objectId':
      return [text, 'an object identifier, such as 1.1.999'];
    default:
      return [timeOf(type, text), `a time such as ${size === 4 ? '14:30:00' : '2024-05-17T14:30:00Z'}`];
  }
}

function itemsOf(type: VariableType, given: Given, name: string): Data[] {
  const { kind, size, components } = type;
  const count = kind === 'array' ? size : components.length;
  const byName = (named: Record<string, Given>): (Given | undefined)[] =>
    Object.keys(named).length === count
      ? components.map((each) => (Object.hasOwn(named, each.name) ? named[each.name] : undefined))
      : [];
  const items: readonly (Given | undefined)[] =
    typeof given === 'string' ? [] : Array.isArray(given) ? given : byName(given as Record<string, Given>);
  if (items.length !== count || items.includes(undefined)) {
    const form =
      kind === 'array' ? `a list of ${size} values` : `all of ${components.map((each) => each.name).join(', ')}`;
    throw new EncodeError(`${name} has the type ${describeType(type)}, which takes ${form}.`);
  }
  return items.map((item, index) => {
    const part = components[kind === 'array' ? 0 : index] as VariableType;
    return parseValue(part, item as Given, kind === 'array' ? `${name}(${index})` : `${name}$${part.name}`);
  });
}

/** Throws an `EncodeError` that names the variable, its type, and what it takes. It does not repeat the value. */
export function parseValue(type: VariableType, given: Given, name: string): Data {
  const { kind } = type;
  if (kind === 'structure' || kind === 'array') return { kind, value: '', items: itemsOf(type, given, name) };
  const [text, form] = normalise(type, typeof given === 'string' ? given : '');
  const data = simple(kind, text ?? '');
  try {
    if (text !== undefined && typeof given === 'string' && encodeData(data) && !misfit(type, data)) return data;
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
  }
  throw new EncodeError(`${name} has the type ${describeType(type)}, which takes ${form}.`);
}
