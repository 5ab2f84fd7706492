import { EMPTY, OctetReader, OctetWriter } from '@septet/core';
import { lengthSize, readLength, writeLength } from '@septet/osi/codecs/tlv';
import { FIRST_DATA_TYPE, type DataMessage } from './message.ts';

// 3.3.2.7. After the type for transparent data only come three pairs, each compressed and then plain: with no
// transparent data, with one octet of it, and with a length field before it.
const TRANSPARENT_ONLY = FIRST_DATA_TYPE;
const FIRST_PAIR = TRANSPARENT_ONLY + 1;
const WITH_LENGTH = 2;

export function encodeData({ transparentData, formattedData, compressed }: DataMessage): Uint8Array {
  const { length } = transparentData;
  if (formattedData.length === 0)
    return new OctetWriter(1 + length).uint8(TRANSPARENT_ONLY).octets(transparentData).finish();
  const pair = Math.min(length, WITH_LENGTH);
  const writer = new OctetWriter(1 + (pair === WITH_LENGTH ? lengthSize(length) : 0) + length + formattedData.length);
  writer.uint8(FIRST_PAIR + 2 * pair + (compressed ? 0 : 1));
  if (pair === WITH_LENGTH) writeLength(writer, length);
  return writer.octets(transparentData).octets(formattedData).finish();
}

export function decodeData(message: Uint8Array): DataMessage {
  const reader = new OctetReader(message);
  const type = reader.uint8();
  if (type === TRANSPARENT_ONLY)
    return { name: 'DTQ', transparentData: reader.rest(), formattedData: EMPTY, compressed: false };
  const pair = (type - FIRST_PAIR) >> 1;
  const transparentData = pair === 0 ? EMPTY : reader.octets(pair === WITH_LENGTH ? readLength(reader) : 1);
  return { name: 'DTQ', transparentData, formattedData: reader.rest(), compressed: (type - FIRST_PAIR) % 2 === 0 };
}
