import { concat, EMPTY, EncodeError, OctetReader, toHex, type OctetWriter } from '@septet/core';
import {
  ADDRESS_BIT,
  DELIVERY_BIT,
  MOST_ADDRESS_DIGITS,
  PacketError,
  type CallFields,
  type Facilities,
  type PerDirection,
} from './packet.ts';
import { DIAGNOSTIC } from './reasons.ts';

const MARKER = 0x00;
const FAST_SELECT = 0x01;
const PACKET_SIZE = 0x42;
const WINDOW = 0x43;
/** After a marker with this parameter come the facilities that go from DTE to DTE. */
const DTE_FACILITIES = 0x0f;
const EXPEDITED_DATA = 0x0b;
/** The type of address whose semi-octets need not be digits. */
const ALTERNATIVE_ADDRESS = '5';

/** The facility by which a caller asks for expedited data, and the called end agrees to it. */
export const USE_OF_EXPEDITED_DATA = Uint8Array.of(MARKER, DTE_FACILITIES, EXPEDITED_DATA, 1);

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

export function usesExpeditedData({ others = EMPTY }: Facilities): boolean {
  let section: number | undefined;
  for (const [code, parameter = 0] of eachFacility(others)) {
    if (code === MARKER) section = parameter;
    else if (section === DTE_FACILITIES && code === EXPEDITED_DATA) return (parameter & 1) === 1;
  }
  return false;
}

type Addresses = Pick<CallFields, 'calledAddress' | 'callingAddress' | 'addressTypes'>;

/** With the A bit each length has an octet of its own, and counts the address's type and numbering plan too. */
function decodeAddresses(reader: OctetReader, typed: boolean): Addresses {
  const [first = 0, second = 0] = take(reader, typed ? 2 : 1);
  const [calledLength, callingLength] = typed ? [first, second] : [first & 0x0f, first >> 4];
  const start = reader.offset;
  const block = toHex(take(reader, Math.ceil((calledLength + callingLength) / 2)));
  const read = (from: number, length: number, diagnostic: number): [type: string, digits: string] => {
    const field = block.slice(from, from + length);
    const type = field.slice(0, typed ? 2 : 0);
    const digits = field.slice(type.length);
    const stranger = type.startsWith(ALTERNATIVE_ADDRESS) ? -1 : digits.search(/\D/);
    if (stranger < 0) return [type, digits];
    throw new PacketError('An address is not decimal', diagnostic, start + ((from + type.length + stranger) >> 1));
  };
  const [called, calledAddress] = read(0, calledLength, DIAGNOSTIC.invalidCalledAddress);
  const [calling, callingAddress] = read(calledLength, callingLength, DIAGNOSTIC.invalidCallingAddress);
  return { calledAddress, callingAddress, ...(typed && { addressTypes: { called, calling } }) };
}

/** `format` is the packet's first octet. A Call Accepted may stop before its addresses, or before its facilities. */
export function decodeCallFields(reader: OctetReader, format: number, mayBeShort: boolean): CallFields {
  const delivery = format & DELIVERY_BIT ? ({ delivery: true } as const) : {};
  if (mayBeShort && reader.done) return { ...NO_CALL_FIELDS, ...delivery };
  const addresses = decodeAddresses(reader, (format & ADDRESS_BIT) !== 0);
  const [length = 0] = mayBeShort && reader.done ? EMPTY : take(reader, 1);
  const facilities = decodeFacilities(take(reader, length));
  return { ...addresses, facilities, userData: reader.rest(), ...delivery };
}

function encodePair(code: number, pair: PerDirection | undefined, coding: (value: number) => number): number[] {
  return pair ? [code, coding(pair.fromCalled), coding(pair.fromCalling)] : [];
}

export function encodeCallFields(writer: OctetWriter, call: CallFields): void {
  const { calledAddress, callingAddress, facilities, addressTypes } = call;
  if (!isAddress(calledAddress) || !isAddress(callingAddress)) throw new EncodeError('An address is up to 15 digits');
  const called = (addressTypes?.called ?? '') + calledAddress;
  const calling = (addressTypes?.calling ?? '') + callingAddress;
  writer.octets(addressTypes ? [called.length, calling.length] : [(calling.length << 4) | called.length]);
  const digits = called + calling;
  for (let at = 0; at < digits.length; at += 2) writer.uint8(parseInt(digits.slice(at, at + 2).padEnd(2, '0'), 16));
  const field = [
    ...encodePair(PACKET_SIZE, facilities.packetSize, Math.log2),
    ...encodePair(WINDOW, facilities.window, Number),
    ...(facilities.others ?? []),
  ];
  writer.uint8(field.length).octets(field).octets(call.userData);
}
