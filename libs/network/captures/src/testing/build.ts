import { bytes, concat, OctetWriter } from '@septet/core';
import { CaptureDecoder, CaptureReader } from '../index.ts';

const octetsOf = (part) => (typeof part === 'string' ? bytes(part) : part);
export const join = (...parts) => concat(parts.map(octetsOf)).slice();
export const uint = (value, length) => new OctetWriter(length).uint(value, length).finish();

export function tcp(sequence, data = '', { from = 5000, to = 102, flags = 0x18, ack = 0 } = {}) {
  return join(
    uint(from, 2),
    uint(to, 2),
    uint(sequence >>> 0, 4),
    uint(ack, 4),
    uint(0x5000 + flags, 2),
    'ffff 0000 0000',
    data,
  );
}

export function ipv4(data, { back = false, protocol = 6 } = {}) {
  const addresses = back ? 'c0000202 c0000201' : 'c0000201 c0000202';
  return join('45 00', uint(20 + data.length, 2), '0000 4000 40', uint(protocol, 1), '0000', addresses, data);
}

export function ipv6(data, next = 6) {
  const address = (last) => `2001 0db8 ${'0000'.repeat(5)} 000${last}`;
  return join('6000 0000', uint(data.length, 2), uint(next, 1), '40', address(1), address(2), data);
}

export const ethernet = (...rest) => join('020000000002 020000000001', ...rest);

export function pcap(frames, { linkType = 101, littleEndian = true, magic = 0xa1b2c3d4, fraction = 500_000 } = {}) {
  const word = (value, length = 4) => (littleEndian ? uint(value, length).reverse() : uint(value, length));
  const records = frames.map((frame, index) =>
    join(...[index, fraction, frame.length, frame.length].map((value) => word(value)), frame),
  );
  return concat([
    join(word(magic), word(2, 2), word(4, 2), word(0), word(0), word(65_535), word(linkType)),
    ...records,
  ]);
}

export function read(file, size = file.length) {
  const packets = [];
  const reader = new CaptureReader((packet) => packets.push(packet));
  for (let at = 0; at < file.length; at += size) reader.push(file.subarray(at, at + size));
  reader.end();
  return packets;
}

/** Each PDU of a file: its dissection, with its frame, its ends and its payload. */
export function decodeFile(file, options) {
  const pdus = [];
  const decoder = new CaptureDecoder(({ dissection, octets, ...rest }) => {
    const [payload] = dissection.payloads;
    pdus.push({
      ...rest,
      ...dissection,
      data: payload && octets.slice(payload.offset, payload.offset + payload.length),
    });
  }, options);
  for (const packet of read(file)) decoder.push(packet);
  decoder.end();
  return pdus;
}

export const only = (protocol, pdus) => pdus.filter((pdu) => pdu.protocol === protocol);
