export interface Settings {
  /** How many times each side is measured. */
  readonly runs: number;
  /** Multiplies the size of the job. */
  readonly scale: number;
  readonly signal: AbortSignal;
}

export interface Measurement {
  readonly value: number;
  readonly baseline: number;
  /** The lowest and the highest ratio of a single run, where there were several. */
  readonly range?: readonly [lowest: number, highest: number] | undefined;
  /** Figures behind the value: a row for each part, with the same columns in all. */
  readonly parts?: readonly Readonly<Record<string, string | number>>[];
}

/** One row of `septet bench`. */
export interface Benchmark<Context = unknown> {
  readonly name: string;
  /** What is measured, against what. */
  readonly summary: string;
  readonly unit: string;
  /** For the ratio of value to baseline. */
  readonly goal?: { readonly atLeast: number } | { readonly atMost: number };
  /** Why it cannot run in this installation, if it cannot. */
  lacks?(): string | undefined;
  measure(settings: Settings, context: Context): Promise<Measurement>;
}
