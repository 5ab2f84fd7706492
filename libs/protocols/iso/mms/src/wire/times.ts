// The three kinds of time, between their octets and ISO 8601.
import { EncodeError, OctetReader } from '@septet/core';

const DAY = 86_400_000;
const BINARY_EPOCH = Date.UTC(1984, 0, 1);
const FRACTION = 2 ** 24;

const viewOf = (octets: Uint8Array): DataView => new DataView(octets.buffer, octets.byteOffset, octets.length);

const TWO_DIGITS = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, '0'));
let lastDate = { day: NaN, text: '' };

/** What `toISOString` gives. That is slow, and a capture has many times of one day, so it is asked only for the date. */
function isoOf(milliseconds: number): string {
  const day = Math.floor(milliseconds / DAY);
  if (day !== lastDate.day) lastDate = { day, text: new Date(milliseconds).toISOString().slice(0, -13) };
  const time = milliseconds - day * DAY;
  const part = (unit: number, modulus: number): string | undefined => TWO_DIGITS[Math.floor(time / unit) % modulus];
  return `${lastDate.text}${part(3_600_000, 24)}:${part(60_000, 60)}:${part(1000, 60)}.${part(10, 100)}${time % 10}Z`;
}

/** Whole seconds since 1970, and the nanoseconds after them. */
function instantOf(text: string, earliest: number, latest: number): [seconds: number, nanoseconds: number] {
  const [, whole, fraction = ''] = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?Z$/.exec(text) ?? [];
  const time = Date.parse(`${whole}Z`);
  if (time >= earliest && time < latest) return [time / 1000, Number(fraction.padEnd(9, '0'))];
  throw new EncodeError(`This time must be from ${isoOf(earliest).slice(0, 10)} to ${isoOf(latest).slice(0, 10)}.`);
}

/** IEC 61850-8-1, 8.1.3.7. It has three digits of fraction if they give the same octets again, and otherwise nine. */
export function decodeUtcTime(octets: Uint8Array): string {
  const reader = new OctetReader(octets);
  const second = reader.uint32() * 1000;
  const fraction = reader.uint(3);
  const milliseconds = Math.ceil((fraction * 1000) / FRACTION);
  if (Math.floor((milliseconds * FRACTION) / 1000) === fraction) return isoOf(second + milliseconds);
  return `${isoOf(second).slice(0, 20)}${String(Math.ceil((fraction * 1e9) / FRACTION)).padStart(9, '0')}Z`;
}

export function encodeUtcTime(text: string, quality: number): Uint8Array {
  const [seconds, nanoseconds] = instantOf(text, 0, 2 ** 32 * 1000);
  const octets = new Uint8Array(8);
  viewOf(octets).setUint32(0, seconds);
  viewOf(octets).setUint32(4, Math.floor((nanoseconds * FRACTION) / 1e9) * 256 + (quality & 0xff));
  return octets;
}

/** Milliseconds since midnight, and then perhaps days since 1984. */
export function decodeBinaryTime(octets: Uint8Array): string {
  const view = viewOf(octets);
  const time = view.getUint32(0) & 0x0fffffff;
  return octets.length < 6 ? isoOf(time).slice(11, 23) : isoOf(BINARY_EPOCH + view.getUint16(4) * DAY + time);
}

export function encodeBinaryTime(text: string): Uint8Array {
  const dated = text.includes('T');
  const [seconds, nanoseconds] = instantOf(
    dated ? text : `1984-01-01T${text}Z`,
    BINARY_EPOCH,
    BINARY_EPOCH + DAY * 2 ** 16,
  );
  const time = seconds * 1000 + Math.floor(nanoseconds / 1e6) - BINARY_EPOCH;
  const octets = new Uint8Array(6);
  viewOf(octets).setUint32(0, time % DAY);
  viewOf(octets).setUint16(4, Math.floor(time / DAY));
  return dated ? octets : octets.slice(0, 4);
}

/** One without a zone is taken as UTC. One that is no time at all is left as it is. */
export function decodeGeneralizedTime(text: string): string {
  const parts = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)?(\d\d)?(?:[.,](\d+))?(?:Z|([+-]\d\d)(\d\d)?)?$/.exec(text);
  const [, year, month, day, hour, minute = '00', second = '00', fraction = '0', zone, zoneMinutes = '00'] =
    parts ?? [];
  const offset = zone ? `${zone}:${zoneMinutes}` : 'Z';
  const time = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction}${offset}`);
  return Number.isNaN(time) ? text : isoOf(time);
}

export function encodeGeneralizedTime(text: string): string {
  instantOf(text, Date.UTC(1900, 0, 1), Date.UTC(9999, 11, 31));
  return text.replace(/[-:T]/g, '');
}
