import {
  AudioError,
  AudioReader,
  refuseOtherAudio,
  samplesOf,
  startsLikeWav,
  type AudioFormat,
} from '@septet/codecs/wav';
import { concat, EMPTY } from '@septet/core';
import { Demodulator, type HeardPage } from '@septet/signals/pocsag';

const LOWEST_RATE = 4800;
const HEADERLESS = /^-$|^\/dev\/|\.(raw|pcm|s16)$/i;
/** The same page within this many seconds on another channel is one page. A batch at 2400 bit/s takes 0.23 s. */
const SAME_MOMENT = 0.1;

/** Each channel is decoded on its own: mixing them would add one's noise to another's signal, or cancel it. */
class Channels {
  private readonly demodulators: Demodulator[];
  private recent: HeardPage[] = [];

  constructor(private readonly format: AudioFormat) {
    if (format.rate < LOWEST_RATE)
      throw new AudioError(`Its sampling rate, ${format.rate} Hz, is below the ${LOWEST_RATE} that is needed.`);
    this.demodulators = Array.from({ length: format.channels }, () => new Demodulator(format.rate));
  }

  push(frames: Uint8Array): HeardPage[] {
    return this.distinct(
      this.demodulators.flatMap((each, channel) => each.push(samplesOf(frames, this.format, channel))),
    );
  }

  finish(): HeardPage[] {
    return this.distinct(this.demodulators.flatMap((each) => each.finish()));
  }

  private distinct(pages: HeardPage[]): HeardPage[] {
    if (this.demodulators.length === 1) return pages;
    return pages
      .sort((a, b) => a.time - b.time)
      .filter((page) => {
        this.recent = this.recent.filter(({ time }) => page.time - time < SAME_MOMENT);
        const repeats = this.recent.some(
          (each) =>
            (page.damaged || !each.damaged) &&
            each.address === page.address &&
            each.function === page.function &&
            String(each.words) === String(page.words),
        );
        this.recent.push(page);
        return !repeats;
      });
  }
}

function readerFor(path: string, start: Uint8Array, rate: number): AudioReader {
  if (startsLikeWav(start)) return new AudioReader();
  refuseOtherAudio(start);
  if (HEADERLESS.test(path)) return new AudioReader({ encoding: 'integer', octets: 2, channels: 1, rate });
  throw new AudioError(
    start.length === 0 ? 'It is empty.' : 'It is not a WAV file. Name headerless samples .raw, or pipe them in.',
  );
}

/** A file's faults are reported after the pages that came before them. */
export async function* pagesIn(
  path: string,
  pieces: AsyncIterable<Uint8Array> | Uint8Array[],
  rate: number,
): AsyncGenerator<HeardPage> {
  let start = EMPTY;
  let reader: AudioReader | undefined;
  let channels: Channels | undefined;
  for await (const octets of pieces) {
    if (!reader && (start = concat([start, octets])).length < 4) continue;
    const frames = reader ? reader.push(octets) : (reader = readerFor(path, start, rate)).push(start);
    if (reader.format) yield* (channels ??= new Channels(reader.format)).push(frames);
  }
  yield* channels?.finish() ?? [];
  (reader ?? readerFor(path, start, rate)).finish();
}
