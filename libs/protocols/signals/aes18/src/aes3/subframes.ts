import { countOnes, type Bits } from '@septet/codecs/bits';
import { DecodeError } from '@septet/core';
import { STATUS_OCTETS } from './channel-status.ts';

// ALSA's IEC958_SUBFRAME_LE: a little-endian word with the preamble in bits 0-3, the sample in 4-27, and then the
// validity, user, channel status and parity bits. A frame is two subframes.
export const FRAME_OCTETS = 8;
export const STATUS_FRAMES = 8 * STATUS_OCTETS;
/** Z starts a block of channel status, X any other frame, and Y every second subframe. */
const [Z, X, Y] = [0x8, 0x2, 0x4];
const [USER_BIT, STATUS_BIT] = [29, 30];

/** One of the two channels over a run of frames. */
export interface Track {
  /** Signed, of 24 bits. */
  readonly samples: Int32Array;
  readonly user: Bits;
}

/** `first` is the number of the first frame, and `statuses` the channel status of each track. */
export function encodeFrames(
  tracks: readonly [Track, Track],
  statuses: readonly Uint8Array[],
  first: number,
): Uint8Array {
  const view = new DataView(new ArrayBuffer(tracks[0].samples.length * FRAME_OCTETS));
  for (const [channel, { samples, user }] of tracks.entries()) {
    for (let frame = 0; frame < samples.length; frame++) {
      const position = (first + frame) % STATUS_FRAMES;
      const status = ((statuses[channel]?.[position >> 3] ?? 0) >> (position & 7)) & 1;
      const slots =
        (((samples[frame] ?? 0) & 0xffffff) << 4) | ((user[frame] ?? 0) << USER_BIT) | (status << STATUS_BIT);
      const preamble = channel === 1 ? Y : position === 0 ? Z : X;
      view.setInt32(frame * FRAME_OCTETS + 4 * channel, slots | preamble | (countOnes(slots) << 31), true);
    }
  }
  return new Uint8Array(view.buffer);
}

/** One channel of whole frames, with the bits of its channel status and the frames at which a block of that starts. */
export function decodeFrames(frames: Uint8Array, channel: number): Track & { status: Bits; starts: number[] } {
  const view = new DataView(frames.buffer, frames.byteOffset, frames.length);
  const count = Math.floor(frames.length / FRAME_OCTETS);
  const track = {
    samples: new Int32Array(count),
    user: new Uint8Array(count),
    status: new Uint8Array(count),
    starts: [] as number[],
  };
  for (let frame = 0; frame < count; frame++) {
    const at = frame * FRAME_OCTETS;
    const [first, second] = [view.getUint8(at) & 0xf, view.getUint8(at + 4) & 0xf];
    if ((first !== Z && first !== X) || second !== Y) throw new DecodeError('a frame lacks the preambles of AES3', at);
    if (first === Z) track.starts.push(frame);
    const word = view.getInt32(at + 4 * channel, true);
    track.samples[frame] = (word << 4) >> 8;
    track.user[frame] = (word >> USER_BIT) & 1;
    track.status[frame] = (word >> STATUS_BIT) & 1;
  }
  return track;
}

/** The first whole block of channel status in a track. */
export function statusOf({ status, starts: [start] }: ReturnType<typeof decodeFrames>): Uint8Array | undefined {
  if (start === undefined || start + STATUS_FRAMES > status.length) return undefined;
  const octetAt = (index: number): number =>
    status.subarray(start + 8 * index, start + 8 * index + 8).reduce((octet, bit, at) => octet | (bit << at), 0);
  return Uint8Array.from({ length: STATUS_OCTETS }, (_, index) => octetAt(index));
}
