import { crc16Of } from '@septet/codecs/crc';

export const FCS_LENGTH = 2;

/** x^16 + x^12 + x^5 + 1, reflected because each octet is sent low bit first. */
const crc = crc16Of(0x8408);

/** HDLC's 16-bit frame check sequence over the octets before `end`. Its low octet is sent first. */
export function frameCheckSequence(octets: Uint8Array, end = octets.length): number {
  return crc(0xffff, octets, 0, end) ^ 0xffff;
}

/** Fills the last two octets of a frame with the check sequence of the rest. */
export function writeFcs(frame: Uint8Array): Uint8Array {
  const end = frame.length - FCS_LENGTH;
  const fcs = frameCheckSequence(frame, end);
  frame[end] = fcs & 0xff;
  frame[end + 1] = fcs >>> 8;
  return frame;
}

export function hasValidFcs(frame: Uint8Array): boolean {
  const end = frame.length - FCS_LENGTH;
  return end >= 0 && frameCheckSequence(frame, end) === ((frame[end] ?? 0) | ((frame[end + 1] ?? 0) << 8));
}
