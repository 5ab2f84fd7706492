/** Frames of one kind that the decoder does not look into. */
export interface PassedOver {
  /** Such as `ethertype 88b5`. */
  readonly kind: string;
  /** Any network has them, and they are known to carry nothing that could be decoded. */
  readonly everyday: boolean;
  frames: number;
}

/** A crafted file could have any number of kinds. */
const MOST_KINDS = 256;

export class Tally {
  private readonly kinds = new Map<string, PassedOver>();

  add(named: string, everyday: boolean): void {
    const fits = this.kinds.size < MOST_KINDS || this.kinds.has(named);
    const kind = fits ? named : `other ${everyday ? 'everyday' : 'unknown'} kinds`;
    const known = this.kinds.get(kind);
    if (known) known.frames++;
    else this.kinds.set(kind, { kind, everyday, frames: 1 });
  }

  list(): PassedOver[] {
    return [...this.kinds.values()].sort((a, b) => b.frames - a.frames);
  }
}
