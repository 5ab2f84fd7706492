import { EMPTY } from '@septet/core';

/** A longer data unit is passed over. */
const LONGEST_UNIT = 4 * 2 ** 20;

/** A data unit that comes in pieces. It copies them, so as not to keep the file's buffers alive. */
export class Unit {
  /** The start of this unit may have been missed. */
  doubtful: boolean;
  private room = EMPTY;
  private length = 0;

  constructor(doubtful: boolean) {
    this.doubtful = doubtful;
  }

  get weight(): number {
    return this.room.length;
  }

  /** Adds a piece, and returns the whole unit after the last. */
  add(piece: Uint8Array, last: boolean): { octets: Uint8Array; doubtful: boolean } | undefined {
    if (this.length + piece.length > LONGEST_UNIT) this.lose();
    if (!last || this.length > 0) this.append(piece);
    if (!last) return undefined;
    const whole = { octets: this.length > 0 ? this.room.subarray(0, this.length) : piece, doubtful: this.doubtful };
    this.lose();
    this.doubtful = false;
    return whole;
  }

  /** Some pieces are missing. */
  lose(): void {
    this.room = EMPTY;
    this.length = 0;
    this.doubtful = true;
  }

  private append(piece: Uint8Array): void {
    if (this.length + piece.length > this.room.length) {
      const larger = new Uint8Array(Math.max(this.length + piece.length, 2 * this.length));
      larger.set(this.room.subarray(0, this.length));
      this.room = larger;
    }
    this.room.set(piece, this.length);
    this.length += piece.length;
  }
}
