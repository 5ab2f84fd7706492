import { DecodeError } from '@septet/core';

export class AudioError extends DecodeError {
  override readonly name = 'AudioError';
}

export interface AudioFormat {
  readonly encoding: 'integer' | 'float' | 'a-law' | 'mu-law';
  readonly rate: number;
  readonly channels: number;
  /** Of one channel's sample, as stored. */
  readonly octets: number;
}

const ENCODINGS = new Map<number, [AudioFormat['encoding'], octets: number[]]>([
  [1, ['integer', [1, 2, 3, 4]]],
  [3, ['float', [4, 8]]],
  [6, ['a-law', [1]]],
  [7, ['mu-law', [1]]],
]);
const EXTENSIBLE = 0xfffe;
const MOST_CHANNELS = 64;
const HIGHEST_RATE = 4_000_000;
export const CONVERT = 'Convert it to PCM WAV, for example with: sox FILE -e signed -b 16 out.wav';

export const viewOf = (octets: Uint8Array): DataView => new DataView(octets.buffer, octets.byteOffset, octets.length);

/** Reads the body of a `fmt ` chunk. */
export function decodeFormat(chunk: Uint8Array): AudioFormat {
  if (chunk.length < 16) throw new AudioError('Its format chunk is too short.');
  const view = viewOf(chunk);
  const declared = view.getUint16(0, true);
  const tag = declared === EXTENSIBLE && chunk.length >= 26 ? view.getUint16(24, true) : declared;
  const [channels, rate] = [view.getUint16(2, true), view.getUint32(4, true)];
  const [encoding, sizes] = ENCODINGS.get(tag) ?? [];
  if (!encoding) throw new AudioError(`Its audio is compressed (format 0x${tag.toString(16)}). ${CONVERT}`);
  if (channels < 1 || channels > MOST_CHANNELS)
    throw new AudioError(`It has ${channels} channels, not 1 to ${MOST_CHANNELS}.`);
  if (rate < 1 || rate > HIGHEST_RATE)
    throw new AudioError(`Its sampling rate, ${rate} Hz, is not 1 to ${HIGHEST_RATE}.`);
  const octets = view.getUint16(12, true) / channels;
  if (!sizes?.includes(octets))
    throw new AudioError(`Its samples have ${8 * octets} bits, which is not supported. ${CONVERT}`);
  return { encoding, rate, channels, octets };
}

/** The 44 octets before `length` octets of integer samples. A length that does not fit is left open, as in a pipe. */
export function encodeHeader({ rate, channels, octets }: Omit<AudioFormat, 'encoding'>, length: number): Uint8Array {
  const header = new TextEncoder().encode('RIFF____WAVEfmt ____________________data____');
  const view = viewOf(header);
  view.setUint32(4, Math.min(36 + length, 0xffffffff), true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, rate, true);
  view.setUint32(28, rate * channels * octets, true);
  view.setUint16(32, channels * octets, true);
  view.setUint16(34, 8 * octets, true);
  view.setUint32(40, Math.min(length, 0xffffffff), true);
  return header;
}
