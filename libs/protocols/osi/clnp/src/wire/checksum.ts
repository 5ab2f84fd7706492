import { AT, uint16At } from './pdu.ts';

/** A value modulo 255 as a checksum octet, which is never 0. */
function octetOf(value: number): number {
  return ((value % 255) + 255) % 255 || 255;
}

export function hasChecksum(pdu: Uint8Array): boolean {
  return uint16At(pdu, AT.checksum) !== 0;
}

/** Changes a header octet and adjusts the checksum, which a relay must not compute afresh (6.11, note 1). */
export function alterOctet(pdu: Uint8Array, offset: number, value: number): void {
  const change = value - (pdu[offset] ?? 0);
  pdu[offset] = value;
  if (!hasChecksum(pdu)) return;
  pdu[AT.checksum] = octetOf((pdu[AT.checksum] ?? 0) + (offset - AT.checksum - 1) * change);
  pdu[AT.checksum + 1] = octetOf((pdu[AT.checksum + 1] ?? 0) + (AT.checksum - offset) * change);
}

export function alterUint16(pdu: Uint8Array, offset: number, value: number): void {
  alterOctet(pdu, offset, value >> 8);
  alterOctet(pdu, offset + 1, value & 0xff);
}
