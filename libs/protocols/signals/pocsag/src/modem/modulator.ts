import { unpackBits } from '@septet/codecs/bits';

export interface Modulation {
  readonly baud: number;
  readonly rate: number;
  /** Sends 1 as the positive level. */
  readonly invert?: boolean;
}

/** Leaves room for the overshoot of whatever filters or resamples the signal later. */
const AMPLITUDE = 0x4000;

/** Baseband for an FM transmitter: two levels, with 1 as the negative. Each sample is the mean over its own period. */
export function modulate(octets: Uint8Array, { baud, rate, invert = false }: Modulation): Int16Array {
  const bits = unpackBits(octets);
  const levelOf = (index: number): number => (index >= bits.length ? 0 : Boolean(bits[index]) === invert ? 1 : -1);
  const step = baud / rate;
  return Int16Array.from({ length: Math.ceil(bits.length / step) }, (_, sample) => {
    const index = Math.floor(sample * step);
    const share = Math.min(1, (index + 1) / step - sample);
    return Math.round(AMPLITUDE * (share * levelOf(index) + (1 - share) * levelOf(index + 1)));
  });
}
