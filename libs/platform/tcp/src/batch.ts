/** Puts a header before each unit as it is copied into a batch, which saves a copy. */
export interface Framing {
  readonly headerLength: number;
  /** Returns the offset after the frame. */
  write(unit: Uint8Array, batch: Uint8Array, offset: number): number;
}

export const UNFRAMED: Framing = {
  headerLength: 0,
  write(unit, batch, offset) {
    batch.set(unit, offset);
    return offset + unit.length;
  },
};

/** Units that wait to share a system call. */
export class Batch {
  /** In octets, with the headers. */
  length = 0;
  private units: Uint8Array[] = [];

  constructor(private readonly framing: Framing) {}

  /** Returns whether it is the first. */
  add(unit: Uint8Array): boolean {
    this.length += this.framing.headerLength + unit.length;
    return this.units.push(unit) === 1;
  }

  take(): Uint8Array {
    const octets = Buffer.allocUnsafe(this.length);
    let offset = 0;
    for (const unit of this.units) offset = this.framing.write(unit, octets, offset);
    this.units = [];
    this.length = 0;
    return octets;
  }
}
