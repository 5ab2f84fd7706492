// Types as users write them, such as float32, int16, visible-string(255) and bit-string(13).
import type { Data, Kind, VariableType } from '@septet/primitives/mms';
import { simple } from '../wire/data.ts';

const NAMES: Readonly<Record<Kind, string>> = {
  structure: 'structure',
  array: 'array',
  boolean: 'boolean',
  integer: 'int',
  unsigned: 'uint',
  float32: 'float32',
  float64: 'float64',
  bitString: 'bit-string',
  octetString: 'octet-string',
  visibleString: 'visible-string',
  mmsString: 'mms-string',
  utcTime: 'utc-time',
  binaryTime: 'binary-time',
  generalizedTime: 'generalized-time',
  bcd: 'bcd',
  booleanArray: 'boolean-array',
  objectId: 'object-id',
};

const STRINGS: readonly Kind[] = ['bitString', 'octetString', 'visibleString', 'mmsString'];

export const TYPE_EXAMPLES =
  'boolean, int32, uint8, float32, visible-string(255), mms-string, octet-string(8), bit-string(13) or utc-time';

export const typeOf = (kind: Kind, size = 0, name = '', components: readonly VariableType[] = []): VariableType => ({
  name,
  kind,
  size,
  components,
});

export const structureOf = (name: string, components: readonly VariableType[]): VariableType =>
  typeOf('structure', 0, name, components);

export function describeType({ kind, size, components: [element] }: VariableType): string {
  if (kind === 'array' && element) return `${describeType(element)}[${size}]`;
  if (kind === 'integer' || kind === 'unsigned') return `${NAMES[kind]}${size || ''}`;
  return STRINGS.includes(kind) && size !== 0 ? `${NAMES[kind]}(${Math.abs(size)})` : NAMES[kind];
}

const SYNONYMS = new Map(
  Object.entries({
    bool: 'boolean',
    integer: 'int',
    unsigned: 'uint',
    float: 'float32',
    double: 'float64',
    string: 'visiblestring',
    timestamp: 'utctime',
    quality: 'bitstring13',
  }),
);

/** A simple type, or an array of one, in any letter case. Nothing if it is neither. */
export function parseType(text: string): VariableType | undefined {
  const [, element, count] = /^([^[]*)\[\s*([1-9]\d{0,5})\s*\]\s*$/.exec(text) ?? [];
  if (element !== undefined) {
    const type = parseType(element);
    return type && typeOf('array', Number(count), '', [type]);
  }
  const word = text.toLowerCase().replace(/[-_\s()]/g, '');
  const folded = SYNONYMS.get(word) ?? word;
  if (folded === 'float32' || folded === 'float64') return typeOf(folded);
  const [, name, digits] = /^([a-z]+)([1-9]\d{0,4})?$/.exec(folded) ?? [];
  const kind = (Object.keys(NAMES) as Kind[]).find((each) => NAMES[each].replace('-', '') === name);
  const size = digits === undefined ? undefined : Number(digits);
  if (kind === 'integer' || kind === 'unsigned') return (size ?? 0) <= 128 ? typeOf(kind, size ?? 32) : undefined;
  if (kind === 'bitString') return size === undefined ? undefined : typeOf(kind, size);
  if (kind && STRINGS.includes(kind)) return typeOf(kind, -(size ?? 255));
  if (size !== undefined) return undefined;
  if (kind === 'binaryTime') return typeOf(kind, 6);
  return kind === 'boolean' || kind === 'utcTime' || kind === 'generalizedTime' ? typeOf(kind) : undefined;
}

/** The value of a simple variable that nothing has set. */
export function zeroOf({ kind, size }: VariableType): Data {
  switch (kind) {
    case 'boolean':
      return simple(kind, false);
    case 'bitString':
      return simple(kind, '0'.repeat(Math.abs(size)));
    case 'octetString':
      return simple(kind, '00'.repeat(Math.max(0, size)));
    case 'visibleString':
    case 'mmsString':
      return simple(kind, '');
    case 'utcTime':
    case 'generalizedTime':
      return simple(kind, '1970-01-01T00:00:00.000Z');
    case 'binaryTime':
      return simple(kind, size === 6 ? '1984-01-01T00:00:00.000Z' : '00:00:00.000');
    default:
      return simple(kind, 0);
  }
}

export function rangeOf({ kind, size }: VariableType): [least: bigint, most: bigint] {
  const bits = BigInt(size > 0 && size <= 128 && kind !== 'bcd' ? size : 64);
  return kind === 'integer' ? [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n] : [0n, (1n << bits) - 1n];
}

/** The DataAccessError for writing this value to a variable of this type, if it does not fit. */
export function misfit(type: VariableType, { kind, value, items }: Data): string | undefined {
  const { size, components } = type;
  if (kind !== type.kind) return 'type-inconsistent';
  if (kind === 'structure' || kind === 'array') {
    if (items.length !== (kind === 'array' ? size : components.length)) return 'type-inconsistent';
    for (const [index, item] of items.entries()) {
      const fault = misfit(components[kind === 'array' ? 0 : index] as VariableType, item);
      if (fault) return fault;
    }
  } else if (kind === 'integer' || kind === 'unsigned') {
    const [least, most] = rangeOf(type);
    if (BigInt(value) < least || BigInt(value) > most) return 'object-value-invalid';
  } else if (STRINGS.includes(kind) && size !== 0) {
    const length = kind === 'octetString' ? value.length / 2 : [...value].length;
    if (size < 0 ? length > -size : length !== size) return 'object-value-invalid';
  }
  return undefined;
}
