import { bytes, toHex } from '@septet/core';
import type { LocalFormat } from '@septet/primitives/presentation';
import { aligned, ImageError, type Representation } from './representation.ts';
import { readText, writeText } from './strings.ts';

/** Between a field, and the digits and sign of its number. */
interface Form {
  readonly size: number;
  read(field: Uint8Array): readonly [digits: string, negative: boolean];
  write(field: Uint8Array, digits: string, negative: boolean): void;
}

const NOT_DECIMAL = 'is not a decimal number';

/** ECMA-84 3.3.2.8. The bits that it leaves indifferent are written as zeros and are not read. */
export function transferDecimal(digits: number, signed: boolean, isPacked: boolean): Representation<bigint> {
  const isNegative = (sign: number): boolean => signed && (sign & 1) === 1;
  const form = isPacked
    ? packed(digits, signed ? Number : undefined, isNegative)
    : zoned(digits, 0, Number, isNegative);
  return decimal(form, digits, signed);
}

export function localDecimal(digits: number, signed: boolean, format: LocalFormat): Representation<bigint> {
  const signOf = (negative: boolean): number => (signed ? 0xc + Number(negative) : 0xf);
  const isNegative = (sign: number): boolean => {
    if (sign < 0xa) throw new ImageError(NOT_DECIMAL);
    return sign === 0xb || sign === 0xd;
  };
  if (format.decimal === 'text') return decimal(text(digits, signed, format), digits, signed);
  const form =
    format.decimal === 'packed' ? packed(digits, signOf, isNegative) : zoned(digits, 0xf, signOf, isNegative);
  return decimal(form, digits, signed);
}

function decimal(form: Form, digits: number, signed: boolean): Representation<bigint> {
  const limit = 10n ** BigInt(digits);
  const inRange = (value: bigint): bigint => {
    if (value < limit && (signed ? value > -limit : value >= 0n)) return value;
    throw new ImageError(`does not fit ${digits} ${signed ? '' : 'unsigned '}decimal digits`);
  };
  return aligned(
    form.size,
    (field) => {
      const [written, negative] = form.read(field);
      if (!/^\d+$/.test(written)) throw new ImageError(NOT_DECIMAL);
      return inRange(negative ? -BigInt(written) : BigInt(written));
    },
    (field, value) => form.write(field, String(inRange(value)).replace('-', '').padStart(digits, '0'), value < 0n),
  );
}

/** Two digits in an octet, and then half an octet for the sign if there is a `signOf`. */
function packed(
  digits: number,
  signOf: ((negative: boolean) => number) | undefined,
  isNegative: (sign: number) => boolean,
): Form {
  const size = Math.ceil((digits + (signOf ? 1 : 0)) / 2);
  return {
    size,
    read: (field) =>
      signOf ? [toHex(field).slice(0, -1), isNegative((field.at(-1) ?? 0) & 0xf)] : [toHex(field), false],
    write: (field, written, negative) =>
      field.set(bytes((written + (signOf?.(negative).toString(16) ?? '')).padStart(size * 2, '0'))),
  };
}

/** One digit in an octet, under a zone. The last zone holds the sign. */
function zoned(
  size: number,
  zone: number,
  signOf: (negative: boolean) => number,
  isNegative: (sign: number) => boolean,
): Form {
  return {
    size,
    read: (field) => [toHex(field).replace(/.(.)/g, '$1'), isNegative((field.at(-1) ?? 0) >> 4)],
    write(field, written, negative) {
      for (let at = 0; at < size; at++)
        field[at] = ((at < size - 1 ? zone : signOf(negative)) << 4) | Number(written[at]);
    },
  };
}

function text(digits: number, signed: boolean, { characters }: LocalFormat): Form {
  return {
    size: digits + Number(signed),
    read(field) {
      const written = readText(field, characters);
      if (!signed) return [written, false];
      if (!/^[+-]/.test(written)) throw new ImageError('lacks its sign');
      return [written.slice(1), written.startsWith('-')];
    },
    write(field, written, negative) {
      const sign = negative ? '-' : '+';
      writeText(field, signed ? sign + written : written, characters);
    },
  };
}
