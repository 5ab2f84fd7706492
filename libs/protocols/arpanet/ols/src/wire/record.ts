import { concat, DecodeError, EncodeError, OctetReader, OctetWriter } from '@septet/core';
import type { OlsRecord } from '@septet/primitives/ols';

export type { OlsRecord };

export const PRIMARY_SOCKET = 0x101;
/** Every connection starts with this octet, the Host-Host protocol's message type. */
export const MESSAGE_TYPE = 0;

export const ALPHAMERIC = 1;
export const CURVILINEAR = 2;
export const SPECIAL = 3;
/** The bits of the Input Connection's second byte. */
export const SUPPRESS = { alphameric: 0x80, curvilinear: 0x40, special: 0x20 } as const;
/** Bits 0 and 1 of a curvilinear record's class field. */
export const MODES = ['line', 'dot', 'character'] as const;
export type Mode = (typeof MODES)[number];

/** In display units, from 0 to 4095 and from the lower left corner. */
export type Position = readonly [x: number, y: number];
export const EXTENT = 4096;

const HEADER = 3;
/** The length field counts bits, and includes the class-dependent field. */
const LONGEST_DATA = 8190;

export const classOf = ({ outputClass }: OlsRecord): number => outputClass & 0x0f;
export const modeOf = ({ outputClass }: OlsRecord): Mode | undefined => MODES[outputClass >> 6];
export const isSuppressed = (record: OlsRecord, suppression: number): boolean =>
  (suppression & (0x100 >> classOf(record))) !== 0;

export const recordOf = (outputClass: number, data: ArrayLike<number>, classDependent = 0): OlsRecord => ({
  outputClass,
  classDependent,
  data: Uint8Array.from(data),
});

export function curve(points: readonly Position[], mode: Mode = 'line', character = 0): OlsRecord {
  const writer = new OctetWriter(4 * points.length);
  for (const [x, y] of points) writer.uint16(x).uint16(y);
  return recordOf((MODES.indexOf(mode) << 6) | CURVILINEAR, writer.finish(), mode === 'character' ? character : 0);
}

export function pointsOf({ data }: OlsRecord): Position[] {
  const reader = new OctetReader(data);
  const points: Position[] = [];
  while (!reader.done) points.push([reader.uint16(), reader.uint16()]);
  return points;
}

export function encodeRecord({ outputClass, classDependent, data }: OlsRecord): Uint8Array {
  if (data.length > LONGEST_DATA) throw new EncodeError(`A record holds at most ${LONGEST_DATA} octets`);
  const writer = new OctetWriter(HEADER + 1 + data.length);
  return writer
    .uint8(outputClass)
    .uint16(8 * (1 + data.length))
    .uint8(classDependent)
    .octets(data)
    .finish();
}

/** Finds the records of a stream, however it is cut. `rest` is given back with the next octets. */
export function decodeRecords(rest: Uint8Array, octets: Uint8Array): { records: OlsRecord[]; rest: Uint8Array } {
  const stream = concat([rest, octets]);
  const reader = new OctetReader(stream);
  const records: OlsRecord[] = [];
  let end = 0;
  while (reader.remaining >= HEADER) {
    const [outputClass, bits] = [reader.uint8(), reader.uint16()];
    if (bits === 0 || bits % 8 !== 0) throw new DecodeError(`A record cannot be ${bits} bits long`);
    if (reader.remaining < bits / 8) break;
    records.push({ outputClass, classDependent: reader.uint8(), data: reader.octets(bits / 8 - 1) });
    end += HEADER + bits / 8;
  }
  return { records, rest: stream.subarray(end) };
}
