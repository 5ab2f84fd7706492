/** A process that has lived this long was healthy, so its successor starts at once. */
const HEALTHY_AGE = 5000;
const FIRST_DELAY = 100;
const LONGEST_DELAY = 10_000;

export class BackOff {
  private failures = 0;

  /** Milliseconds to wait before replacing a process that had been ready for `age`. */
  next(age: number): number {
    this.failures = age >= HEALTHY_AGE ? 0 : this.failures + 1;
    return this.failures <= 1 ? 0 : Math.min(FIRST_DELAY * 2 ** (this.failures - 2), LONGEST_DELAY);
  }
}
