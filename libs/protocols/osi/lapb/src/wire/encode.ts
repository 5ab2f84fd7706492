import { FCS_LENGTH, writeFcs } from '@septet/codecs/hdlc';
import { allocate, EMPTY } from '@septet/core';
import { headerLength, POLL_FINAL, REJECTION, SUPERVISORY, UNNUMBERED } from './frame.ts';
import type { Frame, Modulo, Rejection } from './frame.ts';

/** A frame with its check sequence, without flags. */
export function encodeFrame(frame: Frame, modulo: Modulo): Uint8Array {
  const information = ('information' in frame && frame.information) || EMPTY;
  const start = 'receiveSequence' in frame ? headerLength(modulo) : 2;
  const octets = allocate(start + information.length + FCS_LENGTH);
  const pollFinal = frame.pollFinal ? POLL_FINAL : 0;
  octets[0] = frame.address;
  if ('receiveSequence' in frame) {
    const code = frame.name === 'I' ? frame.sendSequence << 1 : SUPERVISORY[frame.name];
    octets[1] = modulo === 8 ? code | pollFinal | (frame.receiveSequence << 5) : code;
    if (modulo === 128) octets[2] = (frame.receiveSequence << 1) | Number(frame.pollFinal);
  } else {
    octets[1] = UNNUMBERED[frame.name] | pollFinal;
  }
  octets.set(information, start);
  return writeFcs(octets);
}

export interface RejectedFrame {
  readonly octets: Uint8Array;
  readonly response: boolean;
  readonly rejection: Rejection;
}

/** The information field of a FRMR: the rejected control field, V(S), V(R) and the reason. */
export function encodeRejection(
  { octets, response, rejection }: RejectedFrame,
  { modulo, sendState, receiveState }: { modulo: Modulo; sendState: number; receiveState: number },
): Uint8Array {
  const control = octets[1] ?? 0;
  const reason = REJECTION[rejection];
  if (modulo === 8)
    return Uint8Array.of(control, (receiveState << 5) | (Number(response) << 4) | (sendState << 1), reason);
  const extension = (control & 0b11) === 0b11 ? 0 : (octets[2] ?? 0);
  return Uint8Array.of(control, extension, sendState << 1, (receiveState << 1) | Number(response), reason);
}
