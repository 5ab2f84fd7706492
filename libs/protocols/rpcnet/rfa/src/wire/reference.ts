import { fromEbcdicField, toEbcdicField } from '@septet/codecs/ebcdic';
import { DecodeError, EncodeError, type OctetReader, type OctetWriter } from '@septet/core';
import { LONGEST_FILE_NAME } from './message.ts';

const PART = 8;
/** A control character in EBCDIC, so no name begins with it. */
const LONG_FORM = 0xff;
const SHORT_NAME = /^([!-\-0-~\xa1-\xff]{1,8})(?:\.([!-\-0-~\xa1-\xff]{1,8}))?$/;

/** A file reference is 16 octets: a name and a type. Any other name goes as FF, a length of two octets, and UTF-8. */
export function writeReference(writer: OctetWriter, file: string): OctetWriter {
  const [, name, type = ''] = SHORT_NAME.exec(file) ?? [];
  if (name) return writer.octets(toEbcdicField(name, PART)).octets(toEbcdicField(type, PART));
  const octets = new TextEncoder().encode(file);
  if (octets.length > LONGEST_FILE_NAME) throw new EncodeError(`A file name has at most ${LONGEST_FILE_NAME} octets`);
  return writer.uint8(LONG_FORM).uint16(octets.length).octets(octets);
}

export function readReference(reader: OctetReader): string {
  if (reader.peek() !== LONG_FORM) {
    const [name, type] = [fromEbcdicField(reader.octets(PART)), fromEbcdicField(reader.octets(PART))];
    return type ? `${name}.${type}` : name;
  }
  reader.skip(1);
  const octets = reader.octets(reader.uint16());
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(octets);
  } catch {
    throw new DecodeError('the file name is not UTF-8', reader.offset);
  }
}
