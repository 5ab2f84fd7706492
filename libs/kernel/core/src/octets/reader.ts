import { DecodeError } from './errors.ts';

/** Reads big-endian fields, and throws `DecodeError` rather than read past the end. */
export class OctetReader {
  constructor(
    readonly source: Uint8Array,
    public offset = 0,
    readonly end = source.length,
  ) {}

  get remaining(): number {
    return this.end - this.offset;
  }

  get done(): boolean {
    return this.offset >= this.end;
  }

  peek(): number | undefined {
    return this.done ? undefined : this.source[this.offset];
  }

  uint8(): number {
    return this.source[this.advance(1)] ?? 0;
  }

  uint16(): number {
    return this.uint(2);
  }

  uint32(): number {
    return this.uint(4);
  }

  /** An unsigned integer of `length` octets; exact up to 2^53. */
  uint(length: number): number {
    let value = 0;
    for (let at = this.advance(length); at < this.offset; at++) value = value * 256 + (this.source[at] ?? 0);
    return value;
  }

  /** A view of the next octets, not a copy. */
  octets(length: number): Uint8Array {
    const start = this.advance(length);
    return this.source.subarray(start, this.offset);
  }

  rest(): Uint8Array {
    return this.octets(this.remaining);
  }

  skip(length: number): void {
    this.advance(length);
  }

  /** A reader confined to the next `length` octets. Its offsets still count from the start of the PDU. */
  section(length: number): OctetReader {
    const start = this.advance(length);
    return new OctetReader(this.source, start, this.offset);
  }

  private advance(length: number): number {
    const start = this.offset;
    if (length < 0 || length > this.end - start) {
      throw new DecodeError(`${length} octets are needed at offset ${start}, but ${this.remaining} remain`, start);
    }
    this.offset += length;
    return start;
  }
}
