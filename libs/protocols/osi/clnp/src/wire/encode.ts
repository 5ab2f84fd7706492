import { allocate, EncodeError } from '@septet/core';
import { setChecksum } from '@septet/osi/codecs/fletcher';
import { alterOctet, alterUint16 } from './checksum.ts';
import { afterAddresses, AT, FLAGS, FULL_PROTOCOL, LONGEST_HEADER, SEGMENTATION_LENGTH } from './pdu.ts';
import { setUint16, TYPES, VERSION, type Header, type Pdu } from './pdu.ts';

export function lengthOfHeader(header: Header): number {
  let length = afterAddresses(header) + (header.segmentation ? SEGMENTATION_LENGTH : 0);
  for (const { value } of header.options) length += 2 + value.length;
  return length;
}

export function encodePdu(header: Header, data: Uint8Array): Uint8Array {
  const { destination, source, segmentation } = header;
  const headerLength = lengthOfHeader(header);
  if (headerLength > LONGEST_HEADER) throw new EncodeError(`A header holds ${LONGEST_HEADER} octets at most`);
  if (headerLength + data.length > 0xffff) throw new EncodeError('A PDU holds 65535 octets at most');
  const pdu = allocate(headerLength + data.length);
  pdu[0] = FULL_PROTOCOL;
  pdu[AT.length] = headerLength;
  pdu[AT.version] = VERSION;
  pdu[AT.lifetime] = header.lifetime;
  pdu[AT.type] =
    TYPES[header.type] |
    (segmentation ? FLAGS.segmentationPermitted : 0) |
    (segmentation?.more ? FLAGS.moreSegments : 0) |
    (header.errorReport ? FLAGS.errorReport : 0);
  setUint16(pdu, AT.segmentLength, pdu.length);

  let at = putCounted(pdu, putCounted(pdu, AT.addresses, destination), source);
  if (segmentation) {
    setUint16(pdu, at, segmentation.dataUnit);
    setUint16(pdu, at + 2, segmentation.offset);
    setUint16(pdu, at + 4, segmentation.totalLength);
    at += SEGMENTATION_LENGTH;
  }
  for (const { code, value } of header.options) {
    pdu[at] = code;
    at = putCounted(pdu, at + 1, value);
  }
  if (header.checksummed) setChecksum(pdu, AT.checksum, 0, headerLength);
  pdu.set(data, headerLength);
  return pdu;
}

function putCounted(pdu: Uint8Array, at: number, value: Uint8Array): number {
  pdu[at] = value.length;
  pdu.set(value, at + 1);
  return at + 1 + value.length;
}

/** A derived PDU (6.7) with the header in `octets`, and the data of `pdu` from `start` to `end`. */
export function derivePdu(octets: Uint8Array, pdu: Pdu, start: number, end: number): Uint8Array {
  const { headerLength, data, segmentation } = pdu;
  const derived = allocate(headerLength + end - start);
  for (let at = 0; at < headerLength; at++) derived[at] = octets[at] ?? 0;
  derived.set(data.subarray(start, end), headerLength);
  alterUint16(derived, AT.segmentLength, derived.length);
  if (end < data.length) alterOctet(derived, AT.type, (octets[AT.type] ?? 0) | FLAGS.moreSegments);
  if (segmentation && start > 0) alterUint16(derived, afterAddresses(pdu) + 2, segmentation.offset + start);
  return derived;
}
