import { DecodeError, EncodeError, OctetReader, OctetWriter } from '@septet/core';

/** The type, length and value of ECMA-84 3.3.2.1, which ECMA-85 and ECMA-88 repeat. It is format F3 of ECMA-75. */
export interface Tlv {
  readonly type: number;
  readonly value: Uint8Array;
}

/** Offsets count from the start of the PDU. */
export interface LocatedTlv extends Tlv {
  readonly offset: number;
  readonly valueOffset: number;
  /** Of the type, length and value together. */
  readonly length: number;
}

export const LONGEST_VALUE = 0x7fff;

/** How many octets the length field takes. */
export function lengthSize(length: number): number {
  return length < 0x80 ? 1 : 2;
}

export function writeLength(writer: OctetWriter, length: number): OctetWriter {
  if (length > LONGEST_VALUE)
    throw new EncodeError(`a value of ${length} octets is over the limit of ${LONGEST_VALUE}`);
  return length < 0x80 ? writer.uint8(length) : writer.uint16(0x8000 | length);
}

export function readLength(reader: OctetReader): number {
  const first = reader.uint8();
  return first < 0x80 ? first : ((first & 0x7f) << 8) | reader.uint8();
}

export function writeTlv(writer: OctetWriter, type: number, value: ArrayLike<number>): OctetWriter {
  if (type < 1 || type > 127) throw new EncodeError(`${type} is not a parameter type`);
  return writeLength(writer.uint8(type), value.length).octets(value);
}

/** The value is a view, not a copy. */
export function readTlv(reader: OctetReader): LocatedTlv {
  const { offset } = reader;
  const type = reader.uint8();
  if (type < 1 || type > 127) throw new DecodeError(`${type} is not a parameter type`, offset);
  const length = readLength(reader);
  const valueOffset = reader.offset;
  return { type, value: reader.octets(length), offset, valueOffset, length: reader.offset - offset };
}

/** Encodes parameters in order, after the octets of a header. It skips those that are absent. */
export function encodeTlvs(
  parameters: readonly (Tlv | undefined | false)[],
  header: readonly number[] = [],
): Uint8Array {
  const writer = new OctetWriter().octets(header);
  for (const parameter of parameters) if (parameter) writeTlv(writer, parameter.type, parameter.value);
  return writer.finish();
}

/** The parameters that fill a part of a PDU. */
export function decodeTlvs(pdu: Uint8Array, offset = 0, end = pdu.length): LocatedTlv[] {
  const reader = new OctetReader(pdu, offset, end);
  const parameters: LocatedTlv[] = [];
  while (!reader.done) parameters.push(readTlv(reader));
  return parameters;
}

/** The parameters inside an aggregate of the same PDU. */
export function nestedTlvs(pdu: Uint8Array, { valueOffset, value }: LocatedTlv): LocatedTlv[] {
  return decodeTlvs(pdu, valueOffset, valueOffset + value.length);
}
