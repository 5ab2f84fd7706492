const MOST_ENTRIES = 25_000;
const MOST_OCTETS = 16 * 2 ** 20;

/**
 * The state of the conversations that were seen last, in bounded memory. It has two generations: when the young one
 * is full, all that is still in the old one is forgotten.
 */
export class Recent<Value> {
  private young = new Map<string, Value>();
  private old = new Map<string, Value>();
  private octets = 0;

  constructor(
    /** How many octets an entry holds. */
    private readonly weigh: (value: Value) => number,
    private readonly onForget?: (value: Value) => void,
  ) {}

  get(key: string): Value | undefined {
    if (this.octets > MOST_OCTETS) this.age();
    const young = this.young.get(key);
    if (young) return young;
    const old = this.old.get(key);
    return old && this.set(key, old);
  }

  set(key: string, value: Value): Value {
    this.old.delete(key);
    if (this.young.size >= MOST_ENTRIES || this.octets > MOST_OCTETS) this.age();
    this.young.set(key, value);
    this.octets += this.weigh(value);
    return value;
  }

  delete(key: string): void {
    this.young.delete(key);
    this.old.delete(key);
  }

  /** A young entry has grown, or shrunk, by this many octets. */
  charge(octets: number): void {
    this.octets += octets;
  }

  forgetAll(): void {
    this.age();
    this.age();
  }

  private age(): void {
    const forgotten = this.old;
    this.old = this.young;
    this.young = new Map();
    this.octets = 0;
    if (this.onForget) for (const value of forgotten.values()) this.onForget(value);
  }
}
