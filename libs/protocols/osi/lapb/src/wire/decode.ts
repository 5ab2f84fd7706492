import { FCS_LENGTH, hasValidFcs } from '@septet/codecs/hdlc';
import { DecodeError } from '@septet/core';
import { ADDRESS_A, ADDRESS_B, headerLength, POLL_FINAL, SUPERVISORY, UNNUMBERED } from './frame.ts';
import { UnexpectedFrameError, type Frame, type Modulo } from './frame.ts';

function namesByCode<Name extends string>(codes: Record<Name, number>): Map<number, Name> {
  return new Map(Object.entries<number>(codes).map(([name, code]) => [code, name as Name]));
}

const SUPERVISORY_NAMES = namesByCode(SUPERVISORY);
const UNNUMBERED_NAMES = namesByCode(UNNUMBERED);

/** Reads a frame as it crosses a line: with its check sequence, without flags. */
export function decodeFrame(octets: Uint8Array, modulo: Modulo): Frame {
  if (!hasValidFcs(octets)) throw new DecodeError('The frame check sequence is wrong');
  return decodeContent(octets, octets.length - FCS_LENGTH, modulo);
}

/** Reads the address, control and information fields, which stop at `end`. */
export function decodeContent(octets: Uint8Array, end: number, modulo: Modulo): Frame {
  if (end < 2) throw new DecodeError('The frame has fewer than 32 bits');
  const address = octets[0] as number;
  const control = octets[1] as number;
  if (address !== ADDRESS_A && address !== ADDRESS_B) throw new DecodeError('The address is neither A nor B');

  if ((control & 0b11) === 0b11) {
    const name = UNNUMBERED_NAMES.get(control & ~POLL_FINAL) ?? undefinedControl();
    const pollFinal = (control & POLL_FINAL) !== 0;
    // Networks code the information field of a FRMR differently (TR/16 A2.2.2.2), so any is accepted.
    if (name === 'FRMR') return { name, address, pollFinal, information: octets.subarray(2, end) };
    return end === 2 ? { name, address, pollFinal } : wrongLength(name);
  }

  const start = headerLength(modulo);
  if (end < start) throw new DecodeError('The frame is too short for an extended control field');
  const last = octets[start - 1] as number;
  const pollFinal = (last & (modulo === 8 ? POLL_FINAL : 1)) !== 0;
  const receiveSequence = last >> (modulo === 8 ? 5 : 1);
  if ((control & 1) === 0) {
    const sendSequence = (control >> 1) % modulo;
    return { name: 'I', address, pollFinal, sendSequence, receiveSequence, information: octets.subarray(start, end) };
  }
  const name = SUPERVISORY_NAMES.get(modulo === 8 ? control & 0x0f : control) ?? undefinedControl();
  return end === start ? { name, address, pollFinal, receiveSequence } : wrongLength(name);
}

function undefinedControl(): never {
  throw new UnexpectedFrameError('The control field is undefined', 'undefinedControl');
}

function wrongLength(name: string): never {
  throw new UnexpectedFrameError(`${name} may have no information field`, 'wrongLength');
}
