import { EncodeError } from '@septet/core';
import type { Point } from '@septet/graphics/codecs/display';

/** Both dialects set the high bit of a command, and of nothing else. */
export const isCommand = (octet: number): boolean => octet >= 0x80;
export const HIGHEST_ABSOLUTE = 16_383;

/** Fourteen bits in two octets, the low seven first. */
export function absolute(...values: number[]): number[] {
  return values.flatMap((value) => {
    if ((value & HIGHEST_ABSOLUTE) !== value) throw new EncodeError(`${value} is not from 0 to ${HIGHEST_ABSOLUTE}`);
    return [value & 0x7f, value >> 7];
  });
}

/** Seven bits of two's complement. */
export function relative(...values: number[]): number[] {
  return values.map((value) => {
    if (!Number.isInteger(value) || value < -64 || value > 63) throw new EncodeError(`${value} is not from -64 to 63`);
    return value & 0x7f;
  });
}

export const absoluteAt = (octets: ArrayLike<number>, at: number): number =>
  (octets[at] ?? 0) | ((octets[at + 1] ?? 0) << 7);
export const signed = (octet: number): number => (octet << 25) >> 25;

/** A point of the screen under the default limits. */
export function addressOf({ x, y }: Point): number[] {
  return absolute(
    ...[x, y].map((share) => Math.max(0, Math.min(HIGHEST_ABSOLUTE, Math.round(share * HIGHEST_ABSOLUTE)))),
  );
}

/** The stream breaks a rule. The command is skipped, and interpretation goes on with the next. */
export class ProtocolError extends Error {
  override readonly name = 'ProtocolError';
}
