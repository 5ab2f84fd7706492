import { countBuffer } from '../../engine.ts';
import { notNats } from './decode.ts';

const SLAB_SIZE = 1024 * 1024;
/** A read with less room than this is not worth its system call. */
const LEAST_ROOM = 64 * 1024;
/** No broker can be configured for more. What claims more is left to the decoder to refuse. */
const LARGEST_PAYLOAD = 2 ** 31;
/** The longest is INFO, which lists the cluster's addresses. */
const LONGEST_LINE = 256 * 1024;

const LINE_FEED = 0x0a;
const SPACE = 0x20;
const ZERO = 0x30;
const LETTER_H = 0x48;
const LETTER_M = 0x4d;

/** Memory that the broker's operations are read into, one after another, so that each ends up in one piece. */
export class Intake {
  private slab: Uint8Array = new Uint8Array(0);
  /** Where the first operation starts that has not been handed over. */
  private start = 0;
  private end = 0;
  /** That operation's length, once its first line has come. */
  private awaited = 0;

  /** Where the next read goes. Nothing that has been handed over is ever written again. */
  room(): Uint8Array {
    const needed = Math.max(this.awaited, this.end - this.start + LEAST_ROOM);
    if (this.start + needed > this.slab.length) {
      countBuffer(this.slab.length);
      const slab = new Uint8Array(Buffer.allocUnsafeSlow(Math.max(SLAB_SIZE, needed + LEAST_ROOM)).buffer);
      slab.set(this.slab.subarray(this.start, this.end));
      [this.slab, this.start, this.end] = [slab, 0, this.end - this.start];
    }
    return this.slab.subarray(this.end);
  }

  /** Takes note of a read into `room`, and returns the operations that are now whole. Throws `DecodeError`. */
  take(length: number): Uint8Array {
    const { start } = this;
    this.end += length;
    while ((this.awaited ||= this.measure()) > 0 && this.start + this.awaited <= this.end) {
      this.start += this.awaited;
      this.awaited = 0;
    }
    return this.slab.subarray(start, this.start);
  }

  /** An operation is one line. That of MSG or HMSG ends with the length of a payload, which follows with its own CR LF. */
  private measure(): number {
    const { slab, start, end } = this;
    let lastNumber = 0;
    for (let at = start; at < end; at++) {
      const octet = slab[at] ?? 0;
      if (octet === SPACE) lastNumber = 0;
      else if (octet >= ZERO && octet <= ZERO + 9) lastNumber = 10 * lastNumber + octet - ZERO;
      else if (octet === LINE_FEED) return at + 1 - start + (hasPayload(slab, start, lastNumber) ? lastNumber + 2 : 0);
    }
    if (end - start > LONGEST_LINE) throw notNats();
    return 0;
  }
}

function hasPayload(slab: Uint8Array, start: number, length: number): boolean {
  const name = slab[start] === LETTER_H ? start + 1 : start;
  return slab[name] === LETTER_M && length <= LARGEST_PAYLOAD;
}
