import { DecodeError } from '@septet/core';

/** Characters are a string, fixed-point numbers a bigint, and octets and bits are octets, filled from the left. */
export type FieldValue = string | bigint | number | Uint8Array;

/** One way to write one field. Positions count bits, but only packed bit strings start or end within an octet. */
export interface Representation<Value = FieldValue> {
  readonly bits: number;
  readonly packed?: boolean;
  read(source: Uint8Array, position: number): Value;
  /** The target is all zeros. */
  write(target: Uint8Array, position: number, value: Value): void;
}

/** An image that is not valid, or that does not suit the data or the transfer environment. */
export class ImageError extends DecodeError {
  override readonly name: string = 'ImageError';
}

/** A value that cannot be read or written. Records and fields count from 1. The message never quotes the value. */
export class FieldError extends ImageError {
  override readonly name = 'FieldError';

  constructor(
    readonly record: number,
    readonly field: number,
    readonly fault: string,
  ) {
    super(`field ${field} of record ${record} ${fault}`);
  }
}

/** A representation of whole octets, whose functions see only the field. */
export function aligned<Value>(
  size: number,
  read: (field: Uint8Array) => Value,
  write: (field: Uint8Array, value: Value) => void,
): Representation<Value> {
  return {
    bits: size * 8,
    read: (source, position) => read(source.subarray(position / 8, position / 8 + size)),
    write: (target, position, value) => write(target.subarray(position / 8, position / 8 + size), value),
  };
}
