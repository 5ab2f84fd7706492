import { EncodeError } from './errors.ts';
import { allocate } from './octets.ts';

/** Writes big-endian fields. Given the exact size as its capacity, it never copies. */
export class OctetWriter {
  private buffer: Uint8Array;
  private written = 0;

  constructor(capacity = 64) {
    this.buffer = allocate(capacity);
  }

  get length(): number {
    return this.written;
  }

  uint8(value: number): this {
    if ((value & 0xff) !== value) throw new EncodeError(`${value} does not fit one octet`);
    const at = this.reserve(1);
    this.buffer[at] = value;
    return this;
  }

  uint16(value: number): this {
    return this.uint(value, 2);
  }

  uint32(value: number): this {
    return this.uint(value, 4);
  }

  uint(value: number, length: number): this {
    const start = this.reserve(length);
    let rest = value;
    for (let at = start + length - 1; at >= start; at--) {
      this.buffer[at] = rest % 256;
      rest = Math.floor(rest / 256);
    }
    if (rest !== 0 || !Number.isInteger(value)) throw new EncodeError(`${value} does not fit ${length} octets`);
    return this;
  }

  octets(octets: ArrayLike<number>): this {
    const at = this.reserve(octets.length);
    this.buffer.set(octets, at);
    return this;
  }

  finish(): Uint8Array {
    return this.written === this.buffer.length ? this.buffer : this.buffer.slice(0, this.written);
  }

  private reserve(length: number): number {
    const start = this.written;
    this.written += length;
    if (this.written > this.buffer.length) {
      const larger = allocate(Math.max(this.written, start * 2));
      larger.set(this.buffer.subarray(0, start));
      this.buffer = larger;
    }
    return start;
  }
}
