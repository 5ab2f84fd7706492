import { encodeHeader } from '@septet/codecs/wav';
import { asUsage, UsageError, writeWhole } from '@septet/command';
import { callOf, modulate, transmissionOf, type CharacterSet } from '@septet/signals/pocsag';

export interface PageOptions {
  readonly address: number;
  readonly numeric?: boolean;
  readonly function?: number;
}

interface Options extends PageOptions {
  readonly out: string;
  readonly baud: number;
  readonly rate: number;
  readonly invert?: boolean;
  readonly charset?: CharacterSet;
}

const [LOWEST_RATE, HIGHEST_RATE] = [8000, 384_000];
/** Silence after the last batch lets a receiver's filters, and its clock, give up the last bit. */
const TAIL_SECONDS = 0.1;

export async function encode(text: string, options: Options): Promise<void> {
  const { out, rate } = options;
  if (rate < LOWEST_RATE || rate > HIGHEST_RATE)
    throw new UsageError(`--rate takes ${LOWEST_RATE} to ${HIGHEST_RATE} Hz.`);
  const call = asUsage(() => callOf({ ...options, text, characterSet: options.charset }));
  const samples = modulate(transmissionOf([call]), options);
  const audio = Buffer.alloc(2 * (samples.length + Math.round(TAIL_SECONDS * rate)));
  samples.forEach((sample, at) => audio.writeInt16LE(sample, 2 * at));
  const headerless = out === '-' || /\.raw$/i.test(out);
  await writeWhole(out, headerless ? [audio] : [encodeHeader({ rate, channels: 1, octets: 2 }, audio.length), audio]);
}
