import { concat, EMPTY, EncodeError, OctetReader, type OctetWriter } from '@septet/core';
import { MOST_ADDRESS_DIGITS, PacketError, type CallFields, type Facilities, type PerDirection } from './packet.ts';
import { DIAGNOSTIC } from './reasons.ts';

const MARKER = 0x00;
const FAST_SELECT = 0x01;
const PACKET_SIZE = 0x42;
const WINDOW = 0x43;

export const NO_CALL_FIELDS: CallFields = { calledAddress: '', callingAddress: '', facilities: {}, userData: EMPTY };

export function isAddress(text: string): boolean {
  return /^\d*$/.test(text) && text.length <= MOST_ADDRESS_DIGITS;
}

function take(reader: OctetReader, length: number, diagnostic: number = DIAGNOSTIC.packetTooShort): Uint8Array {
  if (length > reader.remaining) throw new PacketError('A length overruns its field', diagnostic, reader.offset);
  return reader.octets(length);
}

/** The top two bits of a facility's code give its length, or say that a length follows. */
function* eachFacility(field: Uint8Array): Generator<Uint8Array> {
  const reader = new OctetReader(field);
  while (!reader.done) {
    const kind = (reader.peek() ?? 0) >> 6;
    yield take(reader, kind === 3 ? 2 + (field[reader.offset + 1] ?? 0) : kind + 2, DIAGNOSTIC.invalidFacilityLength);
  }
}

function decodeFacilities(field: Uint8Array): Facilities {
  const facilities: { -readonly [Name in keyof Facilities]: Facilities[Name] } = {};
  const others: Uint8Array[] = [];
  let standard = true;
  for (const facility of eachFacility(field)) {
    const [code, fromCalled = 0, fromCalling = 0] = facility;
    standard &&= code !== MARKER;
    if (standard && code === PACKET_SIZE)
      facilities.packetSize = { fromCalled: 2 ** fromCalled, fromCalling: 2 ** fromCalling };
    else if (standard && code === WINDOW) facilities.window = { fromCalled, fromCalling };
    else others.push(facility);
  }
  if (others.length > 0) facilities.others = concat(others);
  return facilities;
}

export function asksFastSelect({ others = EMPTY }: Facilities): boolean {
  for (const [code, parameter = 0] of eachFacility(others)) {
    if (code === MARKER) break;
    if (code === FAST_SELECT && parameter & 0x80) return true;
  }
  return false;
}

/** A Call Accepted may stop before its addresses, or before its facilities. */
export function decodeCallFields(reader: OctetReader, mayBeShort: boolean): CallFields {
  if (mayBeShort && reader.done) return NO_CALL_FIELDS;
  const [lengths = 0] = take(reader, 1);
  const called = lengths & 0x0f;
  const total = called + (lengths >> 4);
  const start = reader.offset;
  const packed = take(reader, Math.ceil(total / 2));
  let digits = '';
  for (let index = 0; index < total; index++) {
    const digit = ((packed[index >> 1] ?? 0) >> (index % 2 ? 0 : 4)) & 0x0f;
    const diagnostic = index < called ? DIAGNOSTIC.invalidCalledAddress : DIAGNOSTIC.invalidCallingAddress;
    if (digit > 9) throw new PacketError('An address is not decimal', diagnostic, start + (index >> 1));
    digits += digit;
  }
  const [length = 0] = mayBeShort && reader.done ? EMPTY : take(reader, 1);
  const facilities = decodeFacilities(take(reader, length));
  return {
    calledAddress: digits.slice(0, called),
    callingAddress: digits.slice(called),
    facilities,
    userData: reader.rest(),
  };
}

function encodePair(code: number, pair: PerDirection | undefined, coding: (value: number) => number): number[] {
  return pair ? [code, coding(pair.fromCalled), coding(pair.fromCalling)] : [];
}

export function encodeCallFields(writer: OctetWriter, call: CallFields): void {
  const { calledAddress, callingAddress, facilities } = call;
  if (!isAddress(calledAddress) || !isAddress(callingAddress)) throw new EncodeError('An address is up to 15 digits');
  writer.uint8((callingAddress.length << 4) | calledAddress.length);
  const digits = calledAddress + callingAddress;
  for (let at = 0; at < digits.length; at += 2) writer.uint8(parseInt(digits.slice(at, at + 2).padEnd(2, '0'), 16));
  const field = [
    ...encodePair(PACKET_SIZE, facilities.packetSize, Math.log2),
    ...encodePair(WINDOW, facilities.window, Number),
    ...(facilities.others ?? []),
  ];
  writer.uint8(field.length).octets(field).octets(call.userData);
}
