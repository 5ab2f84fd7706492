import type { ByteOrder } from '@septet/primitives/presentation';
import { readUnsigned, writeInteger } from './binary.ts';
import { aligned, ImageError, type Representation } from './representation.ts';

const OUT_OF_RANGE = 'is beyond the range of its floating-point format';

/** ECMA-84 3.3.2.8: a sign, an exponent of 16 in excess 2^(m-1), and a fraction from 1/16 up to 1. */
export function hexadecimalFloating(digits: number, exponentBits: number): Representation<number> {
  const headSize = Math.ceil((1 + exponentBits) / 8);
  const fractionSize = Math.ceil(digits / 2);
  const signBit = 2 ** (headSize * 8 - 1);
  const bias = 2 ** (exponentBits - 1);
  const padding = BigInt((digits % 2) * 4);
  return aligned(
    headSize + fractionSize,
    (field) => {
      const head = Number(readUnsigned(field.subarray(0, headSize)));
      const exponent = head % signBit;
      if (exponent >= 2 * bias) throw new ImageError(OUT_OF_RANGE);
      const fraction = Number(readUnsigned(field.subarray(headSize)) >> padding);
      const magnitude = fraction && kept(fraction, scale(fraction, 4 * (exponent - bias - digits)));
      return head >= signBit ? -magnitude : magnitude;
    },
    (field, value) => {
      const [fraction, exponent] = value === 0 ? [0n, 0] : normalize(Math.abs(kept(value, value)), digits);
      if (exponent < -bias || exponent >= bias) throw new ImageError(OUT_OF_RANGE);
      const sign = value < 0 || Object.is(value, -0) ? signBit : 0;
      writeInteger(field.subarray(0, headSize), BigInt(sign + exponent + bias));
      writeInteger(field.subarray(headSize), fraction << padding);
    },
  );
}

export function ieeeFloating(size: 4 | 8, order: ByteOrder): Representation<number> {
  const little = order === 'little';
  const viewOf = (field: Uint8Array): DataView => new DataView(field.buffer, field.byteOffset, size);
  return aligned(
    size,
    (field) => (size === 4 ? viewOf(field).getFloat32(0, little) : viewOf(field).getFloat64(0, little)),
    (field, value) => {
      if (size === 8) viewOf(field).setFloat64(0, value, little);
      else viewOf(field).setFloat32(0, kept(value, Math.fround(value)), little);
    },
  );
}

/** Rounding may lose digits, but never the whole value. */
function kept(original: number, converted: number): number {
  if (!Number.isFinite(converted) || (converted === 0 && original !== 0)) throw new ImageError(OUT_OF_RANGE);
  return converted;
}

/** Multiplies by a power of two in two steps, since the power itself may be beyond a double. */
function scale(value: number, power: number): number {
  const half = Math.trunc(power / 2);
  return value * 2 ** half * 2 ** (power - half);
}

/** The fraction as a whole number of `digits` hexadecimal digits, rounded to the nearest or even, and the exponent. */
function normalize(magnitude: number, digits: number): [fraction: bigint, exponent: number] {
  let exponent = Math.floor(Math.log2(magnitude) / 4) - 1;
  while (scale(magnitude, -4 * exponent) >= 1) exponent++;
  const exact = scale(magnitude, 4 * (digits - exponent));
  const below = Math.floor(exact);
  const fraction = exact - below > 0.5 || (exact - below === 0.5 && below % 2 === 1) ? below + 1 : below;
  return fraction === 2 ** (4 * digits) ? [BigInt(fraction / 16), exponent + 1] : [BigInt(fraction), exponent];
}
