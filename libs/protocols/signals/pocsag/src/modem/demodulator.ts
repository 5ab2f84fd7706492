import { BAUD_RATES } from '../call.ts';
import { loseCarrier, type Page } from '../receiver.ts';
import { BitClock } from './bit-clock.ts';

export interface HeardPage extends Page {
  readonly baud: number;
  /** Seconds from the start of the audio to the end of the page. */
  readonly time: number;
}

/** Finds pages in baseband audio of one channel, at every speed and in either polarity, in constant memory. */
export class Demodulator {
  private readonly clocks: BitClock[];
  /** Samples that must stay from one push to the next: the slowest clock looks back half a bit from where it stopped. */
  private readonly overlap: number;
  /** Running sums make the mean over any stretch a subtraction, so the work for each speed is by the bit. */
  private sums = new Float64Array(1);
  private length = 0;
  private discarded = 0;

  constructor(
    private readonly rate: number,
    bauds: readonly number[] = BAUD_RATES,
  ) {
    this.clocks = bauds.filter((baud) => rate >= 2 * baud).map((baud) => new BitClock(baud, rate));
    this.overlap = Math.ceil((2 * rate) / Math.min(...bauds)) + 2;
  }

  /** Returns the pages that these samples complete, in order. Their scale does not matter. */
  push(samples: Float32Array | Int16Array): HeardPage[] {
    this.makeRoom(samples.length);
    const { sums, length } = this;
    let sum = sums[length] as number;
    for (let at = 0; at < samples.length; at++) sums[length + at + 1] = sum += samples[at] as number;
    this.length += samples.length;

    const pages: HeardPage[] = [];
    for (const clock of this.clocks)
      clock.run(sums, this.length, (page, time) => pages.push(this.heard(page, clock, time)));
    return pages.sort((a, b) => a.time - b.time);
  }

  /** Returns the pages that the end of the audio completes or cuts off. */
  finish(): HeardPage[] {
    // A recording may stop exactly at the end of its last bit, which a clock would still be waiting for.
    const pages = this.push(new Float32Array(this.overlap >> 2));
    for (const clock of this.clocks) {
      const page = loseCarrier(clock.receiver);
      if (page) pages.push(this.heard(page, clock, clock.time));
    }
    return pages;
  }

  private heard(page: Page, { baud }: BitClock, time: number): HeardPage {
    return { ...page, baud, time: (this.discarded + time) / this.rate };
  }

  private makeRoom(samples: number): void {
    const shift = Math.max(0, this.length - this.overlap);
    const base = this.sums[shift] as number;
    const kept = this.sums.subarray(shift, this.length + 1).map((sum) => sum - base);
    if (this.sums.length < kept.length + samples) this.sums = new Float64Array(this.overlap + samples + 1);
    this.sums.set(kept);
    this.length -= shift;
    this.discarded += shift;
    for (const clock of this.clocks) clock.time -= shift;
  }
}
