import { DecodeError, type OctetReader, type OctetWriter } from '@septet/core';
import { readLength, writeTlv } from '@septet/osi/codecs/tlv';

const FIRST_F1 = 0x80;
const FIRST_F2 = 0xc0;

/** The type tells the format: F1 has no value, F2 has one octet, and F3 has a length field (3.4.2). */
export function writeItem(writer: OctetWriter, type: number, value: ArrayLike<number> = []): OctetWriter {
  return type < FIRST_F1 ? writeTlv(writer, type, value) : writer.uint8(type).octets(value);
}

/** The length of the value of an item whose type has just been read. */
export function readItemLength(reader: OctetReader, type: number): number {
  if (type < FIRST_F1) return readLength(reader);
  return type < FIRST_F2 ? 0 : 1;
}

/** Reads an item of the given type, and gives a reader of its value. */
export function readItem(reader: OctetReader, type: number, shortest = 0, longest = shortest): OctetReader {
  const { offset } = reader;
  const found = reader.uint8();
  if (found !== type) throw new DecodeError(`item ${found} stands where item ${type} belongs`, offset);
  const length = readItemLength(reader, type);
  if (length < shortest || length > longest) throw new DecodeError(`item ${type} cannot be ${length} octets`, offset);
  return reader.section(length);
}

/** Table 3.4/7. */
export function isUserType(type: number): boolean {
  if (type < FIRST_F1) return type >= 32;
  return (type & 0x3f) >= 16;
}

/** An SSDU that is exactly one item of a user's type is blocked as it is (3.4.3, note 39). */
export function isUserItem(ssdu: Uint8Array): boolean {
  const type = ssdu[0] ?? 0;
  if (!isUserType(type)) return false;
  if (type >= FIRST_F1) return ssdu.length === (type < FIRST_F2 ? 1 : 2);
  const first = ssdu[1] ?? 0;
  return ssdu.length === (first < 0x80 ? 2 + first : 3 + (((first & 0x7f) << 8) | (ssdu[2] ?? 0)));
}
