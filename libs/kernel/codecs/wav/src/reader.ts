import { concat, EMPTY } from '@septet/core';
import { AudioError, CONVERT, decodeFormat, viewOf, type AudioFormat } from './format.ts';

const OTHER_FILES: Readonly<Record<string, string>> = {
  fLaC: 'FLAC',
  OggS: 'Ogg',
  ID3: 'MP3',
  FORM: 'AIFF',
  RIFX: 'big-endian WAV',
  '.snd': 'AU',
};
const LONGEST_FORMAT_CHUNK = 4096;
/** A program that writes to a pipe cannot go back to fill in the length, and leaves 0 or something near 2^31 or 2^32. */
const isOpenEnded = (length: number): boolean =>
  length === 0 || length % 2 ** 31 === 0 || length % 2 ** 31 >= 0x7fff0000;

const nameAt = (octets: Uint8Array, at: number): string => String.fromCharCode(...octets.subarray(at, at + 4));

export function startsLikeWav(octets: Uint8Array): boolean {
  return ['RIFF', 'RF64', 'BW64'].includes(nameAt(octets, 0));
}

/** Throws if the octets begin an audio file of a kind that is not read. */
export function refuseOtherAudio(octets: Uint8Array): void {
  const kind = Object.entries(OTHER_FILES).find(([magic]) => nameAt(octets, 0).startsWith(magic))?.[1];
  if (kind) throw new AudioError(`It is ${kind}, which is not supported. ${CONVERT}`);
}

/**
 * Cuts a WAV file, or headerless samples, into whole frames as its octets come in. The WAV libraries on npm either
 * hold the whole file in memory or read only 16-bit integers, and a recording may be hours long or endless.
 */
export class AudioReader {
  private pending = EMPTY;
  private phase: 'start' | 'chunks' | 'data';
  private toSkip = 0;
  private remaining = Infinity;

  /** With a format, the input has no header. */
  constructor(public format?: AudioFormat) {
    this.phase = format ? 'data' : 'start';
  }

  /** Takes the next octets, and returns the frames that they complete. */
  push(octets: Uint8Array): Uint8Array {
    this.pending = this.pending.length > 0 ? concat([this.pending, octets]) : octets;
    while (this.phase !== 'data') if (!this.readHeader()) return EMPTY;
    const { channels, octets: size } = this.format as AudioFormat;
    const available = Math.min(this.pending.length, this.remaining);
    const frames = this.take(available - (available % (channels * size)));
    this.remaining -= frames.length;
    if (this.remaining < channels * size) [this.remaining, this.pending] = [0, EMPTY];
    return frames;
  }

  /** Throws if the input ended early. */
  finish(): void {
    if (this.phase === 'start' && this.pending.length === 0) throw new AudioError('It is empty.');
    if (this.phase !== 'data') throw new AudioError('It is truncated: it ends before any audio.');
    const missing = this.remaining - this.pending.length;
    if (missing > 0 && missing < Infinity)
      throw new AudioError(`It is truncated: the last ${missing} bytes of audio are missing.`);
  }

  private take(length: number): Uint8Array {
    const taken = this.pending.subarray(0, length);
    this.pending = this.pending.subarray(length);
    return taken;
  }

  /** Reads one part of the header, or returns false for want of octets. */
  private readHeader(): boolean {
    this.toSkip -= this.take(this.toSkip).length;
    const { pending } = this;
    if (pending.length < (this.phase === 'start' ? 12 : 8)) return false;
    if (this.phase === 'start') {
      refuseOtherAudio(pending);
      if (!startsLikeWav(pending) || nameAt(pending, 8) !== 'WAVE') throw new AudioError('It is not a WAV file.');
      [this.phase, this.toSkip] = ['chunks', 12];
      return true;
    }
    const [name, length] = [nameAt(pending, 0), viewOf(pending).getUint32(4, true)];
    if (name === 'data') {
      if (!this.format) throw new AudioError('Its audio comes before its format.');
      this.take(8);
      [this.phase, this.remaining] = ['data', isOpenEnded(length) ? Infinity : length];
      return true;
    }
    if (name === 'fmt ') {
      if (length > LONGEST_FORMAT_CHUNK) throw new AudioError('Its format chunk is too long.');
      if (pending.length < 8 + length) return false;
      this.format = decodeFormat(pending.subarray(8, 8 + length));
    }
    this.toSkip = 8 + length + (length % 2);
    return true;
  }
}
