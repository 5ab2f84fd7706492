import { DecodeError, EncodeError } from '@septet/core';
import { DATA_TYPE_CODES } from '@septet/osi/codecs/data-syntax';
import * as tlv from '@septet/osi/codecs/tlv';
import type { Diagnostic, ProtocolDefinition, Supplement } from '@septet/primitives/file';
import type { DataType } from '@septet/primitives/presentation';
import { SEVERITIES } from './diagnostics.ts';

/** One of the value types of clause 4.3.2.2. */
export interface ValueType<T> {
  decode(octets: Uint8Array): T;
  encode(value: T): Uint8Array;
  /** For types S and M: what zero, and so an absent parameter, means. Such a value is not sent. */
  readonly zero?: T;
}

const NOTHING = new Uint8Array(0);

function limited<T>(longest: number, type: ValueType<T>): ValueType<T> {
  const checked = (octets: Uint8Array, Failure: new (message: string) => Error): Uint8Array => {
    if (octets.length <= longest) return octets;
    throw new Failure(`the value takes ${octets.length} octets, but the limit is ${longest}`);
  };
  return {
    decode: (octets) => type.decode(checked(octets, DecodeError)),
    encode: (value) => checked(type.encode(value), EncodeError),
  };
}

export function transparent(longest = tlv.LONGEST_VALUE): ValueType<Uint8Array> {
  return limited<Uint8Array>(longest, { decode: (octets) => octets.slice(), encode: (octets) => octets });
}

export function characters(longest: number): ValueType<string> {
  return limited(longest, { decode: tlv.decodeCharacters, encode: tlv.encodeCharacters });
}

export function numeric(longest: number): ValueType<number> {
  const { decode } = limited(4, { decode: tlv.decodeNumeric, encode: tlv.encodeNumeric });
  return {
    decode(octets) {
      const value = decode(octets);
      if (value >= 256 ** longest) throw new DecodeError(`${value} does not fit ${longest} octets`);
      return value;
    },
    encode: limited(longest, { decode, encode: tlv.encodeNumeric }).encode,
  };
}

export const position: ValueType<number> = {
  decode(octets) {
    const rank = tlv.decodeNumeric(octets);
    if (rank === 0) throw new DecodeError('positions start at 1');
    return rank;
  },
  encode(rank) {
    if (rank === 0) throw new EncodeError('positions start at 1');
    return tlv.encodeNumeric(rank);
  },
};

function coded<T>(codes: readonly (readonly [number, T])[]): ValueType<T> {
  return {
    decode(octets) {
      const code = tlv.decodeSymbolic(octets);
      const found = codes.find(([each]) => each === code);
      if (!found) throw new DecodeError(`the code ${code} has no meaning`);
      return found[1];
    },
    encode(value) {
      const found = codes.find(([, each]) => each === value);
      if (!found) throw new EncodeError(`${String(value)} has no code`);
      return Uint8Array.of(found[0]);
    },
  };
}

/** The meanings of the codes 0, 1, 2 and so on. */
export function symbolic<const T>(...meanings: readonly T[]): ValueType<T> {
  return { ...coded(Array.from(meanings.entries())), zero: meanings[0] };
}

/** The meanings of the bits b1, b2 and so on. */
export function bitMap<const T>(...meanings: readonly T[]): ValueType<readonly T[]> {
  return {
    zero: [],
    decode(octets) {
      const bits = tlv.decodeBitMap(octets);
      if (bits & (0xffff >> meanings.length)) throw new DecodeError('an undefined bit is set');
      return meanings.filter((_, bit) => bits & (0x8000 >> bit));
    },
    encode(set) {
      if (!set.every((each) => meanings.includes(each))) throw new EncodeError(`${set.join()} has no bit`);
      return set.length > 0 ? Uint8Array.of(octetOf(meanings.map((meaning) => set.includes(meaning)))) : NOTHING;
    },
  };
}

function octetOf(bits: readonly boolean[]): number {
  return bits.reduce((octet, set, bit) => (set ? octet | (0x80 >> bit) : octet), 0);
}

/** A bit map in which only b1 is defined. */
export const flag: ValueType<boolean> = {
  zero: false,
  decode: (octets) => bitMap(true).decode(octets).length > 0,
  encode: (set) => Uint8Array.of(octetOf([set])),
};

/** Table 4.3/10. It is not of type S, so it has no default. */
export const fieldDataType = coded(Object.entries(DATA_TYPE_CODES).map(([type, code]) => [code, type as DataType]));

/** YYMMDD or YYMMDDhhmmss on the wire, and ISO 8601 in a primitive. The standard names no century. */
export const date: ValueType<string> = {
  decode(octets) {
    const digits = tlv.decodeCharacters(octets);
    const [year = '', month, day, ...time] = digits.match(/\d\d/g) ?? [];
    const text = `${year < '70' ? 20 : 19}${year}-${month}-${day}${time.length > 0 ? `T${time.join(':')}Z` : ''}`;
    if (!/^(\d{6}){1,2}$/.test(digits) || Number.isNaN(Date.parse(text))) throw new DecodeError('this is not a date');
    return text;
  },
  encode(text) {
    if (!/^(19[7-9]|20[0-6])\d-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$/.test(text)) {
      throw new EncodeError(`${text} is not a date from 1970 to 2069`);
    }
    return tlv.encodeCharacters(text.replace(/\D/g, '').slice(2));
  },
};

const versionBits = bitMap(1, 2, 3, 4, 5, 6, 7, 8) as ValueType<readonly number[]>;

/** Table 4.3/5. Clause 4.2.3 leaves the identifier out of SPR. Unknown classes are offers that we do not take up. */
export const protocolDefinition: ValueType<ProtocolDefinition> = {
  decode(octets) {
    if (octets.length !== 3 && octets.length !== 4) throw new DecodeError('a protocol definition has four octets');
    const [versions = 0, filestore = 0, service = 0] = octets.subarray(-3);
    return {
      identifier: octets.length === 4 ? (octets[0] ?? 0) : 0,
      versions: versionBits.decode(Uint8Array.of(versions)),
      unstructuredFiles: (filestore & 0x80) !== 0,
      fieldDescriptions: (filestore & 0x40) !== 0,
      fileManagement: (service & 0x80) !== 0,
      restart: (service & 0x40) !== 0,
    };
  },
  encode: ({ identifier, versions, unstructuredFiles, fieldDescriptions, fileManagement, restart }) =>
    Uint8Array.of(
      ...numeric(1).encode(identifier),
      versionBits.encode(versions)[0] ?? 0,
      octetOf([unstructuredFiles, fieldDescriptions]),
      octetOf([fileManagement, restart]),
    ),
};

/** Clause 4.3.2.4. */
export const diagnostic: ValueType<Diagnostic> = {
  decode(octets) {
    const { severity: code, reason, supplements } = tlv.decodeDiagnostic(octets);
    const severity = SEVERITIES[code];
    if (!severity) throw new DecodeError(`${code} is not a severity`);
    return { severity, reason, supplements: supplements.map(decodeSupplement) };
  },
  encode: ({ severity, reason, supplements }) =>
    tlv.encodeDiagnostic({
      severity: SEVERITIES.indexOf(severity),
      reason,
      supplements: supplements.map(encodeSupplement),
    }),
};

function decodeSupplement({ type, value }: tlv.DiagnosticSupplement): Supplement {
  if (type === 0) return { text: tlv.decodeCharacters(value) };
  const [first, second] = value;
  if (first === undefined || value.length > (type === 1 ? 2 : 1))
    throw new DecodeError(`DS-${type} has a wrong length`);
  if (type === 2) return { messageType: first };
  return { parameter: second === undefined ? { type: first } : { aggregate: first, type: second } };
}

function encodeSupplement({ text, parameter, messageType }: Supplement): tlv.DiagnosticSupplement {
  if (parameter) return { type: 1, value: Uint8Array.from([parameter.aggregate ?? [], parameter.type].flat()) };
  if (messageType !== undefined) return { type: 2, value: Uint8Array.of(messageType) };
  return { type: 0, value: tlv.encodeCharacters(text ?? '') };
}
