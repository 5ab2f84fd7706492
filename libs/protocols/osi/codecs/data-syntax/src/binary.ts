import type { ByteOrder } from '@septet/primitives/presentation';
import { aligned, ImageError, type Representation } from './representation.ts';

export function readUnsigned(field: Uint8Array): bigint {
  return field.reduce((value, octet) => (value << 8n) | BigInt(octet), 0n);
}

/** A negative value is written in two's complement. */
export function writeInteger(field: Uint8Array, value: bigint): void {
  for (let at = field.length - 1, rest = value; at >= 0; at--, rest >>= 8n) field[at] = Number(rest & 0xffn);
}

/** In transfer: the fewest octets that hold the digits and the sign (3.3.2.8). */
export function transferBinary(digits: number, signed: boolean): Representation<bigint> {
  return binary(fewestOctets(digits, signed), digits, signed, 'big');
}

export function localBinary(digits: number, signed: boolean, order: ByteOrder): Representation<bigint> {
  const fewest = fewestOctets(digits, signed);
  return binary([1, 2, 4, 8].find((size) => size >= fewest) ?? fewest, digits, signed, order);
}

function fewestOctets(digits: number, signed: boolean): number {
  return Math.ceil((digits + Number(signed)) / 8);
}

function binary(size: number, digits: number, signed: boolean, order: ByteOrder): Representation<bigint> {
  const inRange = (value: bigint): bigint => {
    if ((signed ? BigInt.asIntN(digits + 1, value) : BigInt.asUintN(digits, value)) === value) return value;
    throw new ImageError(`does not fit ${digits} binary digits`);
  };
  return aligned(
    size,
    (field) => {
      const bits = readUnsigned(order === 'big' ? field : field.toReversed());
      return inRange(signed ? BigInt.asIntN(size * 8, bits) : bits);
    },
    (field, value) => {
      writeInteger(field, inRange(value));
      if (order === 'little') field.reverse();
    },
  );
}
