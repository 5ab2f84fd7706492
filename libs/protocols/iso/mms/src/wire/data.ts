// Data and AccessResult (ISO 9506-2, 14.4).
import { bytes, EncodeError, toHex } from '@septet/core';
import { context, encode, type Element } from '@septet/iso/codecs/ber';
import type { AccessResult, Data, Kind } from '@septet/primitives/mms';
import { codeOf, DATA_ACCESS_ERRORS, nameOf } from './codes.ts';
import { MAX_NESTING, TooDeep } from './pdu.ts';
import * as times from './times.ts';

/** The same tags choose a value and its type. Both widths of floating point share one. */
export const TAGS: Readonly<Record<Kind, number>> = {
  array: 1,
  structure: 2,
  boolean: 3,
  bitString: 4,
  integer: 5,
  unsigned: 6,
  float64: 7,
  float32: 7,
  octetString: 9,
  visibleString: 10,
  generalizedTime: 11,
  binaryTime: 12,
  bcd: 13,
  booleanArray: 14,
  objectId: 15,
  mmsString: 16,
  utcTime: 17,
};

export const KINDS = new Map(Object.entries(TAGS).map(([kind, tag]) => [tag, kind as Kind]));

const NO_ITEMS: readonly Data[] = [];

export const simple = (kind: Kind, value: string | number | boolean): Data => ({
  kind,
  value: String(value),
  items: NO_ITEMS,
});

export const isComposite = (kind: Kind): boolean => kind === 'structure' || kind === 'array';

/** Copying a number here costs far less than a view of its own. */
const float = new DataView(new ArrayBuffer(8));

/** A format's first octet is the width of its exponent. Only IEEE 754's single and double are in use. */
export function floatOf(element: Element): number {
  const octets = element.octets();
  if (octets.length !== 5 && octets.length !== 9)
    throw element.fault('is not a floating-point number of 32 or 64 bits');
  for (let at = 1; at < octets.length; at++) float.setUint8(at - 1, octets[at] ?? 0);
  return octets.length === 5 ? float.getFloat32(0) : float.getFloat64(0);
}

/** The fewest digits that give the same number again. */
export function floatText(kind: Kind, number: number): string {
  if (Object.is(number, -0)) return '-0';
  for (let digits = 6; kind === 'float32' && digits <= 9; digits++) {
    const shorter = Number(number.toPrecision(digits));
    if (Math.fround(shorter) === number) return String(shorter);
  }
  return String(number);
}

function sized(element: Element, ...lengths: number[]): Uint8Array {
  const octets = element.octets();
  if (!lengths.includes(octets.length)) throw element.fault(`is not a time of ${lengths.join(' or ')} octets`);
  return octets;
}

function integerText(element: Element, unsigned: boolean): string {
  const length = element.end - element.start;
  const value = length <= 6 ? element.integer() : element.bigint();
  // Some devices leave out the zero octet that keeps a large unsigned number from being negative.
  return String(unsigned && value < 0 ? BigInt.asUintN(8 * length, BigInt(value)) : value);
}

/** The text of a value that is neither a structure nor an array. */
export function textOf(element: Element, kind: Kind): string {
  switch (kind) {
    case 'boolean':
      return String(element.boolean());
    case 'bitString':
    case 'booleanArray':
      return element.start === element.end ? '' : element.bits().reduce((text, bit) => text + (bit ? '1' : '0'), '');
    case 'integer':
    case 'unsigned':
    case 'bcd':
      return integerText(element, kind !== 'integer');
    case 'float32':
    case 'float64':
      return floatText(kind, floatOf(element));
    case 'octetString':
      return toHex(element.octets());
    case 'utcTime':
      return times.decodeUtcTime(sized(element, 8));
    case 'binaryTime':
      return times.decodeBinaryTime(sized(element, 4, 6));
    case 'generalizedTime':
      return times.decodeGeneralizedTime(element.text());
    case 'objectId':
      return element.oid();
    default:
      return element.text();
  }
}

export function kindOf(element: Element): Kind {
  const kind = KINDS.get(element.choice);
  if (!kind) throw element.fault('is not a kind of MMS data');
  return kind === 'float32' && element.end - element.start === 9 ? 'float64' : kind;
}

export function decodeData(element: Element, level = 1): Data {
  const kind = kindOf(element);
  if (isComposite(kind)) {
    if (level > MAX_NESTING) throw new TooDeep(element.offset);
    return { kind, value: '', items: element.children.map((item) => decodeData(item, level + 1)) };
  }
  const data = simple(kind, textOf(element, kind));
  return kind === 'utcTime' ? { ...data, timeQuality: element.octets()[7] } : data;
}

function checked({ kind, value }: Data, form: RegExp): string {
  if (form.test(value)) return value;
  throw new EncodeError(`A value of the kind ${kind} is not written as mms.proto says.`);
}

function floatOctets(data: Data): Uint8Array {
  const number = Number(checked(data, /^(NaN|-?(Infinity|\d+(\.\d+)?(e[+-]?\d+)?))$/i));
  const octets = data.kind === 'float32' ? Uint8Array.of(8, 0, 0, 0, 0) : new Uint8Array(9).fill(11);
  new DataView(octets.buffer)[data.kind === 'float32' ? 'setFloat32' : 'setFloat64'](1, number);
  return octets;
}

export function encodeData(data: Data, level = 1): Uint8Array {
  const { kind, value, items } = data;
  const tag = context(TAGS[kind]);
  switch (kind) {
    case 'structure':
    case 'array':
      if (level > MAX_NESTING) throw new EncodeError(`Structures and arrays may nest ${MAX_NESTING} deep.`);
      return encode.constructed(
        tag,
        items.map((item) => encodeData(item, level + 1)),
      );
    case 'boolean':
      return encode.octets(Uint8Array.of(checked(data, /^(true|false)$/) === 'true' ? 1 : 0), tag);
    case 'bitString':
    case 'booleanArray':
      return encode.bits(
        Array.from(checked(data, /^[01]*$/), (bit) => bit === '1'),
        tag,
      );
    case 'integer':
    case 'unsigned':
    case 'bcd':
      return encode.integer(BigInt(checked(data, kind === 'integer' ? /^-?\d{1,40}$/ : /^\d{1,40}$/)), tag);
    case 'float32':
    case 'float64':
      return encode.octets(floatOctets(data), tag);
    case 'octetString':
      return encode.octets(bytes(checked(data, value.length % 2 === 0 ? /^[0-9a-f]*$/i : /^$/)), tag);
    case 'utcTime':
      return encode.octets(times.encodeUtcTime(value, data.timeQuality ?? 0), tag);
    case 'binaryTime':
      return encode.octets(times.encodeBinaryTime(value), tag);
    case 'generalizedTime':
      return encode.text(times.encodeGeneralizedTime(value), tag);
    case 'objectId':
      return encode.oid(value, tag);
    default:
      return encode.text(value, tag);
  }
}

export const decodeFailure = (element: Element): string => nameOf(DATA_ACCESS_ERRORS, element.integer());

export function decodeResult(element: Element): AccessResult {
  return element.choice === 0 ? { failure: decodeFailure(element) } : { data: decodeData(element) };
}

/** A result with neither a failure nor data is that of a write that succeeded. */
export function encodeResult({ failure, data }: AccessResult): Uint8Array {
  if (failure !== undefined) return encode.integer(codeOf(DATA_ACCESS_ERRORS, failure), context(0));
  return data ? encodeData(data) : encode.nothing(context(1));
}
