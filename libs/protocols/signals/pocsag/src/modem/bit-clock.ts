import { createReceiver, receiveBit, type Page } from '../receiver.ts';

/** How much of each error goes into the estimates: quick while hunting, and steady once a batch is found. */
const HUNTING = { phase: 0.2, period: 0.004, offset: 1 / 48, amplitude: 1 / 16 };
const LOCKED = { phase: 0.07, period: 0.0008, offset: 1 / 10, amplitude: 1 / 64 };
/** While hunting, noise would walk the period away. It is drawn back at this rate, and kept within this share. */
const PERIOD_LEAK = 1 / 512;
const GREATEST_DRIFT = 0.04;

/** The integral of the signal from the start of `sums` to a time between samples. */
function integralAt(sums: Float64Array, time: number): number {
  const index = time | 0;
  const before = sums[index] as number;
  return before + (time - index) * ((sums[index + 1] as number) - before);
}

/**
 * Recovers the bits of one speed. A bit's level is the mean of the signal over its period, which is the matched filter
 * for two levels. The mean across each transition would be zero if the clock were right, and so steers it.
 */
export class BitClock {
  readonly receiver = createReceiver();
  /** Where the next bit begins, in samples from the start of the running sums. */
  time: number;
  private readonly nominal: number;
  private period: number;
  private offset = 0;
  private amplitude = 0;
  private previous = 0;

  constructor(
    readonly baud: number,
    rate: number,
  ) {
    this.time = this.period = this.nominal = rate / baud;
  }

  /** `sums[n]` is the sum of the first n samples. Takes every bit that ends within `length` samples. */
  run(sums: Float64Array, length: number, onPage: (page: Page, time: number) => void): void {
    const { receiver, nominal } = this;
    let { time, period, offset, amplitude, previous } = this;
    while (time + period < length) {
      const locked = receiver.position >= 0;
      const gain = locked ? LOCKED : HUNTING;
      const level = (integralAt(sums, time + period) - integralAt(sums, time)) / period - offset;
      const sign = level > 0 ? 1 : -1;
      let lateness = 0;
      if (sign !== previous && amplitude > 0) {
        const across = (integralAt(sums, time + period / 2) - integralAt(sums, time - period / 2)) / period - offset;
        lateness = Math.max(-0.5, Math.min(0.5, (sign * across) / (2 * amplitude)));
      }
      previous = sign;
      time += period * (1 - gain.phase * lateness);
      period += (locked ? 0 : PERIOD_LEAK * (nominal - period)) - gain.period * lateness * nominal;
      period = Math.max(nominal * (1 - GREATEST_DRIFT), Math.min(nominal * (1 + GREATEST_DRIFT), period));
      // Data is not balanced, so once bits can be believed the offset follows what is left when they are taken out.
      offset += gain.offset * (locked ? level - sign * amplitude : level);
      amplitude += gain.amplitude * (sign * level - amplitude);

      const page = receiveBit(receiver, -level);
      if (page) onPage(page, time);
    }
    Object.assign(this, { time, period, offset, amplitude, previous });
  }
}
