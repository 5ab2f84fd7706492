import { open } from 'node:fs/promises';
import { encodeHeader } from '@septet/codecs/wav';
import { about, octetsOf, UsageError, writeWhole } from '@septet/command';
import { concat, DecodeError, EMPTY } from '@septet/core';
import {
  decodeFrames,
  decodeStatus,
  FRAME_OCTETS,
  STATUS_FRAMES,
  statusOf,
  UserBitReceiver,
} from '@septet/signals/aes18';
import type { AudioDescription, Track } from '@septet/signals/aes18';
import { printOutcome } from './aes18-messages.ts';

interface Options {
  readonly audio?: string;
  readonly rate?: number;
  readonly json?: boolean;
}

/** Wherever the file starts, this much holds a whole block of channel status. */
const LEAST_READ = 2 * STATUS_FRAMES * FRAME_OCTETS;

async function* framesIn(path: string): AsyncGenerator<Uint8Array> {
  let pending = EMPTY;
  let any = false;
  for await (const octets of octetsOf(path)) {
    any = true;
    pending = concat([pending, octets]);
    if (pending.length < LEAST_READ) continue;
    const whole = pending.length - (pending.length % FRAME_OCTETS);
    yield pending.subarray(0, whole);
    pending = pending.subarray(whole);
  }
  if (!any) throw new DecodeError('It is empty.');
  yield pending;
  if (pending.length % FRAME_OCTETS !== 0) throw new DecodeError('It is truncated: it ends within a frame.');
}

function tracksOf(frames: Uint8Array, position: number): ReturnType<typeof decodeFrames>[] {
  try {
    return [0, 1].map((channel) => decodeFrames(frames, channel));
  } catch (error) {
    const place = position + (error as DecodeError).offset;
    throw new DecodeError(`It is not AES3 subframes in the IEC958_SUBFRAME_LE layout: byte ${place} has no preamble.`);
  }
}

function pcmOf(tracks: readonly Track[], { channels, bits }: AudioDescription): Uint8Array {
  const size = bits / 8;
  const pcm = Buffer.alloc((tracks[0]?.samples.length ?? 0) * channels * size);
  for (const [channel, { samples }] of tracks.slice(0, channels).entries()) {
    samples.forEach((sample, frame) =>
      pcm.writeIntLE(sample >> (24 - bits), (frame * channels + channel) * size, size),
    );
  }
  return pcm;
}

/** Prints the messages of both channels, and yields the audio. */
async function* read(
  path: string,
  options: Options,
): AsyncGenerator<{ tracks: Track[]; description: AudioDescription }> {
  const receivers = [new UserBitReceiver(), new UserBitReceiver()];
  let description: AudioDescription | undefined;
  let position = 0;
  try {
    for await (const frames of framesIn(path)) {
      const tracks = tracksOf(frames, position);
      position += frames.length;
      if (!description) {
        const statuses = tracks.map((track) => decodeStatus(statusOf(track) ?? EMPTY));
        description = statuses[0] as AudioDescription;
        if (!statuses.some((status) => status.carriesMessages))
          console.error('Channel status does not announce AES18 in the user bits.');
      }
      for (const [channel, { user }] of tracks.entries())
        for (const outcome of receivers[channel]?.push(user) ?? []) printOutcome(outcome, options.json);
      yield { tracks, description };
    }
  } catch (error) {
    throw about('read', path, error);
  } finally {
    for (const outcome of receivers.flatMap((receiver) => receiver.finish())) printOutcome(outcome, options.json);
  }
}

export async function extract(path: string, options: Options): Promise<void> {
  if (options.audio === '-') throw new UsageError('--audio takes a file, since the messages go to standard output.');
  if (options.audio === undefined) {
    for (const parts = read(path, options); !(await parts.next()).done;);
    return;
  }
  let header: ((length: number) => Uint8Array) | undefined;
  let length = 0;
  async function* wav(): AsyncGenerator<Uint8Array> {
    for await (const { tracks, description } of read(path, options)) {
      const rate = options.rate ?? description.rate;
      if (rate === undefined)
        throw new UsageError('Channel status does not give the sampling rate. Give it with --rate.');
      if (!header)
        yield (header = (size) =>
          encodeHeader({ rate, channels: description.channels, octets: description.bits / 8 }, size))(Infinity);
      const pcm = pcmOf(tracks, description);
      length += pcm.length;
      yield pcm;
    }
  }
  await writeWhole(options.audio, wav(), async (partial) => {
    const file = await open(partial, 'r+');
    await file.write(header?.(length) ?? EMPTY).finally(() => file.close());
  });
}
