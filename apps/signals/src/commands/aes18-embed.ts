import { AudioError, AudioReader, samplesOf, type AudioFormat } from '@septet/codecs/wav';
import { about, asUsage, Failure, octetsOf, writeWhole } from '@septet/command';
import type { MessagePart } from '@septet/primitives/aes18';
import { encodeFrames, encodeStatus, UserBitSource, type Profile, type Track } from '@septet/signals/aes18';
import { messagesFrom, type MessageOptions } from './aes18-messages.ts';

interface Options extends MessageOptions {
  readonly out: string;
  readonly blockRate: number;
  readonly profile: Profile;
}

const [LOWEST_RATE, HIGHEST_RATE] = [22_050, 192_000];

function checkFormat({ encoding, octets, channels, rate }: AudioFormat): void {
  if (encoding !== 'integer' || octets > 3) {
    throw new AudioError(
      'AES3 carries integers of up to 24 bits, so these samples would be changed. Convert it first, for example with: sox FILE -e signed -b 24 out.wav',
    );
  }
  if (channels > 2) throw new AudioError(`It has ${channels} channels, and AES3 carries two.`);
  if (rate < LOWEST_RATE || rate > HIGHEST_RATE)
    throw new AudioError(`Its sampling rate, ${rate} Hz, is not from ${LOWEST_RATE} to ${HIGHEST_RATE}.`);
}

/** Turns frames of audio into subframes. The messages go in the first channel; a mono signal is sent in both. */
class Embedder {
  readonly source: UserBitSource;
  private readonly statuses: Uint8Array[];
  private position = 0;

  constructor(
    private readonly format: AudioFormat,
    messages: readonly MessagePart[],
    options: Options,
  ) {
    checkFormat(format);
    const description = {
      rate: format.rate,
      channels: format.channels === 1 ? 1 : 2,
      bits: format.octets === 3 ? 24 : 16,
    } as const;
    this.statuses = [true, false].map((carriesMessages) => encodeStatus(description, carriesMessages));
    this.source = new UserBitSource({ ...options, sampleRate: format.rate });
    for (const message of messages) asUsage(() => this.source.send(message));
  }

  embed(frames: Uint8Array): Uint8Array {
    const { format, source } = this;
    const track = (channel: number): Track => {
      const samples = new Int32Array(
        samplesOf(frames, format, channel % format.channels).map((sample) => sample * 2 ** 23),
      );
      return { samples, user: channel === 0 ? source.read(samples.length) : new Uint8Array(samples.length) };
    };
    const subframes = encodeFrames([track(0), track(1)], this.statuses, this.position);
    this.position += frames.length / (format.channels * format.octets);
    return subframes;
  }
}

async function* subframesOf(
  path: string,
  messages: readonly MessagePart[],
  options: Options,
): AsyncGenerator<Uint8Array> {
  const reader = new AudioReader();
  let embedder: Embedder | undefined;
  try {
    for await (const octets of octetsOf(path)) {
      const frames = reader.push(octets);
      if (reader.format) yield (embedder ??= new Embedder(reader.format, messages, options)).embed(frames);
    }
    reader.finish();
  } catch (error) {
    throw about('read', path, error);
  }
  if (embedder?.source.pending) {
    throw new Failure(
      `The audio ends before the messages do. Use longer audio, or a higher --priority than ${options.priority}.`,
    );
  }
}

export async function embed(path: string, options: Options): Promise<void> {
  await writeWhole(options.out, subframesOf(path, messagesFrom(options, options.profile), options));
}
