import { DecodeError, type OctetReader } from '@septet/core';
import { ITEM } from './codes.ts';
import { isUserType, readItemLength } from './items.ts';

/**
 * Moves the reader to the start of the SSDU in the next blocking item, and gives its length, which may reach beyond
 * this SPDU. The type and length of a type 16 item are stripped; those of a user's own item belong to the SSDU (3.4.3).
 */
export function enterBlockedSsdu(reader: OctetReader): number {
  const start = reader.offset;
  const type = reader.uint8();
  if (type !== ITEM.userData && !isUserType(type)) throw new DecodeError(`item ${type} cannot hold an SSDU`, start);
  const length = readItemLength(reader, type);
  if (type === ITEM.userData) return length;
  const whole = reader.offset - start + length;
  reader.offset = start;
  return whole;
}
