import { concat, DecodeError, EMPTY, OctetReader, OctetWriter, type Dissector } from '@septet/core';
import { LARGEST_PACKET_SIZE } from '../wire/packet.ts';

export const XOT_PORT = 1998;
export const XOT_HEADER_LENGTH = 4;

const SHORTEST_PACKET = 3;
const LONGEST_PACKET = LARGEST_PACKET_SIZE + 4;

export function encodeXot(packet: Uint8Array): Uint8Array {
  return new OctetWriter(XOT_HEADER_LENGTH + packet.length).uint16(0).uint16(packet.length).octets(packet).finish();
}

/** The length of the record that starts at `offset`, header included; nothing until its header is whole. */
export function xotRecordLength(stream: Uint8Array, offset = 0): number | undefined {
  if (stream.length - offset < XOT_HEADER_LENGTH) return undefined;
  const reader = new OctetReader(stream, offset);
  const version = reader.uint16();
  const length = reader.uint16();
  if (version !== 0) throw new DecodeError(`The XOT version is ${version}, not 0`);
  if (length < SHORTEST_PACKET || length > LONGEST_PACKET)
    throw new DecodeError(`No X.25 packet has ${length} octets`, 2);
  return XOT_HEADER_LENGTH + length;
}

/** Cuts a TCP stream into X.25 packets (RFC 1613, 4.1). It is plain data. */
export interface XotFramer {
  partial: Uint8Array;
}

export function createXotFramer(): XotFramer {
  return { partial: EMPTY };
}

/** Yields the packets that a piece of the stream completes. After a `DecodeError` the connection must be closed. */
export function* readXot(framer: XotFramer, piece: Uint8Array): Generator<Uint8Array> {
  framer.partial = framer.partial.length > 0 ? concat([framer.partial, piece]) : piece;
  for (;;) {
    const stream = framer.partial;
    const length = xotRecordLength(stream);
    if (length === undefined || length > stream.length) return;
    framer.partial = length === stream.length ? EMPTY : stream.subarray(length);
    yield stream.subarray(XOT_HEADER_LENGTH, length);
  }
}

/** For one record: a header and its packet. */
export const xotDissector: Dissector = {
  protocol: 'xot',
  dissect(record) {
    if (xotRecordLength(record) !== record.length) throw new DecodeError('The XOT length is not that of the packet', 2);
    const length = record.length - XOT_HEADER_LENGTH;
    return {
      protocol: 'xot',
      type: 'XOT',
      summary: `XOT ${length} octets`,
      fields: [
        { name: 'version', offset: 0, length: 2, value: 0 },
        { name: 'length', offset: 2, length: 2, value: length },
      ],
      payloads: [{ offset: XOT_HEADER_LENGTH, length, protocol: 'x25' }],
    };
  },
};
