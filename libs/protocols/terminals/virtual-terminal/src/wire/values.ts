import { concat } from '@septet/core';
import {
  decodeCharacters,
  decodeNumeric,
  decodeSymbolic,
  encodeCharacters,
  encodeNumeric,
} from '@septet/osi/codecs/tlv';
import { GRAPHIC_CHARACTERS } from '@septet/osi/codecs/tlv';
import { Invalid } from './diagnostic.ts';

export type Scalar = number | string;

/** The value field of one parameter of the environment (3.3.6.3). */
export interface ValueCodec {
  /** Only these may be offered as a range. */
  readonly numeric?: boolean;
  encode(value: Scalar): Uint8Array;
  /** Gives nothing where the field designates no value. */
  decode(octets: Uint8Array): Scalar | undefined;
}

const LONGEST_NAME = 64;
const LARGEST_NUMBER = 0xfffffffe;

function refuse(value: Scalar): never {
  throw new Invalid(`${JSON.stringify(value)} is not one of its values`);
}

function within(value: Scalar, lowest: number, highest: number): number {
  return typeof value === 'number' && value >= lowest && value <= highest ? value : refuse(value);
}

export const count: ValueCodec = {
  numeric: true,
  encode: (value) => Uint8Array.of(within(value, 1, 255)),
  decode: (octets) => within(decodeNumeric(octets), 1, 255),
};

/** Zero stands for a word, and a number is sent with `offset` added. */
export function numberOr(word: string, offset: number): ValueCodec {
  return {
    numeric: true,
    encode: (value) => encodeNumeric(value === word ? 0 : within(value, 1 - offset, LARGEST_NUMBER) + offset),
    decode: (octets) => (decodeNumeric(octets) === 0 ? word : decodeNumeric(octets) - offset),
  };
}

/** The words in the order of their codes. An empty one is "void". */
export function symbol(...words: string[]): ValueCodec {
  return {
    encode: (value) => (value && words.includes(`${value}`) ? Uint8Array.of(words.indexOf(`${value}`)) : refuse(value)),
    decode(octets) {
      const code = decodeSymbolic(octets);
      if (code >= words.length) throw new Invalid(`its value ${code} is not supported`, 'unsupported parameter value');
      return words[code] || undefined;
    },
  };
}

/** One bit of a bit map, which counts only if the bit `specified` is set too. */
export function flag(bit: number, specified: number, [set, clear] = ['yes', 'no']): ValueCodec {
  return {
    encode: (value) => Uint8Array.of(specified | (value === set ? bit : value === clear ? 0 : refuse(value))),
    decode: ([bits = 0]) => ((bits & specified) !== specified ? undefined : bits & bit ? set : clear),
  };
}

export const name: ValueCodec = {
  encode: (value) => encodeCharacters(typeof value === 'string' ? value : refuse(value), GRAPHIC_CHARACTERS),
  decode(octets) {
    if (octets.length <= LONGEST_NAME) return decodeCharacters(octets, GRAPHIC_CHARACTERS);
    throw new Invalid(`a name has over ${LONGEST_NAME} characters`, 'unsupported parameter value');
  },
};

const DATA_TYPES = 'MCNST';

/** 60.4.1 and 60.4.2 as one word, such as "C8". */
export const dataFormat: ValueCodec = {
  encode(value) {
    const [, type = '', length] = /^([MCNST])(\d+)$/.exec(`${value}`) ?? refuse(value);
    return Uint8Array.of(DATA_TYPES.indexOf(type), within(Number(length), 1, 255));
  },
  decode: ([type = 0, length = 0]) => `${DATA_TYPES[type] ?? refuse(type)}${within(length, 1, 255)}`,
};

const REALIZATIONS = ['void', 'status', 'control', 'signal'];

/** 79.2 and 79.1 as one word, such as "signal:KEYS". */
export const attachedArea: ValueCodec = {
  encode(value) {
    const [, realization = '', area = ''] = /^(void|status|control|signal):(.+)$/.exec(`${value}`) ?? refuse(value);
    return concat([Uint8Array.of(REALIZATIONS.indexOf(realization)), name.encode(area)]);
  },
  decode: (octets) => `${REALIZATIONS[octets[0] ?? 0] ?? refuse(octets[0] ?? 0)}:${name.decode(octets.subarray(1))}`,
};
