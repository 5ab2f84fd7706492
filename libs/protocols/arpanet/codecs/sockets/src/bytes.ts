import { allocate, DecodeError } from '@septet/core';

export const BYTE_SIZES: readonly number[] = [8, 32, 36];
/** The octets of one NCP-DATA primitive. */
export const LONGEST_DATA = 0xffff;

const widthOf = (byteSize: number): number => Math.ceil(byteSize / 8);

export function holdsWholeBytes(data: Uint8Array, byteSize: number): boolean {
  const width = widthOf(byteSize);
  if (data.length % width !== 0) return false;
  if (byteSize % 8 === 0) return true;
  for (let at = 0; at < data.length; at += width) if ((data[at] ?? 0) >> (byteSize % 8) !== 0) return false;
  return true;
}

/** A number holds 36 bits exactly, but the bit operators keep only 32, so bytes are taken apart by arithmetic. */
export function encodeBytes(values: readonly number[], byteSize: number): Uint8Array {
  const width = widthOf(byteSize);
  const data = allocate(values.length * width);
  values.forEach((value, index) => {
    for (let place = 0; place < width; place++)
      data[index * width + place] = Math.floor(value / 256 ** (width - 1 - place)) % 256;
  });
  return data;
}

export function decodeBytes(data: Uint8Array, byteSize: number): number[] {
  if (!holdsWholeBytes(data, byteSize)) throw new DecodeError(`The data is not whole bytes of ${byteSize} bits`);
  const width = widthOf(byteSize);
  return Array.from({ length: data.length / width }, (_, index) =>
    data.subarray(index * width, (index + 1) * width).reduce((value, octet) => value * 256 + octet, 0),
  );
}
