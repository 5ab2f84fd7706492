import { seededRandom } from '@septet/core';
import { callOf } from '../call.ts';
import { transmissionOf } from '../scheduler.ts';
import { modulate } from './modulator.ts';

export interface Conditions {
  readonly baud: number;
  readonly rate: number;
  readonly seed: number;
  /** Of the signal to white Gaussian noise, over the whole band of the audio. */
  readonly decibels: number;
  /** Each transmission's clock is off by up to this share, and its level is offset by up to this share of its amplitude. */
  readonly drift: number;
  readonly offset: number;
}

/** Small enough that the loudest noise that matters is not clipped. */
const AMPLITUDE = 2000;
const PAUSE_SECONDS = 0.3;
const WORDS = ['Call', 'ward', 'seven', 'now', 'engine', 'to', 'harbour', 'level', '42', 'clear', 'Dr.', 'gate'];

/** An endless run of different pages as a receiver would hear them, each followed by a pause. For tests and benchmarks. */
export function* impairedPages(
  conditions: Conditions,
): Generator<{ address: number; text: string; samples: Int16Array }, never> {
  const { baud, rate, decibels, drift, offset } = conditions;
  const random = seededRandom(conditions.seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  const gaussian = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const noise = AMPLITUDE / 10 ** (decibels / 20);
  for (;;) {
    const address = 8 + below(2_000_000);
    const text = Array.from({ length: 2 + below(6) }, () => WORDS[below(WORDS.length)]).join(' ');
    const clean = modulate(transmissionOf([callOf({ address, text })]), {
      baud: baud * (1 + drift * (2 * random() - 1)),
      rate,
    });
    const [scale, level] = [AMPLITUDE / Math.abs(clean[0] ?? 1), offset * AMPLITUDE * (2 * random() - 1)];
    const samples = new Int16Array(clean.length + Math.round(PAUSE_SECONDS * rate));
    for (let at = 0; at < samples.length; at++) {
      samples[at] = Math.max(-0x8000, Math.min(0x7fff, scale * (clean[at] ?? 0) + level + noise * gaussian()));
    }
    yield { address, text, samples };
  }
}
