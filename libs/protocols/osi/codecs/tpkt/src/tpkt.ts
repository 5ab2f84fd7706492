import { allocate, DecodeError, EncodeError } from '@septet/core';

const VERSION = 3;
export const TPKT_HEADER_LENGTH = 4;
export const LARGEST_TPDU = 0xffff - TPKT_HEADER_LENGTH;
/** The header and an empty class 0 DT (RFC 1006, section 6). */
const SHORTEST_TPKT = 7;

/** Writes a TPKT into `target` at `offset`, and returns the offset that follows it. */
export function writeTpkt(tpdu: Uint8Array, target: Uint8Array, offset: number): number {
  if (tpdu.length > LARGEST_TPDU) throw new EncodeError(`A TPKT holds ${LARGEST_TPDU} octets, not ${tpdu.length}`);
  const length = TPKT_HEADER_LENGTH + tpdu.length;
  target[offset] = VERSION;
  target[offset + 1] = 0;
  target[offset + 2] = length >> 8;
  target[offset + 3] = length & 0xff;
  target.set(tpdu, offset + TPKT_HEADER_LENGTH);
  return offset + length;
}

export function encodeTpkt(tpdu: Uint8Array): Uint8Array {
  const tpkt = allocate(TPKT_HEADER_LENGTH + tpdu.length);
  writeTpkt(tpdu, tpkt, 0);
  return tpkt;
}

/**
 * The length, header included, of the TPKT that starts at `offset`; or nothing if its header is not all there yet.
 * Throws `DecodeError` if no TPKT starts there. The reserved octet is ignored (RFC 2126, 6.10).
 */
export function tpktLength(octets: Uint8Array, offset = 0): number | undefined {
  const version = octets[offset];
  if (version !== undefined && version !== VERSION) {
    throw new DecodeError(`a TPKT starts with version ${VERSION}, not ${version}`, offset);
  }
  if (octets.length - offset < TPKT_HEADER_LENGTH) return undefined;
  const length = ((octets[offset + 2] ?? 0) << 8) | (octets[offset + 3] ?? 0);
  if (length < SHORTEST_TPKT) {
    throw new DecodeError(`a TPKT has at least ${SHORTEST_TPKT} octets, not ${length}`, offset + 2);
  }
  return length;
}
