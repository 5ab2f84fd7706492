import { DecodeError, EncodeError, OctetReader, OctetWriter } from '@septet/core';

/** The RFC leaves the operation code, and the flags' places, to be assigned. */
export const OPCODE = 0x54;
export const FLAG = { synchronous: 0x01, counts: 0x02, smoothed: 0x04, squareWindow: 0x08 } as const;
export const TYPES = ['singleShot', 'asynchronous', 'synchronous', 'preprocessed'] as const;
export const GREATEST_DELTA = 127;

/** In RFC 292's coordinates. `rejected` counts the points that the filter dropped just before this one. */
export interface Sample {
  readonly x: number;
  readonly y: number;
  readonly rejected?: number;
}

/** One stroke, or a single shot. */
export interface Message {
  readonly type: (typeof TYPES)[number];
  readonly flags: number;
  /** Every increment is a multiple of this. */
  readonly scale: number;
  /** Between samples, in units of 100 µs; 0 if asynchronous. */
  readonly period: number;
  readonly window: number;
  readonly points: readonly Sample[];
}

const signed = (word: number): number => (word << 16) >> 16;
const hasCounts = ({ type, flags }: Pick<Message, 'type' | 'flags'>): boolean =>
  type === 'preprocessed' && (flags & FLAG.counts) !== 0;

export function boundsOf(points: readonly Sample[]): [low: Sample, high: Sample] {
  const extreme = (pick: (a: number, b: number) => number): Sample =>
    points.reduce((a, b) => ({ x: pick(a.x, b.x), y: pick(a.y, b.y) }));
  return [extreme(Math.min), extreme(Math.max)];
}

export function encodeMessage(message: Message, opcode = OPCODE): Uint8Array {
  const { type, flags, scale, period, window, points } = message;
  const [first] = points;
  if (!first) throw new EncodeError('A stroke has at least one point.');
  const writer = new OctetWriter().uint8(opcode).uint8(TYPES.indexOf(type));
  const place = ({ x, y }: Sample): OctetWriter => writer.uint16(x & 0xffff).uint16(y & 0xffff);
  if (type === 'singleShot') return place(first).finish();
  writer.uint8(flags).uint8(scale);
  if (type !== 'asynchronous') writer.uint8(period);
  if (type === 'preprocessed') writer.uint8(window);
  writer.uint16(points.length);
  [first, ...(type === 'preprocessed' ? boundsOf(points) : [])].forEach(place);
  points.reduce((previous, point) => {
    for (const delta of [(point.x - previous.x) / scale, (point.y - previous.y) / scale]) {
      if (Math.abs(delta) > GREATEST_DELTA) throw new EncodeError(`The increment ${delta} does not fit one octet.`);
      writer.uint8(delta < 0 ? 0x80 - delta : Math.abs(delta));
    }
    if (hasCounts(message)) writer.uint8(Math.min(255, point.rejected ?? 0));
    return point;
  });
  return writer.finish();
}

const HEADER_LENGTHS = { singleShot: 6, asynchronous: 10, synchronous: 11, preprocessed: 20 };

/** The next message, or nothing if the reader holds only its beginning. Throws `DecodeError`. */
export function readMessage(stream: OctetReader, opcode = OPCODE): Message | undefined {
  if (stream.remaining < 2) return undefined;
  const reader = new OctetReader(stream.source, stream.offset);
  if (reader.uint8() !== opcode) throw new DecodeError('That is not tablet input.', stream.offset);
  const type = TYPES[reader.uint8()];
  if (!type) throw new DecodeError('The type of tablet input is unknown.', stream.offset + 1);
  if (stream.remaining < HEADER_LENGTHS[type]) return undefined;
  const single = type === 'singleShot';
  const [flags, scale] = single ? [0, 1] : [reader.uint8(), reader.uint8()];
  const period = single || type === 'asynchronous' ? 0 : reader.uint8();
  const window = type === 'preprocessed' ? reader.uint8() : 0;
  const count = single ? 1 : reader.uint16();
  if (count === 0 || scale === 0) throw new DecodeError('A stroke has no points, or no scale.', stream.offset);
  let point: Sample = { x: signed(reader.uint16()), y: signed(reader.uint16()) };
  const counted = hasCounts({ type, flags });
  reader.offset = stream.offset + HEADER_LENGTHS[type];
  if (reader.remaining < (count - 1) * (counted ? 3 : 2)) return undefined;

  const delta = (octet = reader.uint8()): number => scale * (octet & 0x80 ? 0x80 - octet : octet);
  const points = [point];
  while (points.length < count)
    points.push((point = { x: point.x + delta(), y: point.y + delta(), ...(counted && { rejected: reader.uint8() }) }));
  stream.offset = reader.offset;
  return { type, flags, scale, period, window, points };
}
